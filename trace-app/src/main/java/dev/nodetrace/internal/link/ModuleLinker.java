package dev.nodetrace.internal.link;

import dev.nodetrace.Reason;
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
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.resolver.ErrorCode;
import dev.nodetrace.resolver.Resolution;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;

/** Turns a file's references to modules into edges. */
public final class ModuleLinker {
  private static final String DEPENDENCIES = "node_modules/";

  private final AnalysisOptions options;
  private final ProjectPaths paths;
  private final ModuleLocator locator;
  private final ModulePatterns patterns;
  private final PackageJsonCache packages;
  private final FileLinker fileLinker;

  @Inject
  ModuleLinker(
      AnalysisOptions options,
      ProjectPaths paths,
      ModuleLocator locator,
      ModulePatterns patterns,
      PackageJsonCache packages,
      FileLinker fileLinker) {
    this.options = options;
    this.paths = paths;
    this.locator = locator;
    this.patterns = patterns;
    this.packages = packages;
    this.fileLinker = fileLinker;
  }

  public void link(Reference reference, DependencyCollector collector, PrebuiltPackages prebuilt)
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
    boolean isPrebuilt = false;
    if (reference.certainty() != Certainty.CERTAIN && (isPackage || FileTypes.isAddon(specifier))) {
      String name = specifier.startsWith("/") ? paths.relative(specifier) : specifier;
      Platform named = PlatformGuesses.named(name, options.platform());
      isPrebuilt = Platforms.isComplete(named);
      if (isPrebuilt && !Platforms.fits(named, options.platform())) {
        return;
      }
    }
    ModuleLocator.Answer answer =
        locator.locate(specifier, reference.anchor(), reference.use() == Use.IMPORT);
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
      collector.addPassedFiles(found.trail().links());
      collector.addPassedFiles(found.trail().packageFiles());
      collector.add(
          found.file(),
          Reason.Type.DEPENDENCY,
          !FileTypes.isData(found.file()),
          certainty,
          specifier);
      // Only the first candidate is the one that Node takes.
      certainty = Certainty.POSSIBLE;
      if (isPrebuilt || FileTypes.isAddon(found.file())) {
        prebuilt.noteFound();
      }
    }
    if (isPackage && !answer.files().isEmpty()) {
      includeByRules(specifier, answer.files().get(0).file(), collector);
    }
    Resolution.Failed failure = answer.failure();
    if (failure != null
        && isPrebuilt
        && isPackage
        && packages.isOptional(specifier, collector.file)) {
      prebuilt.noteMissing(reference);
    } else if (failure != null && reference.certainty() != Certainty.POSSIBLE) {
      report(specifier, failure, reference, collector);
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
    for (ModuleLocator.Candidate found :
        locator.locate(reference.target(), collector.file, false).files()) {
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
   * Whether a package loads another only on demand and does not depend on it, and so works without
   * it.
   */
  private boolean isLeftToUsers(
      String specifier, Reference reference, DependencyCollector collector) throws IOException {
    if (reference.certainty() != Certainty.ON_DEMAND
        || !options.isInstalled(collector.file)
        || specifier.isEmpty()
        || "./#".indexOf(specifier.charAt(0)) >= 0) {
      return false;
    }
    return !packages
        .declared(packages.packageRootOf(collector.file), "dependencies", "peerDependencies")
        .contains(PackagePaths.nameIn(specifier));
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
    boolean expected =
        reference.certainty() == Certainty.GUARDED
            || packages.isOptional(specifier, collector.file)
            || isLeftToUsers(specifier, reference, collector);
    boolean notFound = failure.code().isNotFound();
    String message;
    if (!notFound) {
      message = "cannot resolve \"" + specifier + "\": " + failure.message();
    } else if (expected) {
      message = "the optional module \"" + specifier + "\" is not installed";
    } else {
      String advice =
          specifier.startsWith(".") || specifier.startsWith("/")
              ? fileLinker.whyNoFile(
                  PosixPaths.resolve(PosixPaths.dirname(reference.anchor()), specifier))
              : "install it, or map it with --paths";
      message = "cannot find module \"" + specifier + "\"; " + advice;
    }
    collector.problem(WarningCode.UNRESOLVED_MODULE, message, expected);
  }
}
