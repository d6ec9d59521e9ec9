package dev.nodetrace.internal.link;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.binary.NativeBinary;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.guesses.NativeGuesses;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the shared libraries that a binary needs, where the system's loader would find them. */
final class LibraryLinker {
  private static final List<String> ORIGIN_VARIABLES =
      List.of("${ORIGIN}", "$ORIGIN", "@loader_path", "@executable_path");
  private static final String RPATH = "@rpath/";

  /**
   * A folder to search.
   *
   * @param path absolute, with any ".." left in, since each folder before one must exist
   * @param canMove false if the binary names it by an absolute path
   */
  private record Folder(String path, boolean canMove) {}

  private final FileTree files;
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final Binaries binaries;
  private final FileLinker fileLinker;

  @Inject
  LibraryLinker(
      FileTree files,
      ProjectPaths paths,
      AnalysisOptions options,
      Binaries binaries,
      FileLinker fileLinker) {
    this.files = files;
    this.paths = paths;
    this.options = options;
    this.binaries = binaries;
    this.fileLinker = fileLinker;
  }

  /**
   * Adds the libraries of the collector's file, and theirs in turn. They are all found from here,
   * since a library is searched for along the paths of the binaries that led to it, and from the
   * link by which it was found.
   */
  void link(NativeBinary binary, DependencyCollector collector) throws IOException {
    link(collector.file, binary, List.of(), new HashSet<>(), collector);
  }

  private void link(
      String file,
      NativeBinary binary,
      List<Folder> inherited,
      Set<String> seen,
      DependencyCollector collector)
      throws IOException {
    String origin = PosixPaths.dirname(file);
    List<Folder> own = new ArrayList<>();
    for (String path : binary.searchPaths()) {
      own.add(folder(path, origin));
    }
    List<Folder> passedOn = new ArrayList<>(binary.passesOnSearchPaths() ? own : List.of());
    passedOn.addAll(inherited);

    List<Folder> searched = new ArrayList<>(own);
    searched.addAll(inherited);
    for (String path : options.env().getOrDefault("LD_LIBRARY_PATH", "").split(":", -1)) {
      if (!path.isEmpty()) {
        searched.add(new Folder(folder(path, origin).path(), true));
      }
    }
    // The loader is told of the folders so far. Those that follow are guesses.
    int named = searched.size();
    searched.add(new Folder(origin, true));
    NativeGuesses.libraryFolders(paths.cwd()).forEach(path -> searched.add(new Folder(path, true)));

    for (String library : binary.libraries()) {
      String found = seen.add(library) ? add(library, origin, searched, named, collector) : null;
      NativeBinary header = found == null ? null : binaries.headerOf(found);
      if (found != null && header != null) {
        link(found, header, passedOn, seen, collector);
      }
    }
  }

  private Folder folder(String written, String origin) {
    String path = written;
    for (String variable : ORIGIN_VARIABLES) {
      path = path.replace(variable, origin);
    }
    return new Folder(
        path.startsWith("/") ? path : paths.cwd() + "/" + path, !written.startsWith("/"));
  }

  /**
   * Gives the path by which the library is found. Null if it is not in the base, and so belongs to
   * the system.
   */
  private @Nullable String add(
      String library,
      String origin,
      List<Folder> searched,
      int named,
      DependencyCollector collector)
      throws IOException {
    boolean hasOwnFolder = library.indexOf('/') >= 0 && !library.startsWith(RPATH);
    String name = hasOwnFolder ? PosixPaths.basename(library) : library.replace(RPATH, "");
    String fixed = null;
    for (Folder folder :
        hasOwnFolder ? List.of(folder(PosixPaths.dirname(library), origin)) : searched) {
      String file = PosixPaths.normalize(folder.path() + "/" + name);
      if (!paths.isInBase(file)
          || file.indexOf('\0') >= 0
          || !files.stat(paths.path(file)).isFile()) {
        continue;
      }
      if (folder.canMove() && (!file.equals(fixed) || searched.indexOf(folder) < named)) {
        addPassedFolders(folder.path(), collector);
        fileLinker.add(file, Reason.Type.SHAREDLIB, false, Certainty.CERTAIN, collector);
        return file;
      }
      fixed = fixed == null ? file : fixed;
    }
    if (fixed != null) {
      fileLinker.add(fixed, Reason.Type.SHAREDLIB, false, Certainty.CERTAIN, collector);
      collector.problem(
          WarningCode.ABSOLUTE_PATH,
          "this binary finds "
              + fixed
              + " by an absolute path, so it works only while the project stays where it is; link it with a path that starts at $ORIGIN",
          false);
    }
    return fixed;
  }

  /** The loader passes through "obj" in {@code obj/../lib}, so that folder must exist. */
  private void addPassedFolders(String path, DependencyCollector collector) throws IOException {
    for (int up = path.indexOf("/.."); up >= 0; up = path.indexOf("/..", up + 1)) {
      String passed = PosixPaths.resolve("/", path.substring(0, up));
      if (paths.isInBase(passed) && files.stat(paths.path(passed)).isDirectory()) {
        fileLinker.addFolder(passed, collector);
      }
    }
  }
}
