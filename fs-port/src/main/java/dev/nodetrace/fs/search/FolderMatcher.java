package dev.nodetrace.fs.search;

import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Picks the matches in each folder that a {@link Search} visits. */
@FunctionalInterface
public interface FolderMatcher {
  /** The candidates in this folder. The search drops those that are absent or of the wrong type. */
  Match match(Folder folder) throws IOException;

  /** Each of the names that exists, in the order given. A name may be a relative path. */
  static FolderMatcher named(String... names) {
    Match candidates = Match.of(names);
    return folder -> candidates;
  }

  /** In each folder, only the first of the names that exists. */
  static FolderMatcher firstOf(String... names) {
    List<String> candidates = List.of(names);
    return folder -> {
      for (String name : candidates) {
        if (folder.has(name)) {
          return Match.of(name);
        }
      }
      return Match.NONE;
    };
  }

  /** The names, but only in a folder that has them all. */
  static FolderMatcher allOf(String... names) {
    Match candidates = Match.of(names);
    return folder -> {
      for (String name : candidates.names()) {
        if (!folder.has(name)) {
          return Match.NONE;
        }
      }
      return candidates;
    };
  }

  /** Whatever in the folder's listing passes the test. */
  static FolderMatcher where(PathTest test) {
    FolderMatcher everything = folder -> new Match(folder.names(), false);
    return everything.filter(test);
  }

  /** The matches of this matcher that pass the test, which is asked only of paths that exist. */
  default FolderMatcher filter(PathTest test) {
    return folder -> {
      Match match = match(folder);
      List<String> passed = new ArrayList<>();
      for (String name : match.names()) {
        if (folder.has(name) && test.test(folder.path().resolve(name).normalize())) {
          passed.add(name);
        }
      }
      return new Match(passed, match.stop());
    };
  }

  /** A predicate that may read files. */
  @FunctionalInterface
  interface PathTest {
    boolean test(Path path) throws IOException;
  }

  /**
   * A matcher's answer for one folder.
   *
   * @param names absolute, or relative to the folder; {@code .} is the folder itself
   * @param stop whether this folder is the last of the search
   */
  record Match(List<String> names, boolean stop) {
    /** Nothing here; go on. */
    public static final Match NONE = new Match(List.of(), false);

    /** Nothing here; give up. */
    public static final Match STOP = new Match(List.of(), true);

    public Match {
      names = List.copyOf(names);
    }

    /** These names; go on if more are wanted. */
    public static Match of(String... names) {
      return new Match(List.of(names), false);
    }
  }

  /** The folder that a search has come to. */
  final class Folder {
    private final Path path;
    private final FileTree files;
    private final Search search;

    Folder(Path path, FileTree files, Search search) {
      this.path = path;
      this.files = files;
      this.search = search;
    }

    /** Its absolute path. */
    public Path path() {
      return path;
    }

    /** Its whole listing, sorted, which is read only when asked for. */
    public List<String> names() throws IOException {
      return files.readDir(path);
    }

    /** Whether the name exists here and is of the type that the search looks for. */
    public boolean has(String name) throws IOException {
      return search.accepts(path.resolve(name).normalize());
    }
  }
}
