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
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.Platforms;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.guesses.NativeGuesses;
import dev.nodetrace.internal.guesses.PlatformGuesses;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
  private final Binaries binaries;
  private final LibraryLinker libraries;

  @Inject
  NativeLinker(
      FileTree files,
      ProjectPaths paths,
      AnalysisOptions options,
      PackageJsonCache packages,
      FolderScanner scanner,
      FileLinker fileLinker,
      Binaries binaries,
      LibraryLinker libraries) {
    this.files = files;
    this.paths = paths;
    this.options = options;
    this.packages = packages;
    this.scanner = scanner;
    this.fileLinker = fileLinker;
    this.binaries = binaries;
    this.libraries = libraries;
  }

  /**
   * Adds what the file needs if it is native code, of which only the headers are read. False if it
   * is not.
   */
  public boolean link(DependencyCollector collector) throws IOException {
    String file = collector.file;
    NativeBinary binary = binaries.headerOf(file);
    if (binary == null) {
      return FileTypes.isAddon(file) || FileTypes.isSharedLibrary(file);
    }
    if (!Platforms.fits(binary, options.platform()) && !FileTypes.isSharedLibrary(file)) {
      String builtFor =
          binary.os()
              + "-"
              + String.join("+", new TreeSet<>(binary.architectures()))
              + (binary.libc() == null ? "" : "-" + binary.libc());
      collector.problem(
          WarningCode.WRONG_PLATFORM,
          "this "
              + (FileTypes.isAddon(file) ? "addon" : "executable")
              + " is built for "
              + builtFor
              + ", not for "
              + options.platform()
              + "; install the right one, as with "
              + packages.installer().installFor(options.platform()),
          hasAlternative(collector));
    }
    libraries.link(binary, collector);
    if (FileTypes.isAddon(file)) {
      addLibrariesBeside(collector);
    }
    return true;
  }

  /**
   * Whether the program is likely to choose another binary on the target, or to do without this
   * one.
   */
  private boolean hasAlternative(DependencyCollector collector) throws IOException {
    String file = collector.file;
    String root = packages.packageRootOf(file);
    List<String> others = new ArrayList<>();
    if (FileTypes.isAddon(file)) {
      others.addAll(addonsIn(root, collector));
    } else if (options.isInstalled(file)
        && (file.endsWith(".exe")
            || !Platforms.fits(
                PlatformGuesses.named(file.substring(root.length()), options.platform()),
                options.platform()))) {
      // The package knows that this one is for another platform.
      return true;
    } else {
      String folder = PosixPaths.dirname(file);
      files.readDir(paths.path(folder)).stream()
          .filter(FileTypes::mayBeNative)
          .forEach(name -> others.add(PosixPaths.join(folder, name)));
    }
    for (String other : others) {
      if (files.stat(paths.path(other)).isFile() && binaries.fits(other)) {
        return true;
      }
    }
    return false;
  }

  /** Adds the modules of a script in another language. False if the script is for Node. */
  public boolean linkForeignScript(byte[] bytes, DependencyCollector collector) throws IOException {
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

  /** Adds the shared libraries in an addon's folder. */
  private void addLibrariesBeside(DependencyCollector collector) {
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
      String folder = packages.installedFolder(name, collector.file);
      if (folder != null && isPrebuiltForTarget(name, folder)) {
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

  private boolean isPrebuiltForTarget(String name, String folder) throws IOException {
    Platform named = PlatformGuesses.named(name, options.platform());
    Map<String, Object> fields = packages.in(folder);
    return Platforms.isRestricted(fields)
        ? PlatformGuesses.packageFits(name, fields, options.platform())
        : Platforms.isComplete(named) && Platforms.fits(named, options.platform());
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
    List<String> all = List.copyOf(addons);
    addons.removeIf(
        addon ->
            NativeGuesses.isUnusedAddon(addon, all)
                || !Platforms.fits(
                    PlatformGuesses.named(addon.substring(root.length()), options.platform()),
                    options.platform()));
    return addons;
  }
}
