package dev.nodetrace.internal.link;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.guesses.SecretGuesses;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileKind;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.internal.files.FileLimits;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.guesses.DataFileGuesses;
import dev.nodetrace.internal.guesses.PlatformGuesses;
import dev.nodetrace.internal.resolve.ModuleLocator;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Turns a file's references to other files and folders into edges. */
public final class FileLinker {
  private final FileTree files;
  private final RealPaths realPaths;
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final FolderScanner scanner;
  private final ModuleLocator locator;

  @Inject
  FileLinker(
      FileTree files,
      RealPaths realPaths,
      ProjectPaths paths,
      AnalysisOptions options,
      FolderScanner scanner,
      ModuleLocator locator) {
    this.files = files;
    this.realPaths = realPaths;
    this.paths = paths;
    this.options = options;
    this.scanner = scanner;
    this.locator = locator;
  }

  public void link(Reference reference, DependencyCollector collector) throws IOException {
    String target = reference.target();
    boolean mayRun = reference.use() == Use.HAND_OVER;
    if (Holes.in(target)) {
      addAll(scanner.files(target, reference.use() != Use.READ, collector), mayRun, collector);
      return;
    }
    Path path = paths.path(target);
    FileStat stat = files.stat(path);
    if (stat.isFile()) {
      if (!mayRun || !PlatformGuesses.isOtherPlatformsExecutable(target, options)) {
        add(
            target,
            Reason.Type.ASSET,
            mayRun && mayNeedOtherFiles(target),
            collector.certainty(),
            collector);
      }
    } else if (stat.isDirectory()) {
      if (reference.use() != Use.READ) {
        addAll(scanner.folder(target, collector), mayRun, collector);
      }
    } else if (paths.isInBase(target) && (stat.exists() || files.readlink(path).isPresent())) {
      collector.problem(
          WarningCode.NOT_A_FILE, target + " is left out: " + whyNoFile(target), false);
    } else if (mayRun && FileTypes.hasNoExtension(target)) {
      for (ModuleLocator.Candidate script : locator.locatePath(target).files()) {
        collector.addPassedFiles(script.trail().links());
        collector.add(script.file(), Reason.Type.ASSET, isCode(script.file()));
      }
    }
  }

  /**
   * Adds a file that is given to code out of sight, which may run it or read the files that it
   * names.
   */
  void handOver(String file, DependencyCollector collector) throws IOException {
    add(file, Reason.Type.ASSET, mayNeedOtherFiles(file), Certainty.POSSIBLE, collector);
  }

  private boolean mayNeedOtherFiles(String file) throws IOException {
    return isCode(file)
        || FileTypes.hasNoExtension(file)
        || (DataFileGuesses.mayNameFiles(file)
            && !FileTypes.isScript(file)
            && files.stat(paths.path(file)).size() <= FileLimits.MAX_SEARCHED_TEXT_BYTES);
  }

  /** Adds the files that a data file names. */
  public void addFilesNamedIn(byte[] bytes, DependencyCollector collector) throws IOException {
    for (String candidate : DataFileGuesses.candidates(collector.file, bytes)) {
      if (paths.isInBase(candidate)
          && IoMessages.encodingProblem(candidate, paths.basePath()) == null) {
        FileStat stat = files.stat(paths.path(candidate));
        if (stat.isFile() && !scanner.holdsKey(paths.path(candidate), stat)) {
          boolean mayRun = !DataFileGuesses.isForBrowsers(candidate, collector.file);
          add(
              candidate,
              Reason.Type.ASSET,
              mayRun && mayNeedOtherFiles(candidate),
              Certainty.POSSIBLE,
              collector);
        }
      }
    }
  }

  void addAll(Set<String> found, boolean mayRun, DependencyCollector collector) throws IOException {
    for (String file : found) {
      add(file, Reason.Type.ASSET, mayRun && isCode(file), Certainty.POSSIBLE, collector);
    }
  }

  /** Adds the matches of a glob from {@code include} or a rule. False if there are none. */
  public boolean addMatches(
      Glob glob, String folder, Reason.Type type, DependencyCollector collector)
      throws IOException {
    boolean any = false;
    for (Path path : glob.expand(files, paths.path(folder))) {
      String file = paths.name(path);
      if (spellsEverySecret(file.substring(folder.length()), glob.toString())) {
        any = true;
        add(
            file,
            type,
            isCode(file) || FileTypes.hasNoExtension(file),
            Certainty.POSSIBLE,
            collector);
      }
    }
    return any;
  }

  /** False if a wildcard of the glob stands for a secret on this path. */
  private static boolean spellsEverySecret(String path, String glob) {
    List<String> spelt = List.of(glob.split("/", -1));
    for (String name : path.split("/", -1)) {
      if (SecretGuesses.isSecret(name) && !spelt.contains(name)) {
        return false;
      }
    }
    return true;
  }

  /** Whether Node can run the file. It runs TypeScript only outside node_modules. */
  private boolean isCode(String file) {
    return FileTypes.isJavaScript(file)
        || FileTypes.isAddon(file)
        || (FileTypes.isTypeScript(file) && !options.isInstalled(file));
  }

  /** Adds a file by its real path, with the links that lead there. */
  void add(
      String file,
      Reason.Type type,
      boolean follow,
      Certainty certainty,
      DependencyCollector collector)
      throws IOException {
    RealPath real = realPaths.resolve(paths.path(file));
    collector.addPassedFiles(real.links());
    collector.add(paths.name(real.path()), type, follow, certainty, "");
  }

  /** Why a path is no file, as the end of a sentence. */
  public String whyNoFile(String name) throws IOException {
    for (String candidate : List.of(name, name + ".js")) {
      Path path = paths.path(candidate);
      RealPath real = realPaths.resolve(path);
      if (real.cyclic()) {
        return "its links form a cycle";
      }
      if (files.stat(path).kind() == FileKind.OTHER) {
        return "it is a pipe, a socket or a device";
      }
      if (files.readlink(path).isPresent() && !files.stat(path).exists()) {
        return "it is a link to " + real.path() + ", which does not exist";
      }
    }
    return "check the path, or build that file first";
  }
}
