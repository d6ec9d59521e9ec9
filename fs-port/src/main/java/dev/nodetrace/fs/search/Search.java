package dev.nodetrace.fs.search;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Looks for files in the folders above or below a place. Immutable and safe to share between
 * threads: each option gives a new search. Paths must be absolute.
 */
public final class Search {
  /** What counts as a match. */
  public enum Type {
    FILE,
    DIRECTORY,
    BOTH
  }

  /** The order in which {@link #down} visits folders. Siblings always come sorted by name. */
  public enum Order {
    /** Shallow matches come first. */
    BREADTH_FIRST,
    /** A branch is finished before the next begins. */
    DEPTH_FIRST
  }

  private record Level(Path folder, int depth) {}

  private final FileTree files;
  private final Type type;
  private final boolean allowLinks;
  private final @Nullable Path stopAt;

  private Search(FileTree files, Type type, boolean allowLinks, @Nullable Path stopAt) {
    this.files = files;
    this.type = type;
    this.allowLinks = allowLinks;
    this.stopAt = stopAt;
  }

  /** A search for files, and links to files, that goes up as far as the root. */
  public static Search on(FileTree files) {
    return new Search(Objects.requireNonNull(files, "files"), Type.FILE, true, null);
  }

  /** This search, for another type of match. */
  public Search type(Type type) {
    return new Search(files, Objects.requireNonNull(type, "type"), allowLinks, stopAt);
  }

  /** This search, told whether a symbolic link matches as the thing that it leads to. */
  public Search allowLinks(boolean allowLinks) {
    return new Search(files, type, allowLinks, stopAt);
  }

  /** This search, with the last folder that {@link #up} looks in if it comes that way. */
  public Search stopAt(Path folder) {
    return new Search(files, type, allowLinks, absolute(folder));
  }

  /** The first of the candidates that exists. They are absolute, or relative to the folder. */
  public Optional<Path> firstExisting(Path folder, String... candidates) throws IOException {
    return down(folder, 0, Order.BREADTH_FIRST, FolderMatcher.firstOf(candidates)).first();
  }

  /** The paths with any of the names in a folder, or a file's folder, and in those above it. */
  public Matches up(Path from, String... names) {
    return up(from, FolderMatcher.named(names));
  }

  /** What the matcher picks in a folder, or a file's folder, and in those above it. */
  public Matches up(Path from, FolderMatcher matcher) {
    Path start = absolute(from);
    return new Matches(
        receiver -> {
          Path folder = files.stat(start).isFile() ? start.getParent() : start;
          while (folder != null && visit(folder, matcher, receiver) && !folder.equals(stopAt)) {
            folder = folder.getParent();
          }
        });
  }

  /** The nearest match for each name on its own, in the order given. Misses are left out. */
  public Map<String, Path> upEach(Path from, String... names) throws IOException {
    Map<String, Path> nearest = new LinkedHashMap<>();
    for (String name : names) {
      up(from, name).first().ifPresent(path -> nearest.put(name, path));
    }
    return Collections.unmodifiableMap(nearest);
  }

  /**
   * What the matcher picks in a folder and in those below it. Links to folders are not entered.
   *
   * @param depth how many levels to descend; 0 looks in {@code from} alone
   */
  public Matches down(Path from, int depth, Order order, FolderMatcher matcher) {
    if (depth < 0) {
      throw new IllegalArgumentException("The depth must be 0 or more, not " + depth + ".");
    }
    Level top = new Level(absolute(from), 0);
    return new Matches(
        receiver -> {
          Deque<Level> pending = new ArrayDeque<>(List.of(top));
          while (!pending.isEmpty()) {
            Level level = pending.removeFirst();
            if (!visit(level.folder(), matcher, receiver)) {
              return;
            }
            List<Level> below = level.depth() < depth ? foldersIn(level) : List.of();
            if (order == Order.BREADTH_FIRST) {
              pending.addAll(below);
            } else {
              for (int i = below.size() - 1; i >= 0; i--) {
                pending.addFirst(below.get(i));
              }
            }
          }
        });
  }

  private List<Level> foldersIn(Level level) throws IOException {
    List<Level> below = new ArrayList<>();
    for (String name : files.readDir(level.folder())) {
      Path path = level.folder().resolve(name);
      if (files.stat(path).isDirectory() && files.readlink(path).isEmpty()) {
        below.add(new Level(path, level.depth() + 1));
      }
    }
    return below;
  }

  /** Returns whether the walk goes on. */
  private boolean visit(Path folder, FolderMatcher matcher, Predicate<List<Path>> receiver)
      throws IOException {
    FolderMatcher.Match match = matcher.match(new FolderMatcher.Folder(folder, files, this));
    List<Path> found = new ArrayList<>();
    for (String name : match.names()) {
      Path path = folder.resolve(name).normalize();
      if (accepts(path)) {
        found.add(path);
      }
    }
    return (found.isEmpty() || receiver.test(found)) && !match.stop();
  }

  boolean accepts(Path path) throws IOException {
    FileStat stat = files.stat(path);
    boolean rightType =
        (stat.isFile() && type != Type.DIRECTORY) || (stat.isDirectory() && type != Type.FILE);
    return rightType && (allowLinks || files.readlink(path).isEmpty());
  }

  private static Path absolute(Path path) {
    if (!path.isAbsolute()) {
      throw new IllegalArgumentException("A search needs an absolute path, not \"" + path + "\".");
    }
    return path.normalize();
  }
}
