package dev.nodetrace.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.binary.NativeBinary;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import javax.inject.Inject;

/** Native addons and executables for the target platform, and the libraries that they link. */
final class NativeLinker {
  private static final Map<String, List<String>> MODULE_EXTENSIONS =
      Map.of("perl", List.of(".pm", ".pl"), "python", List.of(".py"), "ruby", List.of(".rb"));

  private final FileTree files;
  private final Layout layout;
  private final AnalysisOptions options;
  private final Manifests manifests;
  private final Sweeper sweeper;
  private final FileLinker fileLinker;

  @Inject
  NativeLinker(
      FileTree files,
      Layout layout,
      AnalysisOptions options,
      Manifests manifests,
      Sweeper sweeper,
      FileLinker fileLinker) {
    this.files = files;
    this.layout = layout;
    this.options = options;
    this.manifests = manifests;
    this.sweeper = sweeper;
    this.fileLinker = fileLinker;
  }

  /** Adds what a binary links. False if the file is to be read as a script instead. */
  boolean link(byte[] bytes, Needs needs) throws IOException {
    NativeBinary binary = NativeBinary.read(bytes);
    if (binary == null) {
      return FileTypes.isAddon(needs.file)
          || FileTypes.isSharedLibrary(needs.file)
          || linkForeignScript(bytes, needs);
    }
    if (FileTypes.isAddon(needs.file) && !Platforms.fits(binary, options.platform())) {
      needs.problem(
          "WRONG_PLATFORM",
          "this addon is built for "
              + binary.os()
              + "-"
              + String.join("+", new TreeSet<>(binary.architectures()))
              + (binary.libc() == null ? "" : "-" + binary.libc())
              + ", not for "
              + options.platform().label()
              + "; install the dependencies for that platform",
          hasFittingAddon(needs));
    }
    for (String library : binary.libraries()) {
      addLibrary(library, binary.searchPaths(), needs);
    }
    if (FileTypes.isAddon(needs.file)) {
      addLibrariesBeside(needs);
    }
    return true;
  }

  /** Whether the package holds one for the target too, and chooses between them when it runs. */
  private boolean hasFittingAddon(Needs needs) throws IOException {
    for (String addon : addonsIn(manifests.packageRootOf(needs.file), needs)) {
      Path path = layout.path(addon);
      byte[] bytes =
          files.stat(path).size() > Expander.MAX_FILE_BYTES
              ? null
              : files.readFile(path).orElse(null);
      NativeBinary other = bytes == null ? null : NativeBinary.read(bytes);
      if (other != null && Platforms.fits(other, options.platform())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the first line names an interpreter other than Node. Its modules are then added. */
  private boolean linkForeignScript(byte[] bytes, Needs needs) throws IOException {
    String start = new String(bytes, 0, Math.min(bytes.length, 100), UTF_8);
    String interpreter = start.startsWith("#!") ? start.lines().findFirst().orElse("") : "node";
    if (interpreter.contains("node") || interpreter.contains("tsx")) {
      return false;
    }
    for (Map.Entry<String, List<String>> language : MODULE_EXTENSIONS.entrySet()) {
      if (interpreter.contains(language.getKey()) && options.isInstalled(needs.file)) {
        SortedSet<String> modules = sweeper.folder(PosixPaths.dirname(needs.file), needs);
        modules.removeIf(file -> !language.getValue().contains(PosixPaths.extname(file)));
        fileLinker.addAll(modules, false, needs);
      }
    }
    return true;
  }

  private void addLibrary(String library, List<String> searchPaths, Needs needs)
      throws IOException {
    String origin = PosixPaths.dirname(needs.file);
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
      // The rest belong to the system.
      if (layout.isInBase(file)
          && file.indexOf('\0') < 0
          && files.stat(layout.path(file)).isFile()) {
        fileLinker.add(file, Reason.Type.SHAREDLIB, true, Certainty.CERTAIN, needs);
        return;
      }
    }
  }

  /** An addon may open these by name while it runs, which its header does not show. */
  void addLibrariesBeside(Needs needs) {
    String folder = PosixPaths.dirname(needs.file);
    String os = options.platform().os();
    String extension = os.equals("win32") ? ".dll" : os.equals("darwin") ? ".dylib" : ".so";
    try {
      for (String name : files.readDir(layout.path(folder))) {
        String file = folder + "/" + name;
        if (FileTypes.isSharedLibrary(name)
            && name.contains(extension)
            && files.stat(layout.path(file)).isFile()) {
          fileLinker.add(file, Reason.Type.SHAREDLIB, true, Certainty.POSSIBLE, needs);
        }
      }
    } catch (IOException fault) {
      needs.fault(folder, fault);
    }
  }

  /** For a file that loads by a path nobody can see: its package's addons and prebuilt packages. */
  void addAddonsOfPackage(Needs needs) throws IOException {
    String root = manifests.packageRootOf(needs.file);
    boolean any = false;
    if (needs.certainty() == Certainty.CERTAIN || declaresAddon(root)) {
      for (String addon : addonsIn(root, needs)) {
        any = true;
        fileLinker.add(addon, Reason.Type.DEPENDENCY, true, Certainty.POSSIBLE, needs);
      }
    }
    for (String name : manifests.declared(root, "optionalDependencies")) {
      Platform named = Platforms.named(name, options.platform());
      boolean isPrebuilt = Platforms.isComplete(named) && Platforms.fits(named, options.platform());
      String folder = isPrebuilt ? manifests.installedFolder(name, needs.file) : null;
      if (folder != null) {
        any = true;
        SortedSet<String> contents = sweeper.folder(folder, needs);
        contents.removeIf(file -> file.endsWith(".md"));
        fileLinker.addAll(contents, true, needs);
      }
    }
    if (!any
        && files.stat(layout.path(root + "/prebuilds")).isDirectory()
        && needs.certainty() == Certainty.CERTAIN) {
      needs.problem(
          "WRONG_PLATFORM",
          "this package has no addon for "
              + options.platform().label()
              + "; build it on that platform",
          false);
    }
    if (any && manifests.in(root).containsKey("name")) {
      // Locators find a package's root by its package.json, and read their settings there.
      fileLinker.add(root + "/package.json", Reason.Type.RESOLVE, false, Certainty.POSSIBLE, needs);
    }
  }

  private boolean declaresAddon(String root) throws IOException {
    for (String sign : List.of("binding.gyp", "prebuilds", "build/Release", "CMakeLists.txt")) {
      if (files.stat(layout.path(root + "/" + sign)).exists()) {
        return true;
      }
    }
    return manifests.in(root).containsKey("binary") || manifests.in(root).containsKey("napi");
  }

  private List<String> addonsIn(String root, Needs needs) throws IOException {
    List<String> addons = new ArrayList<>();
    for (String name : files.readDir(layout.path(root))) {
      String entry = PosixPaths.join(root, name);
      if (FileTypes.isAddon(name)
          && Platforms.fits(Platforms.named(name, options.platform()), options.platform())) {
        addons.add(entry);
      } else if (!name.equals("node_modules") && !name.startsWith(".")) {
        Needs asRoot = new Needs(root + "/package.json", layout);
        addons.addAll(sweeper.files(entry + "/" + Holes.UNKNOWN + ".node", false, asRoot));
        asRoot.problems.stream()
            .filter(problem -> problem.code().equals("READ_ERROR"))
            .forEach(problem -> needs.fault(problem.message()));
      }
    }
    addons.removeIf(
        addon ->
            addon.contains("/obj.target/")
                || PosixPaths.basename(addon).startsWith("electron")
                || !Platforms.fits(
                    Platforms.named(addon.substring(root.length()), options.platform()),
                    options.platform()));
    return addons;
  }
}
