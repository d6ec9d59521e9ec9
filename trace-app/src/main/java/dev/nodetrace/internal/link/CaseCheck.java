package dev.nodetrace.internal.link;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.files.DiskNames;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds names that work only because the disk ignores case, as {@code require("./Lib")} does for
 * lib.js. On Linux they fail.
 */
final class CaseCheck {
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final PackageJsonCache packages;
  private final boolean targetIgnoresCase;

  @Inject
  CaseCheck(
      ProjectPaths paths,
      AnalysisOptions options,
      PackageJsonCache packages,
      TraceSettings settings) {
    this.paths = paths;
    this.options = options;
    this.packages = packages;
    this.targetIgnoresCase =
        List.of("darwin", "win32").contains(options.platform().os())
            && !settings.get(Setting.LAMBDA);
  }

  /** For a path that the project's own code holds. */
  void ofPath(String path, DependencyCollector collector) {
    if (paths.ignoresCase()
        && collector.isAtCode()
        && !options.isInstalled(collector.file)
        && paths.isInBase(path)) {
      String onDisk = paths.name(paths.path(path));
      if (!onDisk.equals(path)
          && DiskNames.folded(onDisk).equals(DiskNames.folded(path.replace('\\', '/')))) {
        report(paths.relative(path), onDisk, collector);
      }
    }
  }

  void ofModule(String specifier, ModuleLocator.Candidate found, DependencyCollector collector)
      throws IOException {
    if (!paths.ignoresCase() || collector.certainty() == Certainty.POSSIBLE) {
      return;
    }
    List<String> onDisk = new ArrayList<>(List.of(found.file().split("/", -1)));
    found.trail().links().forEach(link -> onDisk.addAll(List.of(paths.name(link).split("/", -1))));
    List<String> names = List.of(specifier.split("/", -1));
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      boolean differs =
          onDisk.stream().noneMatch(real -> spells(name, real))
              && onDisk.stream()
                  .anyMatch(real -> spells(DiskNames.folded(name), DiskNames.folded(real)));
      if ((differs && isNameOfFile(specifier, i, found.file())) || name.contains("\\")) {
        report(specifier, found.file(), collector);
        return;
      }
    }
  }

  /** A specifier may leave out the extension. */
  private static boolean spells(String name, String real) {
    return real.equals(name) || real.startsWith(name + ".");
  }

  /**
   * A part of a specifier may instead be the key of an alias or of {@code exports}, which is free
   * to differ from its file.
   */
  private boolean isNameOfFile(String specifier, int position, String file) throws IOException {
    if (specifier.startsWith(".") || specifier.startsWith("/")) {
      return true;
    }
    if (position < (specifier.startsWith("@") && options.isInstalled(file) ? 2 : 1)) {
      return options.isInstalled(file);
    }
    return !specifier.startsWith("#")
        && !packages.in(packages.packageRootOf(file)).containsKey("exports");
  }

  private void report(String spelled, String onDisk, DependencyCollector collector) {
    collector.problem(
        WarningCode.WRONG_CASE,
        "\""
            + spelled
            + "\" is "
            + paths.relative(onDisk)
            + " on this disk, but Linux will not find it; spell both alike",
        targetIgnoresCase);
  }
}
