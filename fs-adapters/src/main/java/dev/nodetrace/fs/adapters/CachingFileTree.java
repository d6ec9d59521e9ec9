package dev.nodetrace.fs.adapters;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Remembers what another tree said of kinds, links and listings, misses included. Faults are not
 * remembered. Neither are contents, which are large: callers keep what they made of them.
 */
public final class CachingFileTree implements FileTree {
  private final FileTree source;
  private final Map<Path, FileStat> stats = new ConcurrentHashMap<>();
  private final Map<Path, Optional<Path>> links = new ConcurrentHashMap<>();
  private final Map<Path, List<String>> listings = new ConcurrentHashMap<>();

  private final Set<Path> read = ConcurrentHashMap.newKeySet();
  private final AskedPaths asked = new AskedPaths(this);

  /** A cache in front of {@code source}. */
  public CachingFileTree(FileTree source) {
    this.source = source;
  }

  @Override
  public Optional<byte[]> readFile(Path path) throws IOException {
    read.add(path);
    return source.readFile(path);
  }

  @Override
  public byte[] readPart(Path path, long offset, int length) throws IOException {
    read.add(path);
    return source.readPart(path, offset, length);
  }

  @Override
  public FileStat stat(Path path) throws IOException {
    FileStat known = stats.get(path);
    if (known != null) {
      return known;
    }
    Optional<FileStat> plain = source.statIfNoLink(path);
    if (plain.isEmpty()) {
      return remember(stats, path, source.stat(path));
    }
    links.put(path, Optional.empty());
    return remember(stats, path, plain.get());
  }

  @Override
  public Optional<Path> readlink(Path path) throws IOException {
    Optional<Path> known = links.get(path);
    return known != null ? known : remember(links, path, source.readlink(path));
  }

  @Override
  public List<String> readDir(Path path) throws IOException {
    List<String> known = listings.get(path);
    return known != null ? known : remember(listings, path, List.copyOf(source.readDir(path)));
  }

  /** Forgets everything. */
  public void purge() {
    stats.clear();
    links.clear();
    listings.clear();
    read.clear();
    asked.clear();
  }

  /**
   * Whether a change at a path may outdate an answer that was given, the contents of files
   * included. If not, nothing needs to be forgotten.
   */
  public boolean mayKnow(Path changed) {
    if (read.contains(changed) || stats.containsKey(changed)) {
      return true;
    }
    try {
      asked.addAll(List.of(stats.keySet(), links.keySet(), listings.keySet(), read));
      Path real = asked.placeOf(changed);
      if (asked.hasAnyWithin(real)) {
        return true;
      }
      // A new file may have come with new folders.
      for (Path folder = real.getParent(); folder != null; folder = folder.getParent()) {
        for (Path name : asked.namesOf(folder)) {
          FileStat stat = stats.get(name);
          List<String> listing = listings.get(name);
          if ((stat != null && !stat.equals(source.stat(name)))
              || (listing != null && !listing.equals(source.readDir(name)))) {
            return true;
          }
        }
      }
      return false;
    } catch (IOException | RuntimeException unclear) {
      return true;
    }
  }

  /**
   * Takes note that something changed at a path. Unless a regular file was merely edited, all is
   * forgotten, since links may show the path under any number of other names.
   *
   * @return whether a regular file was merely edited
   */
  public boolean invalidate(Path path) {
    FileStat before = stats.remove(path);
    Optional<Path> linkBefore = links.remove(path);
    boolean edited;
    try {
      edited =
          before != null
              && before.isFile()
              && (linkBefore == null || linkBefore.isEmpty())
              && stat(path).isFile()
              && readlink(path).isEmpty();
    } catch (IOException fault) {
      // The next caller to ask meets the fault again, and reports it.
      edited = false;
    }
    if (!edited) {
      purge();
    }
    return edited;
  }

  private static <T> T remember(Map<Path, T> answers, Path path, T answer) {
    answers.put(path, answer);
    return answer;
  }
}
