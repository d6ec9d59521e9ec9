package dev.nodetrace.internal.link;

import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.FileLimits;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.guesses.DataFileGuesses;
import dev.nodetrace.internal.guesses.NameGuesses;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.internal.settings.SettingsText;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;

/** Links a style sheet, a schema, a template or other text to the files that it names. */
public final class DataFileLinker {
  private final FileTree files;
  private final ProjectPaths paths;
  private final PackageJsonCache packages;
  private final Resolver styleResolver;
  private final FolderScanner scanner;
  private final FileLinker fileLinker;
  private final ModuleLinker modules;
  private final AnalysisOptions options;

  @Inject
  DataFileLinker(
      FileTree files,
      ProjectPaths paths,
      PackageJsonCache packages,
      Resolver resolver,
      FolderScanner scanner,
      FileLinker fileLinker,
      ModuleLinker modules,
      AnalysisOptions options) {
    this.options = options;

    this.files = files;
    this.paths = paths;
    this.packages = packages;
    this.scanner = scanner;
    this.fileLinker = fileLinker;
    this.modules = modules;
    this.styleResolver =
        resolver.toBuilder()
            .conditions(DataFileGuesses.styleFields())
            .mainFields(DataFileGuesses.styleFields())
            .build();
  }

  public void link(byte[] bytes, DependencyCollector collector) throws IOException {
    String file = collector.file;
    if (DataFileGuesses.isManifest(file)) {
      addListed(bytes, collector);
      return;
    }
    boolean isOwn = !options.isInstalled(file);
    boolean isCompiled = DataFileGuesses.isCompiled(file);
    boolean isOwnSettings =
        isOwn && SettingsText.isSettings(file) && !NameGuesses.isOfPackageManager(file);
    if (!(isOwnSettings || DataFileGuesses.mayNameFiles(file))
        || (!isCompiled && bytes.length > FileLimits.MAX_SEARCHED_TEXT_BYTES)) {
      return;
    }
    // Settings that do not parse may be a template of settings.
    List<String> words =
        SettingsText.stringsIn(file, bytes).orElseGet(() -> DataFileGuesses.words(bytes));
    if (isOwnSettings || (isOwn && file.endsWith(".sh"))) {
      // A bound finds out what these name.
      words = isOwnSettings && !fileLinker.namesFiles(file) ? List.of() : words;
      collector.noteWords(
          words.stream().filter(word -> word.length() <= PathGuesses.MAX_PATH_LENGTH).toList());
      return;
    }
    for (String named : DataFileGuesses.namedFiles(file, words)) {
      add(named, collector);
    }
    if (isOwn) {
      for (String named :
          DataFileGuesses.namedSiblings(
              file, words, files.readDir(paths.path(PosixPaths.dirname(file))))) {
        add(named, collector);
      }
    }
    for (String name : DataFileGuesses.imports(words)) {
      // "./" and "../" leave no doubt. Any other name may start at a load path or in a package.
      if (!addFrom(PosixPaths.dirname(file), name, collector)
          && isCompiled
          && !PosixPaths.isRelative(name)
          && !addFromLoadPath(name, collector)) {
        addFromPackage(name, collector);
      }
    }
  }

  /**
   * The list is complete, so its files are not followed. One that is a link to a folder is needed
   * as a link.
   */
  private void addListed(byte[] manifest, DependencyCollector collector) throws IOException {
    Object parsed;
    try {
      parsed = Json.parse(manifest);
    } catch (Json.MalformedException malformed) {
      collector.problem(
          WarningCode.PARSE_ERROR,
          "cannot parse this list of files: " + malformed.getMessage(),
          false);
      return;
    }
    for (String name : Json.strings(Json.object(parsed).get("files"))) {
      String file = PosixPaths.resolve(PosixPaths.dirname(collector.file), name);
      if (paths.isInBase(file)
          && !collector.reportsEncoding(name)
          && !scanner.isSecret(file)
          && !fileLinker.addIfFile(file, collector)
          && files.stat(paths.path(file)).isDirectory()) {
        fileLinker.addFolder(file, collector);
      }
    }
    collector.markAmongOthers(0);
  }

  /**
   * The root of the imports is mostly a folder above the importing file, or the working directory.
   */
  private boolean addFromLoadPath(String name, DependencyCollector collector) throws IOException {
    String top =
        PackagePaths.isInstalled(collector.file, paths.base())
            ? PackagePaths.folderOf(collector.file)
            : paths.base();
    for (String folder = PosixPaths.dirname(collector.file);
        !folder.equals(top) && PosixPaths.isWithin(folder, top); ) {
      folder = PosixPaths.dirname(folder);
      if (addFrom(folder, name, collector)) {
        return true;
      }
    }
    return addFrom(paths.cwd(), name, collector);
  }

  private void addFromPackage(String name, DependencyCollector collector) throws IOException {
    String packageName = PackagePaths.nameIn(name);
    String folder =
        IoMessages.encodingProblem(name, paths.basePath()) == null
            ? packages.installedFolder(packageName, collector.file)
            : null;
    if (folder == null) {
      return;
    }
    if (collector.file.endsWith(".mdx")) {
      Reference module = new Reference(Use.IMPORT, name, collector.file, Certainty.POSSIBLE, 0, 0);
      collector.moveTo(module);
      modules.link(module, collector, new PrebuiltPackages());
      collector.moveTo(null);
    }
    boolean found = addFrom(folder, "." + name.substring(packageName.length()), collector);
    if (styleResolver.resolve(name, paths.path(collector.file), Mode.REQUIRE)
        instanceof Resolution.Found style) {
      collector.addPassedFiles(style.trail().links());
      found |= add(paths.name(style.file()), collector);
    }
    if (found) {
      fileLinker.addIfFile(folder + "/package.json", collector);
    }
  }

  private boolean addFrom(String folder, String name, DependencyCollector collector)
      throws IOException {
    boolean found = false;
    for (String path :
        DataFileGuesses.completions(PosixPaths.resolve(folder, name), collector.file)) {
      found |= add(path, collector);
    }
    return found;
  }

  private boolean add(String file, DependencyCollector collector) throws IOException {
    if (!paths.isInBase(file) || IoMessages.encodingProblem(file, paths.basePath()) != null) {
      return false;
    }
    if (!files.stat(paths.path(file)).isFile()) {
      return false;
    }
    if (options.isInstalled(file) && scanner.isSecret(file)) {
      scanner.noteWithheld(file, !options.isInstalled(collector.file), collector);
    } else {
      fileLinker.handOver(file, collector);
    }
    return true;
  }
}
