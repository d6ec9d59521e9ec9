package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TargetNode;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * Writes how a bundle loads a pinned file. A hook of Node's loader knows a package by its name, so
 * that is kept where it leads to the same file.
 */
final class PinnedLoads {
  private final TracedModules modules;
  private final Places places;
  private final String bundle;
  private final String urlPrefix;

  /** Each URL from the bundle, which lies at the given place, gets the prefix. */
  PinnedLoads(TracedModules modules, Places places, String bundle, String urlPrefix) {
    this.modules = modules;
    this.places = places;
    this.bundle = bundle;
    this.urlPrefix = urlPrefix;
  }

  /** The URL from the bundle to what the code of a module takes for its own place. */
  String homeUrlOf(ModuleNode node) throws IOException {
    return urlPrefix + JsText.url(bundle, places.homeOf(node));
  }

  /** The URL from the bundle to a pinned file. */
  String urlOf(ModuleNode node) throws IOException {
    return urlPrefix + JsText.url(bundle, places.outputOf(node));
  }

  /** The specifier for an import. */
  String imported(ModuleNode importer, Edge edge) throws IOException {
    boolean keepsName =
        importer.format == ModuleNode.Format.ES_MODULE
            && isFoundByName(edge)
            && places.sharePackages(importer, bundle);
    return keepsName
        ? edge.specifier()
        : urlOf(modules.node(edge.target())) + suffixOf(edge.specifier());
  }

  /** An expression that gives the file's exports. */
  String required(ModuleNode importer, Edge edge) throws IOException {
    return requiredBy(
        importer,
        !edge.isImport() && isFoundByName(edge)
            ? edge.specifier()
            : JsText.way(places.homeOf(importer), places.outputOf(modules.node(edge.target()))));
  }

  /** The same for an entry, which nothing imports. */
  String requiredItself(ModuleNode node) throws IOException {
    return requiredBy(node, "./" + PosixPaths.basename(places.outputOf(node)));
  }

  /** A call of the {@code require} that a bundled module would have in its own file. */
  String requiredBy(ModuleNode importer, String specifier) throws IOException {
    return JsText.call("require", homeUrlOf(importer)) + "(" + JsonText.quote(specifier) + ")";
  }

  /**
   * A function that loads as a file of TypeScript does. It is told where those names lead that Node
   * would not find, such as the aliases of a tsconfig.
   */
  String loaderOfCompiled(String helper, ModuleNode importer) throws IOException {
    SortedMap<String, String> ways = new TreeMap<>();
    for (Edge edge : importer.otherEdges) {
      ModuleNode target = modules.node(edge.target());
      if (edge.type() == Reason.Type.DEPENDENCY
          && edge.isByName()
          && target.isOwn()
          && !edge.specifier().isEmpty()) {
        ways.putIfAbsent(
            edge.specifier(), JsText.way(places.homeOf(importer), places.outputOf(target)));
      }
    }
    StringJoiner table = new StringJoiner(", ", "{", "}");
    ways.forEach((name, way) -> table.add(JsonText.quote(name) + ": " + JsonText.quote(way)));
    return "__nodetrace_" + helper + "(" + JsonText.quote(homeUrlOf(importer)) + ", " + table + ")";
  }

  /** False where {@code require} gives what a compiler makes of an {@code import()}. */
  boolean isImportedAsItIs(ModuleNode target) {
    // Compiled code may import JSON without the attribute that Node asks for.
    return target.format != ModuleNode.Format.JSON
        && (target.format != ModuleNode.Format.COMPILED || modules.runsAsModule(target));
  }

  /**
   * Refuses a load of an ES module that becomes a {@code require} which would fail. Between two
   * files of JavaScript, the trace warns of such a {@code require} itself.
   *
   * @param advice how a static import can stay one
   */
  void refuseToRequire(PlainLoad load, ModuleNode importer, String advice) throws IOException {
    Edge edge = importer.targets.get(load);
    if (edge == null || !modules.runsAsModule(modules.node(edge.target()))) {
      return;
    }
    ModuleNode loaded = modules.node(edge.target());
    boolean isCompiled = importer.needsCompiler() || loaded.needsCompiler();
    if (!load.isStatic() && !(isCompiled && edge.certainty().isNeeded())) {
      return;
    }
    TargetNode host = TargetNode.of(modules.trace.settings());
    String cause =
        !host.requiresModules()
            ? host.name() + " does not let require load an ES module"
            : awaits(loaded, new HashSet<>())
                ? "require cannot load a module which awaits at its top level"
                : null;
    if (cause != null) {
      throw new IOException(
          (importer.name.substring(1) + ":" + load.position().line())
              + (": cannot bundle the load of \"" + load.specifier() + "\", since ")
              + (load.isStatic()
                  ? "this file becomes CommonJS, and " + cause + "; " + advice
                  : cause + "; load it with import()"));
    }
  }

  private boolean awaits(ModuleNode node, Set<ModuleNode> seen) {
    return node.scan != null
        && seen.add(node)
        && (node.scan.awaits
            || node.targets.entrySet().stream()
                .anyMatch(
                    load ->
                        load.getKey().isStatic()
                            && awaits(modules.node(load.getValue().target()), seen)));
  }

  /** With a query or a fragment, a module is another instance. */
  private static String suffixOf(String specifier) {
    return specifier.replaceFirst("^#?[^?#]*", "");
  }

  private boolean isFoundByName(Edge edge) {
    return edge.isByName()
        && PackagePaths.nameIn(edge.specifier()).equals(PackagePaths.nameOf(edge.target()))
        && !modules.node(edge.target()).needsCompiler()
        && modules.trace.settings().get(Setting.CONDITIONS).equals(List.of("node"));
  }
}
