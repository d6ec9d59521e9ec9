package dev.nodetrace.internal.bounds;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.guesses.PlatformGuesses;
import dev.nodetrace.internal.project.ProductionInstall;
import dev.nodetrace.internal.resolve.Externals;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** Makes the edges to a dependency as a whole, and to the links that lead there. */
final class PackageLinker {
  private final FileTree files;
  private final RealPaths realPaths;
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final PackageJsonCache packages;
  private final ModuleLocator locator;
  private final Externals externals;
  private final OwnFiles ownFiles;
  private final ProductionInstall install;

  @Inject
  PackageLinker(
      FileTree files,
      RealPaths realPaths,
      ProjectPaths paths,
      AnalysisOptions options,
      PackageJsonCache packages,
      ModuleLocator locator,
      Externals externals,
      OwnFiles ownFiles,
      ProductionInstall install) {
    this.install = install;
    this.files = files;
    this.realPaths = realPaths;
    this.paths = paths;
    this.options = options;
    this.packages = packages;
    this.locator = locator;
    this.externals = externals;
    this.ownFiles = ownFiles;
  }

  /**
   * The production dependencies of a package. In a project without package.json, all that is
   * installed.
   */
  SortedSet<String> dependenciesOf(String root) throws IOException {
    SortedSet<String> names = packages.dependencies(root);
    if (root.equals(paths.base())
        && !files.stat(paths.path(PosixPaths.join(root, "package.json"))).exists()) {
      String modules = PosixPaths.join(root, "node_modules");
      for (String name : namesIn(modules)) {
        names.addAll(
            name.startsWith("@")
                ? namesIn(modules + "/" + name).stream()
                    .map(inScope -> name + "/" + inScope)
                    .toList()
                : List.of(name));
      }
    }
    return names;
  }

  private List<String> namesIn(String folder) throws IOException {
    Path path = paths.path(folder);
    return files.stat(path).isDirectory()
        ? files.readDir(path).stream().filter(name -> !name.startsWith(".")).toList()
        : List.of();
  }

  /**
   * The real folder of a package's dependency. Null unless it is installed, runs on the target, is
   * not external and is not nodetrace itself.
   */
  @Nullable String usableFolder(String name, String root) throws IOException {
    String folder =
        externals.contains(name) ? null : packages.realFolder(name, PosixPaths.anyFileIn(root));
    return folder != null
            && PlatformGuesses.packageFits(name, packages.in(folder), options.platform())
            && !(install.isOurOwn(folder) && !install.isOurOwn(root))
        ? folder
        : null;
  }

  /** A collector that holds the links through which a file finds an installed package. */
  DependencyCollector wayTo(String name, String importer) throws IOException {
    DependencyCollector collector = new DependencyCollector(importer, paths);
    collector.moveTo(new Reference(Use.REQUIRE, name, importer, Certainty.POSSIBLE, 0, 0));
    collector.addPassedFiles(
        realPaths
            .resolve(paths.path(String.valueOf(packages.installedFolder(name, importer))))
            .links());
    return collector;
  }

  /**
   * The edges to all files of a usable dependency.
   *
   * @param mayRun whether its scripts are followed. If not, no rule narrows it either
   */
  List<Edge> whole(String name, String root, boolean mayRun) throws IOException {
    DependencyCollector collector = wayTo(name, PosixPaths.anyFileIn(root));
    String folder = String.valueOf(usableFolder(name, root));
    if (paths.isInBase(folder)) {
      ownFiles.add(
          mayRun ? ownFiles.of(folder) : ownFiles.of(folder, any -> true), mayRun, collector);
    } else {
      collector.add(folder, Reason.Type.DEPENDENCY, false);
    }
    return collector.edges;
  }

  /** The edge to the main file of a package. */
  List<Edge> mainFile(String root, boolean mayRun) throws IOException {
    DependencyCollector collector = new DependencyCollector(PosixPaths.anyFileIn(root), paths);
    for (ModuleLocator.Candidate main : locator.locatePath(root).files()) {
      collector.add(
          main.file(),
          Reason.Type.RESOLVE,
          mayRun && !FileTypes.isData(main.file()),
          Certainty.POSSIBLE,
          "");
    }
    return collector.edges;
  }
}
