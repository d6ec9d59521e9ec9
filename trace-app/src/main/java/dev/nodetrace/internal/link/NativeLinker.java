package dev.nodetrace.internal.link;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.binary.NativeBinary;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.FileLimits;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.Platforms;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.guesses.NativeGuesses;
import dev.nodetrace.internal.guesses.PlatformGuesses;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Links native addons and executables: those for the target platform, and the libraries that they
 * need.
 */
public final class NativeLinker {

  private final FileTree files;
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final PackageJsonCache packages;
  private final FolderScanner scanner;
  private final FileLinker fileLinker;

  @Inject
  NativeLinker(
      FileTree files,
      ProjectPaths paths,
      AnalysisOptions options,
      PackageJsonCache packages,
      FolderScanner scanner,
      FileLinker fileLinker) {
    this.files = files;
    this.paths = paths;
    this.options = options;
    this.packages = packages;
    this.scanner = scanner;
    this.fileLinker = fileLinker;
  }

  /** Adds what a binary links. False if the file is to be read as a script instead. */
  public boolean link(byte[] bytes, DependencyCollector collector) throws IOException {
    NativeBinary binary = NativeBinary.read(bytes);
    if (binary == null) {
      return FileTypes.isAddon(collector.file)
          || FileTypes.isSharedLibrary(collector.file)
          || linkForeignScript(bytes, collector);
    }
    if (FileTypes.isAddon(collector.file) && !Platforms.fits(binary, options.platform())) {
      collector.problem(
          WarningCode.WRONG_PLATFORM,
          "this addon is built for "
              + binary.os()
              + "-"
              + String.join("+", new TreeSet<>(binary.architectures()))
              + (binary.libc() == null ? "" : "-" + binary.libc())
              + ", not for "
              + options.platform()
              + "; install the dependencies for that platform",
          hasFittingAddon(collector));
    }
    for (String library : binary.libraries()) {
      addLibrary(library, binary.searchPaths(), collector);
    }
    if (FileTypes.isAddon(collector.file)) {
      addLibrariesBeside(collector);
    }
    return true;
  }

  /** Whether the package holds one for the target too, and chooses between them when it runs. */
  private boolean hasFittingAddon(DependencyCollector collector) throws IOException {
    for (String addon : addonsIn(packages.packageRootOf(collector.file), collector)) {
      Path path = paths.path(addon);
      byte[] bytes =
          files.stat(path).size() > FileLimits.MAX_READ_BYTES
              ? null
              : files.readFile(path).orElse(null);
      NativeBinary other = bytes == null ? null : NativeBinary.read(bytes);
      if (other != null && Platforms.fits(other, options.platform())) {
        return true;
      }
    }
    return false;
  }

  /** Adds the modules of a script in another language. False if the script is for Node. */
  private boolean linkForeignScript(byte[] bytes, DependencyCollector collector)
      throws IOException {
    if (NativeGuesses.isRunByNode(bytes)) {
      return false;
    }
    List<String> extensions = NativeGuesses.moduleExtensions(bytes);
    if (!extensions.isEmpty() && options.isInstalled(collector.file)) {
      SortedSet<String> modules = scanner.folder(PosixPaths.dirname(collector.file), collector);
      modules.removeIf(file -> !extensions.contains(PosixPaths.extname(file)));
      fileLinker.addAll(modules, false, collector);
    }
    return true;
  }

  private void addLibrary(String library, List<String> searchPaths, DependencyCollector collector)
      throws IOException {
    String origin = PosixPaths.dirname(collector.file);
    List<String> folders = new ArrayList<>(searchPaths);
    folders.add(origin);
    for (String folder : folders) {
      String written =
          library.startsWith("@rpath/") || library.indexOf('/') < 0
              ? folder + "/" + library.replace("@rpath/", "")
              : library;
      String path = written;
      for (String variable : List.of("${ORIGIN}", "$ORIGIN", "@loader_path", "@executable_path")) {
        path = path.replace(variable, origin);
      }
      String file = PosixPaths.normalize(path);
      // A library outside the base belongs to the system.
      if (paths.isInBase(file) && file.indexOf('\0') < 0 && files.stat(paths.path(file)).isFile()) {
        fileLinker.add(file, Reason.Type.SHAREDLIB, true, Certainty.CERTAIN, collector);
        return;
      }
    }
  }

  /** Adds the shared libraries in an addon's folder. */
  public void addLibrariesBeside(DependencyCollector collector) {
    String folder = PosixPaths.dirname(collector.file);

    try {
      for (String name : files.readDir(paths.path(folder))) {
        String file = folder + "/" + name;
        if (NativeGuesses.mayBeOpenedByAddon(name, options.platform())
            && files.stat(paths.path(file)).isFile()) {
          fileLinker.add(file, Reason.Type.SHAREDLIB, true, Certainty.POSSIBLE, collector);
        }
      }
    } catch (IOException fault) {
      collector.fault(folder, fault);
    }
  }

  /**
   * For a file that loads an addon by an unknown path: adds its package's addons and prebuilt
   * packages.
   */
  public void addAddonsOfPackage(DependencyCollector collector) throws IOException {
    String root = packages.packageRootOf(collector.file);
    boolean any = false;
    if (collector.certainty() == Certainty.CERTAIN || declaresAddon(root)) {
      for (String addon : addonsIn(root, collector)) {
        any = true;
        fileLinker.add(addon, Reason.Type.DEPENDENCY, true, Certainty.POSSIBLE, collector);
      }
    }
    for (String name : packages.declared(root, "optionalDependencies")) {
      Platform named = PlatformGuesses.named(name, options.platform());
      boolean isPrebuilt = Platforms.isComplete(named) && Platforms.fits(named, options.platform());
      String folder = isPrebuilt ? packages.installedFolder(name, collector.file) : null;
      if (folder != null) {
        any = true;
        SortedSet<String> contents = scanner.folder(folder, collector);
        contents.removeIf(file -> file.endsWith(".md"));
        fileLinker.addAll(contents, true, collector);
      }
    }
    if (!any
        && files.stat(paths.path(root + "/prebuilds")).isDirectory()
        && collector.certainty() == Certainty.CERTAIN) {
      collector.problem(
          WarningCode.WRONG_PLATFORM,
          "this package has no addon for " + options.platform() + "; build it on that platform",
          false);
    }
    if (any && packages.in(root).containsKey("name")) {
      // Packages such as bindings find the root by its package.json, and read settings there.
      fileLinker.add(
          root + "/package.json", Reason.Type.RESOLVE, false, Certainty.POSSIBLE, collector);
    }
  }

  private boolean declaresAddon(String root) throws IOException {
    for (String sign : NativeGuesses.signsOfAddon()) {
      if (files.stat(paths.path(root + "/" + sign)).exists()) {
        return true;
      }
    }
    return NativeGuesses.declaresAddon(packages.in(root));
  }

  private List<String> addonsIn(String root, DependencyCollector collector) throws IOException {
    List<String> addons = new ArrayList<>();
    for (String name : files.readDir(paths.path(root))) {
      String entry = PosixPaths.join(root, name);
      if (FileTypes.isAddon(name)
          && Platforms.fits(PlatformGuesses.named(name, options.platform()), options.platform())) {
        addons.add(entry);
      } else if (!name.equals("node_modules") && !name.startsWith(".")) {
        DependencyCollector asRoot = new DependencyCollector(root + "/package.json", paths);
        addons.addAll(scanner.files(entry + "/" + Holes.UNKNOWN + ".node", false, asRoot));
        asRoot.problems.stream()
            .filter(problem -> problem.code() == WarningCode.READ_ERROR)
            .forEach(problem -> collector.fault(problem.message()));
      }
    }
    addons.removeIf(
        addon ->
            NativeGuesses.isUnusedAddon(addon)
                || !Platforms.fits(
                    PlatformGuesses.named(addon.substring(root.length()), options.platform()),
                    options.platform()));
    return addons;
  }
}
