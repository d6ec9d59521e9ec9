package dev.nodetrace.internal;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.model.Rules;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.resolver.ErrorCode;
import dev.nodetrace.resolver.Resolution;
import java.io.IOException;
import java.util.List;
import javax.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Turns a file's references to modules into edges. */
final class ModuleLinker {
  private static final String DEPENDENCIES = "node_modules/";

  /** Whether a file that loads prebuilt packages got one for the target. */
  static final class PlatformPackages {
    private @Nullable Reference missed;
    private boolean found;

    void reportIfNoneFits(Platform target, Needs needs) {
      if (missed != null && !found) {
        needs.moveTo(missed);
        needs.problem(
            "WRONG_PLATFORM",
            "no prebuilt package for "
                + target.label()
                + " is installed for \""
                + Holes.show(missed.target())
                + "\"; install the dependencies for that platform",
            false);
      }
    }
  }

  private final AnalysisOptions options;
  private final Layout layout;
  private final ModuleLocator locator;
  private final ModulePatterns patterns;
  private final Manifests manifests;
  private final FileLinker fileLinker;

  @Inject
  ModuleLinker(
      AnalysisOptions options,
      Layout layout,
      ModuleLocator locator,
      ModulePatterns patterns,
      Manifests manifests,
      FileLinker fileLinker) {
    this.options = options;
    this.layout = layout;
    this.locator = locator;
    this.patterns = patterns;
    this.manifests = manifests;
    this.fileLinker = fileLinker;
  }

  void link(Reference reference, Needs needs, PlatformPackages prebuilt) throws IOException {
    if (!Holes.in(reference.target())) {
      link(reference.target(), reference, needs, prebuilt);
      return;
    }
    for (String specifier : patterns.specifiers(reference, needs)) {
      link(specifier, reference, needs, prebuilt);
    }
  }

  private void link(String specifier, Reference reference, Needs needs, PlatformPackages prebuilt)
      throws IOException {
    boolean isPackage = !PosixPaths.isRelative(specifier) && !specifier.startsWith("/");
    boolean isPrebuilt = false;
    if (reference.certainty() != Certainty.CERTAIN && (isPackage || FileTypes.isAddon(specifier))) {
      String name = specifier.startsWith("/") ? layout.relative(specifier) : specifier;
      Platform named = Platforms.named(name, options.platform());
      isPrebuilt = Platforms.isComplete(named);
      if (isPrebuilt && !Platforms.fits(named, options.platform())) {
        return;
      }
    }
    ModuleLocator.Located located =
        locator.locate(specifier, reference.anchor(), reference.use() == Use.IMPORT);
    needs.addOnTheWay(located.trail().links());
    needs.addOnTheWay(located.trail().packageFiles());
    Certainty certainty = reference.certainty();
    for (ModuleLocator.Found found : located.files()) {
      if (!found.isRegular()) {
        needs.problem(
            "NOT_A_FILE",
            found.file() + " is left out: " + fileLinker.whyNoFile(found.file()),
            false);
        continue;
      }
      needs.addOnTheWay(found.trail().links());
      needs.addOnTheWay(found.trail().packageFiles());
      needs.add(
          found.file(),
          Reason.Type.DEPENDENCY,
          !FileTypes.isData(found.file()),
          certainty,
          specifier);
      certainty = Certainty.POSSIBLE;
      prebuilt.found |= isPrebuilt || FileTypes.isAddon(found.file());
    }
    if (isPackage && !located.files().isEmpty()) {
      includeByRules(specifier, located.files().get(0).file(), needs);
    }
    Resolution.Failed failure = located.failure();
    if (failure != null && isPrebuilt && isPackage && manifests.isOptional(specifier, needs.file)) {
      prebuilt.missed = reference;
    } else if (failure != null && reference.certainty() != Certainty.POSSIBLE) {
      report(specifier, failure, reference, needs);
    }
  }

  /** A string that names a file in a dependency is there for some loader, seen or not. */
  void linkMention(Reference reference, Needs needs) throws IOException {
    String name = Rules.packageName(reference.target());
    String folder = manifests.installedFolder(name, needs.file);
    if (folder == null
        || !manifests
            .declared(manifests.packageRootOf(needs.file), "dependencies", "optionalDependencies")
            .contains(name)) {
      return;
    }
    for (ModuleLocator.Found found :
        locator.locate(reference.target(), needs.file, false).files()) {
      needs.addOnTheWay(found.trail().links());
      needs.addOnTheWay(found.trail().packageFiles());
      fileLinker.handOver(found.file(), needs);
    }
  }

  private void includeByRules(String specifier, String found, Needs needs) throws IOException {
    for (Rule rule : options.rules().about(specifier)) {
      for (String glob : options.fileReferences() ? rule.include() : List.<String>of()) {
        String folder = manifests.packageRootOf(found);
        String inFolder = glob;
        if (glob.startsWith(DEPENDENCIES)) {
          // Wherever the installer has put that dependency.
          String name = Rules.packageName(glob.substring(DEPENDENCIES.length()));
          folder = manifests.installedFolder(name, found);
          inFolder = "." + glob.substring(DEPENDENCIES.length() + name.length());
        }
        if (folder != null) {
          fileLinker.addMatches(Glob.of(inFolder), folder, Reason.Type.ASSET, needs);
        }
      }
    }
  }

  /** A package that loads another on demand, without depending on it, works without it. */
  private boolean isLeftToUsers(String specifier, Reference reference, Needs needs)
      throws IOException {
    if (reference.certainty() != Certainty.ON_DEMAND
        || !options.isInstalled(needs.file)
        || specifier.isEmpty()
        || "./#".indexOf(specifier.charAt(0)) >= 0) {
      return false;
    }
    return !manifests
        .declared(manifests.packageRootOf(needs.file), "dependencies", "peerDependencies")
        .contains(Rules.packageName(specifier));
  }

  private void report(String specifier, Resolution.Failed failure, Reference reference, Needs needs)
      throws IOException {
    if (needs.reportsEncoding(specifier)) {
      return;
    }
    if (failure.code() == ErrorCode.ERR_INVALID_TSCONFIG) {
      needs.moveTo(null);
      needs.problem("INVALID_TSCONFIG", failure.message() + "; its aliases are not used", false);
      needs.moveTo(reference);
      return;
    }
    boolean expected =
        reference.certainty() == Certainty.GUARDED
            || manifests.isOptional(specifier, needs.file)
            || isLeftToUsers(specifier, reference, needs);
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
    needs.problem("UNRESOLVED_MODULE", message, expected);
  }
}
