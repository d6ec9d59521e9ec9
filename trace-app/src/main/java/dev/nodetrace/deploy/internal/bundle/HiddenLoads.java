package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.internal.graph.Edge;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Provides for the loads that are no edge of the trace. Without a bundle, they find any listed file
 * where it lies.
 */
final class HiddenLoads {
  /** How many imports may lie between code that loads for its caller and code that finds that. */
  private static final int MAX_STEPS_TO_CALLER = 2;

  private final TracedModules modules;
  private final Pins pins;
  private List<ModuleNode> live = List.of();

  HiddenLoads(TracedModules modules, Pins pins) {
    this.modules = modules;
    this.pins = pins;
  }

  /** Applies each rule to the modules that are live by now. */
  void provideFor() {
    live = List.copyOf(pins.live());
    pinForHook();

    exposePackages();
    pinCallers();
    live.forEach(this::keepWhatNodeChooses);
  }

  /** A hook of Node's loader must see each package. */
  private void pinForHook() {
    live.stream()
        .filter(node -> node.scan != null && node.scan.hooksLoader)
        .findFirst()
        .ifPresent(
            hook ->
                pinAll(
                    node -> !node.isOwn(),
                    "must be seen by the hook of Node's loader in " + hook.name.substring(1)));
  }

  /**
   * An unknown name may be that of a package which the project or the loader also loads by name.
   * For a load in a package, a stub will do where one fits: the trace has an edge to each package
   * that a string names.
   */
  private void exposePackages() {
    List<ModuleNode> loaders =
        live.stream()
            .filter(node -> node.facts.blindSpots().stream().anyMatch(HiddenLoads::mayLoadPackage))
            .toList();
    if (loaders.isEmpty()) {
      return;
    }
    ModuleNode loader =
        loaders.stream().filter(ModuleNode::isOwn).findFirst().orElse(loaders.get(0));
    // No stub can stand for an ES module, so one is pinned only where a package may well import it.
    boolean importsUnknown =
        loaders.stream()
            .anyMatch(node -> node.scan != null && node.scan.has(Spot.Meaning.COMPUTED_IMPORT));
    Set<String> folders = new HashSet<>(List.of(""));
    loaders.forEach(node -> folders.add(node.packageFolder()));
    for (ModuleNode importer : live) {
      if (!folders.contains(importer.packageFolder())) {
        continue;
      }
      for (Edge edge : importer.plainEdges.stream().filter(Edge::isByName).toList()) {
        ModuleNode target = modules.node(edge.target());
        if (!loader.isOwn()
            && target.format != ModuleNode.Format.COMMON_JS
            && (target.isOwn() || !importsUnknown)) {
          continue;
        }
        if (loader.isOwn() || !pins.expose(target)) {
          pins.keep(
              edge,
              Pins.Need.NAMES,
              "may be loaded by an unknown name in " + loader.name.substring(1));
        }
        keepWayTo(edge, importer);
      }
    }
  }

  private static boolean mayLoadPackage(BlindSpot spot) {
    return spot.action() == BlindSpot.Action.LOAD
        && !spot.pattern().startsWith("/")
        && !spot.pattern().startsWith(".");
  }

  /** Keeps the links and package.json files by which Node finds what a module loads. */
  private void keepWayTo(Edge load, ModuleNode importer) {
    importer.wayTo(load.specifier()).forEach(edge -> pins.kept().add(edge.target()));
  }

  /** A bundle leaves it to Node to find a pinned module, and another Node may take another file. */
  private void keepWhatNodeChooses(ModuleNode importer) {
    importer.targets.forEach(
        (load, chosen) -> {
          ModuleNode target = modules.node(chosen.target());
          if (!pins.isPinned(target)) {
            return;
          }
          String why = "is loaded by " + importer.name.substring(1) + " on another Node";
          importer.plainEdges.stream()
              .filter(
                  edge ->
                      edge.specifier().equals(chosen.specifier())
                          && edge.isImport() == chosen.isImport())
              .forEach(edge -> pins.keep(edge, Pins.Need.PLACE, why));
          if (load.form() == PlainLoad.Form.DYNAMIC || load.form() == PlainLoad.Form.STAR) {
            pins.pin(target, Pins.Need.NAMES, why);
          }
          keepWayTo(chosen, importer);
        });
  }

  /** A package that loads or reads from where its caller lies must find the caller there. */
  private void pinCallers() {
    Set<String> asking = new HashSet<>();
    for (ModuleNode node : live) {
      if (!node.isOwn() && opensUnknown(node) && asksWhoCalls(node, MAX_STEPS_TO_CALLER)) {
        asking.add(node.packageFolder());
      }
    }
    pinAll(
        node -> asking.contains(node.packageFolder()),
        "lies in a package that asks where its caller lies");
    for (ModuleNode caller : asking.isEmpty() ? List.<ModuleNode>of() : live) {
      for (Edge edge : caller.targets.values()) {
        if (asking.contains(PackagePaths.folderOf(edge.target()))
            && (modules.isForPlugin || !liesBesideEveryEntry(caller))) {
          pins.pin(
              caller,
              Pins.Need.PLACE,
              "calls " + PackagePaths.nameOf(edge.target()) + ", which asks where its caller lies");
        }
      }
    }
  }

  private void pinAll(Predicate<ModuleNode> which, String reason) {
    live.stream().filter(which).forEach(node -> pins.pin(node, Pins.Need.PLACE, reason));
  }

  private boolean liesBesideEveryEntry(ModuleNode node) {
    return modules.entries.contains(node.name)
        || modules.entries.stream()
            .allMatch(entry -> PosixPaths.dirname(entry).equals(PosixPaths.dirname(node.name)));
  }

  private static boolean opensUnknown(ModuleNode node) {
    return !node.facts.blindSpots().isEmpty()
        || node.facts.effects().stream()
            .anyMatch(effect -> effect.use() == Reference.Use.OPENS_INPUT)
        || (node.scan != null
            && node.scan.has(Spot.Meaning.REQUIRE)
            && node.scan.locationUse != null);
  }

  private boolean asksWhoCalls(ModuleNode node, int steps) {
    return (node.scan != null && node.scan.asksWhoCalls)
        || (steps > 0
            && node.targets.values().stream()
                .anyMatch(edge -> asksWhoCalls(modules.node(edge.target()), steps - 1)));
  }
}
