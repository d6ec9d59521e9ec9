package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.options.TargetNode;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Copies the modules of one output to where esbuild reads them. Each specifier is replaced by the
 * copy that the trace has found for it, or by a load of a pinned file at run time.
 *
 * <p>The CommonJS modules get a bundle of their own, since within an ES module they would all be
 * strict code, and since pinned files can require them from there.
 */
final class Stage {
  /**
   * Stands for the name of the bundle of CommonJS modules, so that the copies of many outputs
   * agree.
   */
  static final String SHARED_NAME = "nodetrace-shared-bundle";

  final List<Unit> units = new ArrayList<>();
  String folder = StageFolders.FIRST;

  /** The traced file behind each copy. */
  final Map<String, String> sources = new HashMap<>();

  private final TracedModules modules;
  private final Pins pins;
  private final Places places;
  private final StagedFiles files;

  /** The modules that something outside the bundle of CommonJS modules loads from it. */
  private final SortedSet<String> wanted = new TreeSet<>();

  /** The bundle that is being staged. */
  private record Target(
      String place,
      boolean isModule,
      Set<ModuleNode> members,
      LoadOrder order,
      PinnedLoads pinned) {}

  Stage(TracedModules modules, Pins pins, Places places, StagedFiles files) {
    this.modules = modules;
    this.pins = pins;
    this.places = places;
    this.files = files;
  }

  /** Writes the copies, and gives their units and sources the names that they then have. */
  void writeTo(StageFolders folders) throws IOException {
    folder = folders.add(files.contents);
    files.contents.clear();
    units.replaceAll(
        unit -> new Unit(StageFolders.moved(unit.staged(), folder), unit.place(), unit.isModule()));
    Map<String, String> before = Map.copyOf(sources);
    sources.clear();
    before.forEach((copy, file) -> sources.put(StageFolders.moved(copy, folder), file));
  }

  /**
   * Stages each entry that is not pinned, and each pinned file that Node could not run as it is.
   */
  void addAll() throws IOException {
    for (ModuleNode node : pins.live()) {
      if (pins.isPinned(node) ? mustBeRewritten(node) : modules.isBundledInPlace(node)) {
        add(node);
      }
    }
    if (!modules.isForPlugin) {
      addSharedBundle();
    }
  }

  private boolean mustBeRewritten(ModuleNode node) {
    return node.needsCompiler()
        || node.targets.values().stream()
            .anyMatch(edge -> modules.node(edge.target()).needsCompiler());
  }

  private void add(ModuleNode first) throws IOException {
    TargetNode host = TargetNode.of(modules.trace.settings());
    if (!host.stripsTypes() && places.needsTypeStripping(first)) {
      throw new IOException(
          (first.name.substring(1) + " is run by that name, and " + host.release())
              + " imports no file that ends so; make it an entry and name what is compiled from it, or use Node 22.18 or later");
    }
    LoadOrder order = new LoadOrder(first, modules, pins);
    Target target =
        target(places.outputOf(first), modules.runsAsModule(first), pins.bundledFrom(first), order);
    for (ModuleNode node : target.members()) {
      copy(node, node.equals(first), target);
    }
    units.add(new Unit(files.nameOf(first), target.place(), target.isModule()));
  }

  /** This bundle exports a function for each module that is loaded from outside it. */
  private void addSharedBundle() throws IOException {
    pins.exposed().forEach(node -> wanted.add(node.name));
    if (wanted.isEmpty()) {
      return;
    }
    Set<ModuleNode> members =
        modules.loadedFrom(wanted.stream().map(modules::node).toList(), pins::isInSharedBundle);
    Target target =
        target(
            places.sharedBundle(),
            false,
            members,
            new LoadOrder(modules.node(wanted.first()), modules, pins));
    for (ModuleNode node : members) {
      copy(node, false, target);
    }
    String staged = files.nameOfOther(target.place());
    StringBuilder table = new StringBuilder("module.exports = {\n");
    for (String name : wanted) {
      String way = JsText.way("/" + staged, "/" + files.nameOf(modules.node(name)));
      table.append(
          JsonText.quote(name.substring(1)) + ": () => require(" + JsonText.quote(way) + "),\n");
    }
    files.write(staged, (table + "};\n").getBytes(UTF_8));
    units.add(new Unit(staged, target.place(), false));
  }

  private Target target(String place, boolean isModule, Set<ModuleNode> members, LoadOrder order) {
    return new Target(place, isModule, members, order, new PinnedLoads(modules, places, place, ""));
  }

  private void copy(ModuleNode node, boolean isFirst, Target target) throws IOException {
    String staged = files.nameOf(node);
    sources.put(staged, node.name);
    if (node.scan == null) {
      files.write(staged, modules.contentOf(node.name));
      return;
    }
    SourceEdits edits = new SourceEdits(node.scan.source);
    for (LoadOrder.Step step :
        isFirst ? target.order().toImportFirst() : List.<LoadOrder.Step>of()) {
      Edge edge = Objects.requireNonNull(step.importer().targets.get(step.load()));
      edits.insert(
          edits.startOfCode(),
          "import " + JsonText.quote(external(step.importer(), edge, target)) + ";");
    }
    for (PlainLoad load : node.loads()) {
      replace(load, node, target, edits);
    }
    for (Spot spot : node.scan.spots) {
      if (isFirst && !places.liesApart(node)) {
        spot.editInEntry(node, target.pinned(), target.isModule(), edits);
      } else {
        spot.edit(node, target.pinned(), edits);
      }
    }
    files.write(staged, edits.apply());
    for (Edge edge : node.otherEdges) {
      if (edge.line() == 0 && edge.target().endsWith(".map")) {
        // esbuild follows a script's own map back to its source.
        files.write(files.nameOfOther(edge.target()), modules.contentOf(edge.target()));
      }
    }
    if (node.needsCompiler()) {
      files.writeSettings(node);
      for (Edge edge : node.implied.values()) {
        addImplied(edge, node, target);
      }
    }
  }

  private void replace(PlainLoad load, ModuleNode node, Target target, SourceEdits edits)
      throws IOException {
    Edge edge = node.targets.get(load);
    ModuleNode loaded = edge == null ? null : modules.node(edge.target());
    String specifier;
    if (loaded != null && target.members().contains(loaded)) {
      specifier = JsText.way("/" + files.nameOf(node), "/" + files.nameOf(loaded));
    } else if (staysAsItIs(load, node, target)) {
      return;
    } else if (isImportedByNode(load, node, target)) {
      specifier = edge == null ? JsText.EXTERNAL + load.specifier() : external(node, edge, target);
    } else {
      replaceByRequire(load, node, target, edits);
      return;
    }
    edits.replace(load.start(), load.end(), JsonText.quote(specifier));
  }

  private void replaceByRequire(PlainLoad load, ModuleNode node, Target target, SourceEdits edits)
      throws IOException {
    target.pinned().refuseToRequire(load, node, "add \"type\": \"module\" to its package.json");
    String exports = required(load.specifier(), node.targets.get(load), node, target);
    if (load.callStart() >= 0) {
      edits.replace(load.callStart(), load.callEnd(), exports);
    } else {
      String shim = JsonText.quote(files.shim(node, exports));
      edits.replace(load.start(), load.attributesEnd(), load.isStatic() ? shim + ";" : shim);
    }
  }

  /**
   * A builtin that is imported on demand may be missing from this Node, so it must not run early.
   */
  private static boolean staysAsItIs(PlainLoad load, ModuleNode node, Target target) {
    return !node.targets.containsKey(load)
        && FileTypes.isBuiltin(load.specifier())
        && (!target.isModule()
            || load.form() == PlainLoad.Form.DYNAMIC
            || load.form() == PlainLoad.Form.STAR
            || (load.isStatic() && target.order().isEager(node)));
  }

  private boolean isImportedByNode(PlainLoad load, ModuleNode node, Target target) {
    Edge edge = node.targets.get(load);
    ModuleNode loaded = edge == null ? null : modules.node(edge.target());
    if (load.form() == PlainLoad.Form.DYNAMIC) {
      return loaded == null || (pins.isPinned(loaded) && target.pinned().isImportedAsItIs(loaded));
    }
    return load.isStatic()
        && target.isModule()
        && (loaded != null || !FileTypes.isBuiltin(load.specifier()))
        && target.order().runsEarly(new LoadOrder.Step(node, load, loaded));
  }

  private static String external(ModuleNode importer, Edge edge, Target target) throws IOException {
    return JsText.EXTERNAL + target.pinned().imported(importer, edge);
  }

  /** An expression that gives the exports of a module that is not in this bundle. */
  private String required(String specifier, @Nullable Edge edge, ModuleNode importer, Target target)
      throws IOException {
    if (edge == null) {
      return target.pinned().requiredBy(importer, specifier);
    }
    if (pins.isPinned(modules.node(edge.target()))) {
      return target.pinned().required(importer, edge);
    }
    wanted.add(edge.target());
    String shared = PosixPaths.join(PosixPaths.dirname(places.sharedBundle()), SHARED_NAME);
    return target.pinned().requiredBy(importer, JsText.way(places.homeOf(importer), shared))
        + ("[" + JsonText.quote(edge.target().substring(1)) + "]()");
  }

  /**
   * esbuild adds the import of JSX's runtime itself, so the name must lead somewhere in the stage.
   */
  private void addImplied(Edge edge, ModuleNode node, Target target) throws IOException {
    ModuleNode runtime = modules.node(edge.target());
    if (!pins.live().contains(runtime)) {
      return;
    }
    String staged = files.nameOfImplied(node, edge.specifier());
    String text;
    if (target.members().contains(runtime)) {
      text =
          "export * from " + JsonText.quote(JsText.way("/" + staged, "/" + files.nameOf(runtime)));
    } else if (modules.runsAsModule(runtime) && target.isModule()) {
      text = "export * from " + JsonText.quote(external(node, edge, target));
    } else {
      text = "module.exports = " + required(edge.specifier(), edge, node, target);
    }
    files.write(staged, text.getBytes(UTF_8));
    files.write(
        PosixPaths.dirname("/" + staged).substring(1) + "/package.json", "{}".getBytes(UTF_8));
  }
}
