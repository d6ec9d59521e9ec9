package dev.nodetrace.fs;

import dev.nodetrace.fs.internal.GlobAutomaton;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One expansion of a glob: walks the folders in step with its automaton. */
final class GlobWalk {
  /** Links between packages can give a folder more routes than there is time to walk. */
  private static final int MOST_ROUTES = 16;

  /** A real path, and how far the pattern had come on reaching it. */
  private static final class Position {
    final Path real;
    final BitSet states;

    Position(Path real, BitSet states) {
      this.real = real;
      this.states = states;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Position that && real.equals(that.real) && states.equals(that.states);
    }

    @Override
    public int hashCode() {
      return 31 * real.hashCode() + states.hashCode();
    }
  }

  private record Folder(Path path, Position position, @Nullable Folder parent) {
    boolean liesWithin(Position other) {
      for (Folder folder = this; folder != null; folder = folder.parent) {
        if (folder.position.equals(other)) {
          return true;
        }
      }
      return false;
    }
  }

  private final GlobAutomaton automaton;
  private final FileTree files;
  private final RealPaths realPaths;
  private final Map<Position, Integer> routes = new HashMap<>();
  private final Deque<Folder> pending = new ArrayDeque<>();
  private final Set<Path> found = new TreeSet<>();

  GlobWalk(GlobAutomaton automaton, FileTree files) {
    this.automaton = automaton;
    this.files = files;
    this.realPaths = new RealPaths(files);
  }

  List<Path> from(Path root) throws IOException {
    pending.add(
        new Folder(root, new Position(realPaths.resolve(root).path(), automaton.start()), null));
    while (!pending.isEmpty()) {
      Folder folder = pending.remove();
      GlobAutomaton.Names next = automaton.nextNames(folder.position().states);
      Set<String> names = new TreeSet<>(next.literals());
      if (next.open()) {
        names.addAll(files.readDir(folder.path()));
      }
      for (String name : names) {
        visit(folder, name);
      }
    }
    return List.copyOf(found);
  }

  private void visit(Folder folder, String name) throws IOException {
    BitSet named = automaton.after(folder.position().states, name);
    BitSet inside = automaton.after(named, "/");
    if (name.isEmpty() || (!automaton.accepts(named) && inside.isEmpty())) {
      return;
    }
    Path path = child(folder.path(), name);
    if (path == null) {
      return;
    }
    FileStat stat = files.stat(path);
    if (stat.isFile() && automaton.accepts(named)) {
      found.add(path);
    } else if (stat.isDirectory() && !inside.isEmpty()) {
      // Going up is by name, so from a link it does not lead to the real folder's parent.
      boolean up = name.equals("..");
      Path entry = up ? path : folder.position().real.resolve(name).normalize();
      boolean link = up || files.readlink(path).isPresent();
      Position position = new Position(link ? realPaths.resolve(entry).path() : entry, inside);
      if (!folder.liesWithin(position) && (!link || mayFollow(new Position(entry, inside)))) {
        pending.add(new Folder(path, position, folder));
      }
    }
  }

  private boolean mayFollow(Position link) {
    int taken = routes.getOrDefault(link, 0);
    routes.put(link, taken + 1);
    return taken < MOST_ROUTES;
  }

  /** Null for a name that no file can have here, such as {@code a?} on Windows. */
  private static @Nullable Path child(Path folder, String name) throws IOException {
    try {
      return folder.resolve(name).normalize();
    } catch (InvalidPathException invalid) {
      if (name.indexOf(0) >= 0 || StandardCharsets.US_ASCII.newEncoder().canEncode(name)) {
        return null;
      }
      throw new IOException(
          folder
              + ": cannot open "
              + name
              + " ("
              + invalid.getReason()
              + "); names outside ASCII need a UTF-8 locale, such as LC_ALL=C.UTF-8",
          invalid);
    }
  }
}
