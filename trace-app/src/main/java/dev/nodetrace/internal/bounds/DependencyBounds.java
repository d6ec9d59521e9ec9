package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.link.BuildTools;
import dev.nodetrace.internal.link.ModuleLinker;
import dev.nodetrace.internal.link.PrebuiltPackages;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The bound of a program that loads a module by an unknown name. A production dependency is there
 * for a reason, so each one that nothing explains may be that module. So may each that the traced
 * code holds as a string. An instance serves one walk, and gives nothing twice.
 */
final class DependencyBounds {
  /** How many dependencies deep a framework may have its bundler. */
  private static final int MAX_WAY_TO_BUNDLER = 2;

  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final PackageJsonCache packages;
  private final ModuleLinker modules;
  private final PackageLinker packageLinker;
  private final DependencyUses uses;
  private final BuildTools buildTools;
  private final OwnFiles ownFiles;
  private final Set<String> done = new HashSet<>();

  /** The names that were given so far through a link, each with its real folder. */
  private final Map<String, String> linked = new TreeMap<>();

  @Inject
  DependencyBounds(
      ProjectPaths paths,
      AnalysisOptions options,
      PackageJsonCache packages,
      ModuleLinker modules,
      PackageLinker packageLinker,
      DependencyUses uses,
      BuildTools buildTools,
      OwnFiles ownFiles) {
    this.ownFiles = ownFiles;
    this.buildTools = buildTools;
    this.paths = paths;
    this.options = options;
    this.packages = packages;
    this.modules = modules;
    this.packageLinker = packageLinker;
    this.uses = uses;
  }

  /**
   * The bounds that are new: one for each package that declares something which may be meant.
   *
   * @param isCertain whether the load happens without a caller that supplies its name
   */
  List<Bound> of(
      Bound.Origin origin,
      boolean isCertain,
      TracedPackages traced,
      boolean isListed,
      Threads threads)
      throws IOException {
    List<Bound> bounds = new ArrayList<>();
    List<String> newRoots = new ArrayList<>(traced.roots());
    newRoots.removeAll(done);
    Iterator<List<String>> unexplained =
        threads.map(newRoots, root -> unexplained(root, traced)).iterator();
    for (String root : traced.roots()) {
      String manifest = PosixPaths.join(root, "package.json");
      List<Bound.Part> parts = new ArrayList<>();
      if (done.add(root)) {
        List<String> names = unexplained.next();
        for (String name : names) {
          parts.add(whole(name, root));
        }
        if (packages.in(root).isEmpty() && !parts.isEmpty()) {
          // Nothing says which of the installed packages are for production, so the user must.
          bounds.addAll(
              isCertain
                  ? List.of(new Bound(origin, origin.file(), List.copyOf(parts), false, List.of()))
                  : List.of());
          parts.clear();
          names.forEach(linked::remove);
        }
        addMainFile(root, traced, parts);
      }
      if (traced.loadingAnyName.contains(root)) {
        addLoadedDependencies(root, traced, parts);
      }
      for (Map.Entry<String, String> held : traced.wordsOf(root).entrySet()) {
        String word = held.getKey();
        String folder = packages.in(root).isEmpty() ? PosixPaths.dirname(held.getValue()) : root;
        if (!isIdleLoader(word, root, traced)
            && done.add(root + '\0' + word)
            && mayBeLoaded(word, folder, traced)) {
          parts.add(module(word, folder));
        }
      }
      if (!parts.isEmpty()) {
        bounds.add(
            new Bound(
                origin,
                packages.in(root).isEmpty() ? origin.file() : manifest,
                parts,
                isListed,
                List.of()));
      }
    }
    for (String root : traced.roots()) {
      for (String loader : traced.loadersOf(root)) {
        List<Bound.Part> parts =
            new ArrayList<>(
                loader.equals(traced.loadersOf(root).get(0)) ? waysFrom(loader) : List.of());
        for (String word :
            options.isInstalled(loader) ? traced.wordsOf(root).keySet() : Set.<String>of()) {
          if (PosixPaths.isRelative(word) && done.add(PosixPaths.dirname(loader) + "\0\0" + word)) {
            Predicate<String> isAllowed = ownFiles.allowedBy(root, Rule::bound);
            parts.add(
                new Bound.Part(
                    root + "/",
                    edgesTo(word, loader).stream()
                        .filter(edge -> isAllowed.test(PosixPaths.relative(root, edge.target())))
                        .toList()));
          }
        }
        if (!parts.isEmpty()) {
          bounds.add(new Bound(origin, loader, parts, isListed, List.of()));
        }
      }
    }
    return bounds;
  }

  /** A name of which nothing is known may also be another file of a dependency that is in use. */
  private void addLoadedDependencies(String root, TracedPackages traced, List<Bound.Part> parts)
      throws IOException {
    for (String name : packageLinker.dependenciesOf(root)) {
      String folder = packageLinker.usableFolder(name, root);
      if (folder != null && traced.isUsedByProject(folder) && done.add(root + "\0\0\0" + name)) {
        parts.add(whole(name, root));
      }
    }
  }

  private List<String> unexplained(String root, TracedPackages traced) throws IOException {
    if (options.rules().any(PackagePaths.nameOf(root), Rule::isForCompiler)) {
      return List.of();
    }
    List<String> unloaded = new ArrayList<>();
    for (String name : packageLinker.dependenciesOf(root)) {
      String folder = packageLinker.usableFolder(name, root);
      if (folder != null
          && !traced.has(folder)
          && !name.startsWith("@types/")
          && !isIdleTool(name, root, traced)
          && !isIdleLoader(name, root, traced)) {
        unloaded.add(name);
      }
    }
    List<String> unused = new ArrayList<>(uses.unexplainedAmong(unloaded, root, traced));
    unloaded.removeAll(new HashSet<>(unused));
    // The peers of a package that the program does not need are there for that package.
    for (String name : unused.isEmpty() ? List.<String>of() : unloaded) {
      unused.removeAll(
          packages.declared(
              String.valueOf(packageLinker.usableFolder(name, root)),
              "peerDependencies",
              "peerDependenciesMeta"));
    }
    return unused;
  }

  /**
   * A string may name a dependency of its own package, or a traced package: in a package, only a
   * part of one. Without a package.json, it may name any that is installed.
   */
  private boolean mayBeLoaded(String word, String root, TracedPackages traced) throws IOException {
    String name = PackagePaths.nameIn(word);
    boolean isDeclared =
        packages.productionNames(root).contains(name)
            || (packages.in(root).isEmpty()
                && !name.isEmpty()
                && !name.startsWith(".")
                && !options.isInstalled(PosixPaths.anyFileIn(root)));
    if (!isDeclared
        && !(traced.hasName(name)
            && (!name.equals(word) || !options.isInstalled(PosixPaths.anyFileIn(root))))) {
      return false;
    }
    String folder = packageLinker.usableFolder(name, root);
    if (folder == null || folder.equals(root) || !(isDeclared || traced.has(folder))) {
      return false;
    }
    // What a framework has built still holds the names of that framework and of its adapter.
    return !(isPlainProject(root, traced)
        && needsBundler(name, folder, MAX_WAY_TO_BUNDLER)
        && uses.unexplainedAmong(List.of(name), root, traced).isEmpty());
  }

  /** Whether a root is of the project, and no command takes that as its settings. */
  private boolean isPlainProject(String root, TracedPackages traced) {
    return !options.isInstalled(PosixPaths.anyFileIn(root)) && !traced.withSettings.contains(root);
  }

  private boolean isIdleTool(String name, String root, TracedPackages traced) {
    return isPlainProject(root, traced)
        && options.rules().any(name, Rule::isTool)
        && !traced.holdsString(name);
  }

  private boolean isIdleLoader(String specifier, String root, TracedPackages traced)
      throws IOException {
    return options.rules().any(specifier, Rule::loadsTypeScript)
        && !traced.withSettings.contains(root)
        && !(options.isInstalled(PosixPaths.anyFileIn(root))
            && packages.dependencies(root).contains(PackagePaths.nameIn(specifier)))
        && !traced.typeScript.isHandedOver();
  }

  private boolean needsBundler(String name, @Nullable String folder, int steps) throws IOException {
    if (options.rules().any(name, rule -> rule.bundles() || rule.isForCompiler())) {
      return true;
    }
    if (folder == null || steps == 0) {
      return false;
    }
    for (String next : packages.dependencies(folder)) {
      if (needsBundler(next, packages.realFolder(next, PosixPaths.anyFileIn(folder)), steps - 1)) {
        return true;
      }
    }
    return false;
  }

  private Bound.Part whole(String name, String root) throws IOException {
    Bound.Part main = module(name, root);
    List<Edge> edges = new ArrayList<>(main.edges());
    edges.addAll(packageLinker.whole(name, root, true));
    DependencyCollector collector = new DependencyCollector(PosixPaths.anyFileIn(root), paths);
    collector.edges.addAll(edges);
    buildTools.leaveOut(collector);
    return new Bound.Part(main.path(), collector.edges);
  }

  private Bound.Part module(String specifier, String root) throws IOException {
    String importer = PosixPaths.anyFileIn(root);
    String name = PackagePaths.nameIn(specifier);
    String folder = String.valueOf(packages.installedFolder(name, importer));
    String real = String.valueOf(packages.realFolder(name, importer));
    if (!folder.equals(real)) {
      linked.putIfAbsent(name, real);
    }
    return new Bound.Part(folder + "/", edgesTo(specifier, importer));
  }

  /** It is not known whether the module is imported or required, so both answers count. */
  private List<Edge> edgesTo(String specifier, String importer) throws IOException {
    DependencyCollector collector = new DependencyCollector(importer, paths);
    for (Use use : List.of(Use.REQUIRE, Use.IMPORT)) {
      Reference reference = new Reference(use, specifier, importer, Certainty.POSSIBLE, 0, 0);
      collector.moveTo(reference);
      modules.link(reference, collector, new PrebuiltPackages());
    }
    return collector.edges;
  }

  /**
   * Code that resolves a package by its name needs the main file, also if it loads only others. A
   * framework also loads those of the project's own dependencies whose package.json asks for it.
   */
  private void addMainFile(String root, TracedPackages traced, List<Bound.Part> parts)
      throws IOException {
    if (options.isInstalled(PosixPaths.anyFileIn(root))
        && traced.isUsedOnlyBySubpath(root)
        && !packages.in(root).containsKey("exports")
        && !options.rules().any(PackagePaths.nameOf(root), Rule::isForCompiler)) {
      parts.add(
          new Bound.Part(root + "/", packageLinker.mainFile(root, traced.isUsedByProject(root))));
    }
  }

  /** The code that loads a package looks for it from its own place, perhaps through other links. */
  private List<Bound.Part> waysFrom(String loader) throws IOException {
    List<Bound.Part> ways = new ArrayList<>();
    for (Map.Entry<String, String> target : linked.entrySet()) {
      String name = target.getKey();
      if (done.add(loader + '\0' + name)
          && target.getValue().equals(packages.realFolder(name, loader))) {
        ways.add(
            new Bound.Part(
                packages.installedFolder(name, loader) + "/",
                packageLinker.wayTo(name, loader).edges));
      }
    }
    return ways;
  }
}
