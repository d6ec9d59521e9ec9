package dev.nodetrace.internal.link;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.Platforms;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.guesses.PlatformGuesses;
import dev.nodetrace.internal.project.ProductionInstall;
import dev.nodetrace.internal.project.WorkingFolders;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.resolver.ErrorCode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a file's references to modules into edges. */
public final class ModuleLinker {
  private static final String DEPENDENCIES = "node_modules/";

  private final AnalysisOptions options;
  private final ProjectPaths paths;
  private final ModuleLocator locator;
  private final ModulePatterns patterns;
  private final PackageJsonCache packages;
  private final FileLinker fileLinker;
  private final Binaries binaries;
  private final ProductionInstall production;
  private final WorkingFolders workingFolders;
  private final CaseCheck caseCheck;

  @Inject
  ModuleLinker(
      AnalysisOptions options,
      ProjectPaths paths,
      ModuleLocator locator,
      ModulePatterns patterns,
      PackageJsonCache packages,
      FileLinker fileLinker,
      Binaries binaries,
      ProductionInstall production,
      WorkingFolders workingFolders,
      CaseCheck caseCheck) {
    this.caseCheck = caseCheck;
    this.workingFolders = workingFolders;
    this.options = options;
    this.paths = paths;
    this.locator = locator;
    this.patterns = patterns;
    this.packages = packages;
    this.fileLinker = fileLinker;
    this.binaries = binaries;
    this.production = production;
  }

  public void link(Reference reference, DependencyCollector collector, PrebuiltPackages prebuilt)
      throws IOException {
    linkTarget(reference, collector, prebuilt);
    for (Reference moved : workingFolders.elsewhere(reference, collector.file)) {
      linkTarget(moved, collector, prebuilt);
    }
  }

  /**
   * Whether a package loads ts-node or the like on demand. Such a load waits until the trace meets
   * a file that needs it.
   */
  public boolean waitsForTypeScript(Reference reference, String file) throws IOException {
    return reference.certainty() != Certainty.CERTAIN
        && options.rules().any(reference.target(), Rule::loadsTypeScript)
        && options.isInstalled(file)
        && options.has(Feature.GLOBS)
        && options.has(Feature.FILE_REFERENCES)
        && options.has(Feature.EVALUATION)
        && !packages
            .dependencies(packages.ownerOf(file))
            .contains(PackagePaths.nameIn(reference.target()));
  }

  private void linkTarget(
      Reference reference, DependencyCollector collector, PrebuiltPackages prebuilt)
      throws IOException {
    if (!Holes.in(reference.target())) {
      link(reference.target(), reference, collector, prebuilt);
      return;
    }
    for (String specifier : patterns.specifiers(reference, collector)) {
      link(specifier, reference, collector, prebuilt);
    }
  }

  private void link(
      String specifier,
      Reference reference,
      DependencyCollector collector,
      PrebuiltPackages prebuilt)
      throws IOException {
    boolean isPackage = !PosixPaths.isRelative(specifier) && !specifier.startsWith("/");
    boolean isAlternative = reference.certainty() != Certainty.CERTAIN;
    String name = specifier.startsWith("/") ? paths.relative(specifier) : specifier;
    if (isAlternative
        && FileTypes.isAddon(name)
        && PlatformGuesses.isForOtherPlatform(name, options.platform())) {
      return;
    }
    ModuleLocator.Answer answer =
        locator.locate(specifier, reference.anchor(), reference.use() == Use.IMPORT);
    if (answer.files().isEmpty() && answer.failure() == null) {
      collector.addSupplied(specifier);
    }
    if (isPackage && !isForTarget(specifier, answer, reference, collector, prebuilt)) {
      return;
    }
    String leftOut =
        isPackage && !answer.files().isEmpty()
            ? production.whyLeftOut(
                specifier, answer.files().get(0).file(), reference.certainty(), collector.file)
            : null;
    if (leftOut != null) {
      collector.problem(
          WarningCode.LEFT_OUT,
          "\""
              + specifier
              + "\" is left out, since it is only perhaps loaded and "
              + leftOut
              + "; if it is needed, add it to the dependencies in package.json",
          true);
      return;
    }
    collector.addPassedFiles(answer.trail().links());
    collector.addPassedFiles(answer.trail().packageFiles());
    Certainty certainty = reference.certainty();
    for (ModuleLocator.Candidate found : answer.files()) {
      if (!found.isRegular()) {
        collector.problem(
            WarningCode.NOT_A_FILE,
            found.file() + " is left out: " + fileLinker.whyNoFile(found.file()),
            false);
        continue;
      }
      if (isAlternative && !isPackage && isForOtherLibc(found.file())) {
        continue;
      }
      collector.addPassedFiles(found.trail().links());
      collector.addPassedFiles(found.trail().packageFiles());
      collector.add(
          found.file(),
          Reason.Type.DEPENDENCY,
          !FileTypes.isData(found.file())
              || fileLinker.namesFiles(found.file())
              || (reference.use() == Use.IMPORT && found.file().endsWith(".wasm")),
          certainty,
          specifier);
      // Only the first candidate is the one that Node takes.
      certainty = Certainty.POSSIBLE;
      if (FileTypes.isAddon(found.file())) {
        prebuilt.noteFound();
      }
    }
    if (!answer.files().isEmpty()) {
      caseCheck.ofModule(specifier, answer.files().get(0), collector);
    }
    if (isPackage && !answer.files().isEmpty()) {
      includeByRules(specifier, answer.files().get(0).file(), collector);
    }
    Resolution.Failed failure = answer.failure();
    if (failure != null
        && reference.certainty().compareTo(Certainty.POSSIBLE) < 0
        && !fileLinker.existsElsewhere(reference, collector)) {
      report(specifier, failure, reference, collector);
    }
  }

  /** Whether an addon in a package is for another C library, by its name and by its header. */
  private boolean isForOtherLibc(String file) throws IOException {
    if (!FileTypes.isAddon(file) || !options.isInstalled(file)) {
      return false;
    }
    String libc =
        PlatformGuesses.named(
                file.substring(PackagePaths.folderOf(file).length()), options.platform())
            .libc();
    return !Platforms.fits(new Platform("", "", libc), options.platform()) && !binaries.fits(file);
  }

  /**
   * False for a package that is made for another platform, or for one of a family of such that is
   * not installed.
   */
  private boolean isForTarget(
      String specifier,
      ModuleLocator.Answer answer,
      Reference reference,
      DependencyCollector collector,
      PrebuiltPackages prebuilt)
      throws IOException {
    Platform target = options.platform();
    boolean isAlternative = reference.certainty() != Certainty.CERTAIN;
    String found = answer.files().isEmpty() ? "" : answer.files().get(0).file();
    // Reading each package.json would slow every trace. npm itself refuses a required package that
    // does not fit.
    Platform named = PlatformGuesses.named(specifier, target);
    if ((found.isEmpty() && answer.failure() == null)
        || (named.os().isEmpty()
            && (!isAlternative
                || found.isEmpty()
                || !packages.isOptional(specifier, collector.file)))) {
      return true;
    }
    Map<String, Object> fields =
        found.isEmpty() ? Map.of() : packages.in(packages.packageRootOf(found));
    if (Platforms.isRestricted(fields)) {
      boolean fits = PlatformGuesses.packageFits(specifier, fields, target);
      if (fits) {
        prebuilt.noteFound();
      } else if (!named.os().isEmpty() && Platforms.fits(named, target)) {
        prebuilt.noteMissing(reference);
      }
      return fits || !isAlternative;
    }
    boolean isOptional = packages.isOptional(specifier, collector.file);
    if (!Platforms.fits(named, target)) {
      // With only its name to go by, an installed package is left out only if it is declared
      // optional.
      return !isAlternative
          || !Platforms.isComplete(named)
          || !(found.isEmpty() || isOptional || reference.certainty() == Certainty.POSSIBLE);
    }
    if (!found.isEmpty()) {
      prebuilt.noteFound();
    } else if (isAlternative && isOptional) {
      prebuilt.noteMissing(reference);
      return false;
    }
    return true;
  }

  /** Notes the module that a CommonJS file passes on, in case an import makes Node read it. */
  public void linkReexport(Reference reference, DependencyCollector collector) throws IOException {
    List<ModuleLocator.Candidate> found =
        locator.locate(reference.target(), reference.anchor(), false).files();
    if (!found.isEmpty() && FileTypes.isJavaScript(found.get(0).file())) {
      collector.addReexport(found.get(0).file());
    }
  }

  /** Adds the package.json that {@code module.findPackageJSON} gives. */
  public void linkPackageJson(Reference reference, DependencyCollector collector)
      throws IOException {
    String specifier = reference.target();
    boolean isPath = PosixPaths.isRelative(specifier) || specifier.startsWith("/");
    String folder =
        isPath
            ? PosixPaths.resolve(PosixPaths.dirname(reference.anchor()), specifier)
            : packages.installedFolder(PackagePaths.nameIn(specifier), reference.anchor());
    for (;
        folder != null && paths.isInBase(folder);
        folder = folder.equals("/") ? null : PosixPaths.dirname(folder)) {
      if (fileLinker.addIfFile(PosixPaths.join(folder, "package.json"), collector)) {
        return;
      }
    }
  }

  /**
   * Links the imports of a WebAssembly module, which Node loads as it would those of an ES module.
   */
  public void linkWasm(DependencyCollector collector) throws IOException {
    for (String specifier : binaries.importsOfWasm(collector.file)) {
      // The code that instantiates a module itself supplies names such as "env".
      Certainty certainty =
          PosixPaths.isRelative(specifier) ? Certainty.ON_DEMAND : Certainty.POSSIBLE;
      Reference reference = new Reference(Use.IMPORT, specifier, collector.file, certainty, 0, 0);
      collector.moveTo(reference);
      if (!specifier.isEmpty() && !Holes.in(specifier)) {
        link(specifier, reference, collector, new PrebuiltPackages());
      }
    }
  }

  /**
   * Adds the file that a string such as {@code "fonts/sans.ttf"} names, if that package is a
   * dependency.
   */
  public void linkMention(Reference reference, DependencyCollector collector) throws IOException {
    String name = PackagePaths.nameIn(reference.target());
    String folder = packages.installedFolder(name, collector.file);
    if (folder == null
        || !packages
            .declared(
                packages.packageRootOf(collector.file), "dependencies", "optionalDependencies")
            .contains(name)) {
      return;
    }
    if (!PlatformGuesses.packageFits(name, packages.in(folder), options.platform())) {
      return;
    }
    List<ModuleLocator.Candidate> candidates =
        locator.locate(reference.target(), collector.file, false).files();
    for (ModuleLocator.Candidate found :
        candidates.isEmpty()
            ? locator.locate(reference.target(), collector.file, true).files()
            : candidates) {
      collector.addPassedFiles(found.trail().links());
      collector.addPassedFiles(found.trail().packageFiles());
      fileLinker.handOver(found.file(), collector);
    }
  }

  private void includeByRules(String specifier, String found, DependencyCollector collector)
      throws IOException {
    for (Rule rule : options.rules().about(specifier)) {
      for (String glob :
          options.has(Feature.FILE_REFERENCES) ? rule.include() : List.<String>of()) {
        String folder = packages.packageRootOf(found);
        String inFolder = glob;
        if (glob.startsWith(DEPENDENCIES)) {
          // The glob leads into a dependency, wherever the installer has put that.
          String name = PackagePaths.nameIn(glob.substring(DEPENDENCIES.length()));
          folder = packages.installedFolder(name, found);
          inFolder = "." + glob.substring(DEPENDENCIES.length() + name.length());
        }
        if (folder != null) {
          fileLinker.addMatches(Glob.of(inFolder), folder, Reason.Type.ASSET, collector);
        }
      }
    }
  }

  /**
   * Whether a package works without a module: one from elsewhere on the machine, or one that it
   * loads on demand and that installing its dependencies would not install. A project that
   * publishes a command counts as a package.
   */
  private boolean isLeftToUsers(
      String specifier, Reference reference, DependencyCollector collector) throws IOException {
    String own = packages.ownerOf(collector.file);
    if (specifier.isEmpty()
        || !(options.isInstalled(collector.file) || packages.in(own).containsKey("bin"))) {
      return false;
    }
    if ("./#".indexOf(specifier.charAt(0)) >= 0) {
      return specifier.startsWith("/") && !paths.isInBase(specifier);
    }
    String name = PackagePaths.nameIn(specifier);
    boolean isDeclared = packages.declared(own, "dependencies", "peerDependencies").contains(name);
    return reference.certainty() == Certainty.ON_DEMAND
        && (!isDeclared
            || (!name.equals(specifier) && packages.installedFolder(name, collector.file) != null));
  }

  /**
   * For an optional package that is missing, another of its importer's that was installed for
   * another platform, unless one fits.
   */
  private @Nullable String siblingForOtherPlatform(String specifier, String importer)
      throws IOException {
    Set<String> optional = packages.declared(packages.ownerOf(importer), "optionalDependencies");
    String other = null;
    for (String name :
        optional.contains(PackagePaths.nameIn(specifier)) ? optional : Set.<String>of()) {
      String folder = packages.realFolder(name, importer);
      if (folder != null && Platforms.isRestricted(packages.in(folder))) {
        if (Platforms.allows(packages.in(folder), options.platform())) {
          return null;
        }
        other = name;
      }
    }
    return other;
  }

  private void report(
      String specifier,
      Resolution.Failed failure,
      Reference reference,
      DependencyCollector collector)
      throws IOException {
    if (collector.reportsEncoding(specifier)) {
      return;
    }
    if (failure.code() == ErrorCode.ERR_INVALID_TSCONFIG) {
      collector.moveTo(null);
      collector.problem(
          WarningCode.INVALID_TSCONFIG, failure.message() + "; its aliases are not used", false);
      collector.moveTo(reference);
      return;
    }
    String other =
        reference.certainty().isNeeded() && failure.code().isNotFound()
            ? siblingForOtherPlatform(specifier, collector.file)
            : null;
    if (other != null) {
      collector.problem(
          WarningCode.WRONG_PLATFORM,
          "\""
              + PackagePaths.nameIn(specifier)
              + "\" is not installed, but "
              + other
              + " is, which is for another platform; install for "
              + options.platform()
              + ", as with "
              + packages.installer().installFor(options.platform()),
          false);
      return;
    }
    boolean expected =
        !reference.certainty().isNeeded()
            || packages.isOptional(specifier, collector.file)
            || isLeftToUsers(specifier, reference, collector);
    boolean notFound = failure.code().isNotFound();
    if (!expected
        && notFound
        && options.isInstalled(collector.file)
        && production.isToolOf(packages.ownerOf(collector.file), PackagePaths.nameIn(specifier))) {
      // Only the walk shows whether the package's users ever load this file.
      collector.addEffect(
          new Reference(
              Use.EXPECT,
              specifier,
              reference.anchor(),
              reference.certainty(),
              reference.line(),
              reference.column()));
      return;
    }
    String message;
    if (!notFound || (!expected && failure.code() == ErrorCode.ERR_UNDECLARED_DEPENDENCY)) {
      message = "cannot resolve \"" + specifier + "\": " + failure.message();
    } else if (expected) {
      message = "the optional module \"" + specifier + "\" is not installed";
    } else {
      String advice =
          specifier.startsWith(".") || specifier.startsWith("/")
              ? fileLinker.whyNoFile(
                  PosixPaths.resolve(PosixPaths.dirname(reference.anchor()), specifier))
              : "install it, or map it with " + Advice.option("paths");
      message = "cannot find module \"" + specifier + "\"; " + advice;
    }
    // Node reads deeper JSON than we do, so such a module may well be there.
    boolean isTooDeep =
        failure.code() == ErrorCode.ERR_INVALID_PACKAGE_CONFIG
            && failure.message().contains(Json.TOO_DEEP);
    collector.problem(
        isTooDeep ? WarningCode.INVALID_PACKAGE_JSON : WarningCode.UNRESOLVED_MODULE,
        message,
        expected);
  }

  /** Adds a module that Node loads before the entry. False if there is no such module. */
  public boolean linkPreload(String specifier, String folder, DependencyCollector roots)
      throws IOException {
    boolean isKnown = false;
    for (boolean isImport : List.of(true, false)) {
      ModuleLocator.Answer answer =
          locator.locate(specifier, PosixPaths.anyFileIn(folder), isImport);
      isKnown |= answer.failure() == null;
      for (ModuleLocator.Candidate found : answer.files()) {
        roots.addPassedFiles(found.trail().links());
        roots.addPassedFiles(found.trail().packageFiles());
        roots.add(
            found.file(),
            Reason.Type.INITIAL,
            !FileTypes.isData(found.file()),
            Certainty.CERTAIN,
            "");
      }
    }
    return isKnown;
  }
}
