package dev.nodetrace.internal.link;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.guesses.SecretGuesses;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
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
import dev.nodetrace.internal.files.OwnOutput;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.guesses.BuildGuesses;
import dev.nodetrace.internal.guesses.DataFileGuesses;
import dev.nodetrace.internal.guesses.NameGuesses;
import dev.nodetrace.internal.guesses.NativeGuesses;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.internal.guesses.PlatformGuesses;
import dev.nodetrace.internal.pnp.Archives;
import dev.nodetrace.internal.project.WorkingFolders;
import dev.nodetrace.internal.resolve.Externals;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.internal.settings.SettingsText;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;

/** Turns a file's references to other files and folders into edges. */
public final class FileLinker {

  private final FileTree files;
  private final RealPaths realPaths;
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final FolderScanner scanner;
  private final ModuleLocator locator;
  private final Binaries binaries;
  private final Externals externals;
  private final PackageJsonCache packages;
  private final WorkingFolders workingFolders;
  private final CaseCheck caseCheck;

  @Inject
  FileLinker(
      FileTree files,
      RealPaths realPaths,
      ProjectPaths paths,
      AnalysisOptions options,
      FolderScanner scanner,
      ModuleLocator locator,
      Binaries binaries,
      Externals externals,
      PackageJsonCache packages,
      WorkingFolders workingFolders,
      CaseCheck caseCheck) {
    this.caseCheck = caseCheck;
    this.workingFolders = workingFolders;
    this.files = files;
    this.realPaths = realPaths;
    this.paths = paths;
    this.options = options;
    this.scanner = scanner;
    this.locator = locator;
    this.binaries = binaries;
    this.externals = externals;
    this.packages = packages;
  }

  public void link(Reference reference, DependencyCollector collector) throws IOException {
    linkTarget(reference, collector);
    for (Reference moved : workingFolders.elsewhere(reference, collector.file)) {
      if (paths.isInBase(moved.target()) && !PosixPaths.isWithin(collector.file, moved.target())) {
        linkTarget(moved, collector);
      }
    }
  }

  private void linkTarget(Reference reference, DependencyCollector collector) throws IOException {
    String target = reference.target();
    boolean mayRun = reference.use().handsOver();
    if (externals.contains(target) || (!Holes.in(target) && collector.isOfMachine(target))) {
      return;
    }
    caseCheck.ofPath(Holes.in(target) ? Holes.folderOf(target) : target, collector);
    if (Holes.in(target)) {
      SortedSet<String> found = scanner.files(target, reference.use() != Use.READ, collector);
      boolean isAnyFile =
          reference.use() != Use.READ && PosixPaths.extname("_" + Holes.suffix(target)).isEmpty();
      addAll(
          isAnyFile ? scanner.withoutLeftovers(found, Holes.folderOf(target), collector) : found,
          mayRun,
          collector);
      return;
    }
    Path path = paths.path(target);
    FileStat stat = files.stat(path);
    if (stat.isFile()) {
      if (!mayRun
          || !options.isInstalled(target)
          || !binaries.isForOtherPlatform(
              target, target.substring(target.lastIndexOf("/node_modules/")))) {
        add(
            target,
            Reason.Type.ASSET,
            mayRun ? mayNeedOtherFiles(target) : isCompiledText(target) || namesFiles(target),
            collector.certainty(),
            collector);
      }
    } else if (stat.isDirectory()) {
      if (isInOtherPlatformsPackage(target, collector)) {
        return;
      }
      addFolder(target, collector);
      if (reference.use() == Use.LIST
          && !paths.isInBase(target)
          && !options.isInstalled(collector.file)) {
        collector.add(target, Reason.Type.ASSET, false, Certainty.GUARDED, "");
      } else if (reference.use() != Use.READ) {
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
    } else if (options.isInstalled(target)
        && options.isInstalled(collector.file)
        && NativeGuesses.mayLieElsewhere(target, reference.use() == Use.READ)) {
      addFromElsewhereInPackage(target, collector);
    }
  }

  private boolean isInOtherPlatformsPackage(String path, DependencyCollector collector)
      throws IOException {
    String root = PackagePaths.folderOf(path);
    return options.isInstalled(path)
        && !root.equals(PackagePaths.folderOf(collector.file))
        && !PlatformGuesses.packageFits(
            PackagePaths.nameOf(path), packages.in(root), options.platform());
  }

  private void addFromElsewhereInPackage(String missing, DependencyCollector collector)
      throws IOException {
    String root = PackagePaths.folderOf(missing);
    String name = "/" + PosixPaths.basename(missing);
    if (!root.equals(PackagePaths.folderOf(collector.file))
        || root.equals(missing)
        || SecretGuesses.isSecret(name)) {
      return;
    }
    for (String folder = PosixPaths.dirname(missing);
        PosixPaths.isWithin(folder, root);
        folder = PosixPaths.dirname(folder)) {
      if (addIfFile(folder + name, collector)) {
        return;
      }
    }
    if (name.endsWith(".wasm")) {
      for (String folder : files.readDir(paths.path(root))) {
        if (!folder.equals("node_modules") && !addIfFile(root + "/" + folder + name, collector)) {
          addAll(
              scanner.files(root + "/" + folder + "/" + Holes.UNKNOWN + name, false, collector),
              false,
              collector);
        }
      }
    }
  }

  /** Notes that the project's own code fails without a path, which may not be there. */
  public void expect(Reference reference, DependencyCollector collector) throws IOException {
    String target = reference.target();
    if (!paths.isInBase(target) || externals.contains(target) || collector.isOfMachine(target)) {
      return;
    }
    if (!options.isInstalled(target) && files.stat(paths.path(target)).isFile()) {
      add(target, Reason.Type.ASSET, false, reference.certainty(), collector);
    } else if (!exists(target) && !existsElsewhere(reference, collector)) {
      collector.addEffect(reference);
    }
  }

  private boolean exists(String target) throws IOException {
    Path path = paths.path(target);
    return files.stat(path).exists()
        || files.readlink(path).isPresent()
        || (FileTypes.hasNoExtension(target) && !locator.locatePath(target).files().isEmpty());
  }

  /** Whether the target is there if the program is started in another folder. */
  boolean existsElsewhere(Reference reference, DependencyCollector collector) throws IOException {
    for (Reference moved : workingFolders.elsewhere(reference, collector.file)) {
      if (exists(moved.target())) {
        return true;
      }
    }
    return false;
  }

  /** Adds a file that is only read, if it is there. */
  public boolean addIfFile(String file, DependencyCollector collector) throws IOException {
    boolean isFile = paths.isInBase(file) && files.stat(paths.path(file)).isFile();
    if (isFile) {
      add(file, Reason.Type.ASSET, false, Certainty.POSSIBLE, collector);
    }
    return isFile;
  }

  /** Keeps the folder that a path is written into, since writing does not make it. */
  public void keepFolderOf(String written, DependencyCollector collector) throws IOException {
    String folder = Holes.in(written) ? Holes.folderOf(written) : PosixPaths.dirname(written);
    if (!PosixPaths.isWithin(paths.base(), folder)
        && IoMessages.encodingProblem(folder, paths.basePath()) == null
        && files.stat(paths.path(folder)).isDirectory()) {
      addFolder(folder, collector);
    }
  }

  /** Adds a folder that must exist, by its real path and with the links that lead there. */
  public void addFolder(String folder, DependencyCollector collector) throws IOException {
    RealPath real = realPaths.resolve(paths.path(folder));
    if (paths.isInBase(paths.name(real.path())) && !collector.isOfMachine(folder)) {
      collector.addPassedFiles(real.links());
      collector.addFolder(paths.name(real.path()));
    }
  }

  /**
   * Whether a file is a style sheet, a schema or a template of the project, which may import
   * others.
   */
  private boolean isCompiledText(String file) {
    return DataFileGuesses.isCompiled(file) && !options.isInstalled(file);
  }

  /**
   * Whether a file that the program reads as data may give it the names of other files. What a
   * build has written also names its sources, which no run needs.
   */
  boolean namesFiles(String file) throws IOException {
    return !options.isInstalled(file)
        && options.has(Feature.FILE_REFERENCES)
        && options.has(Feature.EVALUATION)
        && Arrays.stream(PosixPaths.dirname(paths.relative(file)).split("/", -1))
            .noneMatch(BuildGuesses::isOutputFolder)
        && isSettings(file);
  }

  private boolean isSettings(String file) throws IOException {
    return !options.isInstalled(file)
        && SettingsText.isSettings(file)
        && !NameGuesses.isOfPackageManager(file)
        && isSmall(file);
  }

  /**
   * Adds a file that is given to code out of sight, which may run it or read the files that it
   * names.
   */
  public void handOver(String file, DependencyCollector collector) throws IOException {
    add(file, Reason.Type.ASSET, mayNeedOtherFiles(file), Certainty.POSSIBLE, collector);
  }

  boolean mayNeedOtherFiles(String file) throws IOException {
    return isCode(file)
        || FileTypes.mayBeNative(file)
        || DataFileGuesses.isCompiled(file)
        || DataFileGuesses.isManifest(file)
        || isSettings(file)
        || (DataFileGuesses.mayNameFiles(file) && !FileTypes.isScript(file) && isSmall(file));
  }

  private boolean isSmall(String file) throws IOException {
    return files.stat(paths.path(file)).size() <= FileLimits.MAX_SEARCHED_TEXT_BYTES;
  }

  /** Adds what a folder or a pattern holds. */
  public void addAll(Set<String> found, boolean mayRun, DependencyCollector collector)
      throws IOException {
    int first = collector.edges.size();
    for (String file : found) {
      add(
          file,
          Reason.Type.ASSET,
          (mayRun && isCode(file))
              || isCompiledText(file)
              || DataFileGuesses.isManifest(file)
              || namesFiles(file),
          Certainty.POSSIBLE,
          collector);
    }
    collector.markAmongOthers(first);
  }

  /** Adds the matches of a glob from {@code include} or a rule. False if there are none. */
  public boolean addMatches(
      Glob glob, String folder, Reason.Type type, DependencyCollector collector)
      throws IOException {
    boolean any = false;
    for (Path path : Archives.expand(glob, files, paths.path(folder))) {
      String file = paths.name(path);
      boolean isNamed =
          Arrays.stream(glob.toString().split("[/{},]", -1))
                  .anyMatch(Glob.escape(PosixPaths.basename(file))::equals)
              || glob.toString().endsWith("/" + PosixPaths.basename(file))
              || glob.toString().equals(PosixPaths.basename(file));
      if (!glob.toString().equals(paths.relative(file))
          && !options.isInstalled(file)
          && OwnOutput.holds(files, paths.path(folder), path)) {
        continue;
      }
      if (!namesEverySecret(file.substring(folder.length()), glob.toString())
          || (!isNamed && scanner.isSecret(file))) {
        scanner.noteWithheld(file, false, collector);
      } else {
        any = true;
        // What a package's own tests lack is no fault of the program that includes the package.
        boolean isTest =
            options.isInstalled(file)
                && PatternGuesses.isTestPath(file.substring(PackagePaths.folderOf(file).length()));
        add(
            file,
            type,
            !isTest
                && (isCode(file)
                    || FileTypes.mayBeNative(file)
                    || isCompiledText(file)
                    || isSettings(file)),
            Certainty.POSSIBLE,
            collector);
      }
    }
    return any;
  }

  /** False if a wildcard of the glob stands for a secret on this path. */
  private static boolean namesEverySecret(String path, String glob) {
    List<String> written = List.of(glob.split("/", -1));
    for (String name : path.split("/", -1)) {
      if (SecretGuesses.isSecret(name) && !written.contains(name)) {
        return false;
      }
    }
    return true;
  }

  /** Whether Node can run the file. It runs TypeScript only outside node_modules. */
  public boolean isCode(String file) {
    return FileTypes.isJavaScript(file)
        || FileTypes.isAddon(file)
        || (FileTypes.isTypeScript(file) && !options.isInstalled(file));
  }

  /** Adds a file by its real path, with the links that lead there. */
  public void add(
      String file,
      Reason.Type type,
      boolean follow,
      Certainty certainty,
      DependencyCollector collector)
      throws IOException {
    if (type != Reason.Type.INITIAL && collector.isOfMachine(file)) {
      return;
    }
    RealPath real = realPaths.resolve(paths.path(file));
    collector.addPassedFiles(real.links());
    String target = paths.name(real.path());
    // A file in the base is more than a guess about the machine, wherever its link leads.
    boolean leadsOut =
        certainty == Certainty.POSSIBLE && paths.isInBase(file) && !paths.isInBase(target);
    collector.add(target, type, follow, leadsOut ? Certainty.GUARDED : certainty, "");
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
