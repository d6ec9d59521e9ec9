package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.syntax.Position;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.options.Setting;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which files stay files. No module is both in a bundle and beside it: what a pinned file
 * loads is pinned too, or else gets a stub in its place that gives the bundled module. Each rule
 * only pins more, so they come to an end.
 */
final class Pins {
  /** How much of a pinned file is needed. Each includes those before it. */
  enum Need {
    /** It must lie where it did. */
    PLACE,
    /** It may be imported, so Node must find the names of its exports in real files. */
    NAMES,
    /** Other code may read it and what it loads, so no stub will do. */
    TEXT
  }

  private final TracedModules modules;

  /** What plain loads lead to from the entries. Only these are worth a place in a bundle. */
  private final Set<ModuleNode> core;

  /** The modules that the program may load, in a bundle or not. */
  private final Set<ModuleNode> live = new LinkedHashSet<>();

  private final Map<String, String> reasons = new LinkedHashMap<>();
  private final Map<ModuleNode, Need> needs = new HashMap<>();
  private final Set<ModuleNode> exposed = new LinkedHashSet<>();
  private final Set<String> kept = new HashSet<>();
  private final Set<String> holders = new HashSet<>();
  private final ArrayDeque<Runnable> pending = new ArrayDeque<>();

  Pins(TracedModules modules) {
    this.modules = modules;
    List<ModuleNode> entries = modules.entries.stream().map(modules::node).toList();
    core = modules.loadedFrom(entries, node -> true);
    for (ModuleNode entry : entries) {
      visit(entry);
      keepReexports(entry);
    }
    for (Edge edge : modules.node(TracedModules.ROOT).otherEdges) {
      if (!modules.entries.contains(edge.target())) {
        keep(edge, Need.TEXT, "is included or preloaded");
      }
    }
    HiddenLoads hidden = new HiddenLoads(modules, this);
    int before;
    do {
      before = reasons.size();
      drain();
      hidden.provideFor();
      pinSharedByEntries();
      pinReadAndLoaded();
      drain();
      for (ModuleNode entry : entries) {
        new LoadOrder(entry, modules, this)
            .misplaced()
            .forEach((node, reason) -> pin(node, Need.NAMES, reason));
      }
      drain();
    } while (reasons.size() > before);
  }

  boolean isPinned(ModuleNode node) {
    return needs.containsKey(node);
  }

  /** Each pinned module, with the end of a sentence that says why. */
  Map<String, String> reasons() {
    return reasons;
  }

  Set<ModuleNode> live() {
    return live;
  }

  /** The bundled modules that code outside the bundle may require. Each gets a stub. */
  List<ModuleNode> exposed() {
    return exposed.stream().filter(node -> !isPinned(node)).toList();
  }

  /** The files and links that something needs as they are, which a pinned module is too. */
  Set<String> kept() {
    return kept;
  }

  /** Whether a module is in the bundle of CommonJS modules, which all entries share. */
  boolean isInSharedBundle(ModuleNode node) {
    return !modules.isForPlugin
        && live.contains(node)
        && !isPinned(node)
        && !node.isModern()
        && !modules.entries.contains(node.name);
  }

  /** The modules that go into the bundle of a file, which is the first of them. */
  Set<ModuleNode> bundledFrom(ModuleNode first) {
    return modules.loadedFrom(
        List.of(first), node -> live.contains(node) && !isPinned(node) && !isInSharedBundle(node));
  }

  /**
   * Gives a module a stub, and says whether one can stand for it. With the plugin, a stub leads
   * into the one entry's bundle.
   */
  boolean expose(ModuleNode node) {
    boolean fits =
        (!modules.isForPlugin || modules.entries.size() == 1)
            && node.format == ModuleNode.Format.COMMON_JS
            && core.contains(node)
            && !modules.entries.contains(node.name);
    if (fits) {
      exposed.add(node);
      visit(node);
    }
    return fits;
  }

  void pin(ModuleNode node, Need need, String reason) {
    Need before = needs.get(node);
    if (before != null && before.compareTo(need) >= 0) {
      return;
    }
    needs.put(node, need);
    reasons.putIfAbsent(node.name, reason);
    kept.add(node.name);
    visit(node);
    pending.add(() -> keepLoadedBy(node, need));
  }

  private void drain() {
    while (!pending.isEmpty()) {
      pending.remove().run();
    }
  }

  private void visit(ModuleNode node) {
    if (!live.add(node)) {
      return;
    }
    for (String wanted : modules.trace.settings().get(Setting.PINNED)) {
      if (Glob.of(wanted)
          .matches(node.isOwn() ? node.name.substring(1) : PackagePaths.nameOf(node.name))) {
        pin(node, Need.TEXT, "is pinned by \"" + wanted + "\"");
      }
    }
    String reason = ownReason(node);
    if (reason != null) {
      pin(node, Need.PLACE, reason);
    }
    pending.add(() -> followEdges(node));
  }

  private @Nullable String ownReason(ModuleNode node) {
    ScriptScan scan = node.scan;
    if (scan == null) {
      // The user's own esbuild may have a loader for it.
      boolean isBundled =
          node.format == ModuleNode.Format.JSON || (modules.isForPlugin && node.isOwn());
      return FileTypes.isAddon(node.name) ? "is native" : isBundled ? null : "is no script";
    }
    if (!node.needsCompiler() && dependsOnConditions(node)) {
      return "loads what Node's flags choose";
    }
    if (node.format == ModuleNode.Format.COMMON_JS && scan.isSloppy) {
      return "would break as strict code";
    }
    if (node.isOwn() && modules.isBundledInPlace(node) && scan.isWhole) {
      return null;
    }
    if (scan.tie != null) {
      return scan.tie;
    }
    // In TypeScript, a helper makes such an import from the entry's own place.
    boolean hasHelper = node.isOwn() && node.needsCompiler() && modules.entries.contains(node.name);
    if (scan.importsComputedName && !hasHelper) {
      return "imports by a computed name";
    }
    if (node.isOwn()) {
      return null;
    }
    if (scan.locationUse != null) {
      return scan.locationUse;
    }
    if (node.hasUnknownModule()) {
      return "loads or runs something unknown";
    }
    return node.format == ModuleNode.Format.ES_MODULE && (scan.mentionsRequire || scan.usesExports)
        ? "mixes ES modules with CommonJS"
        : null;
  }

  /**
   * Whether a name has several meanings, by conditions that the program or a runner may give Node.
   */
  private boolean dependsOnConditions(ModuleNode node) {
    boolean hasFurther = !modules.trace.settings().get(Setting.FURTHER_CONDITIONS).isEmpty();
    Set<String> chosen = node.loadEdges().stream().map(Edge::target).collect(Collectors.toSet());
    return node.plainEdges.stream()
        .anyMatch(
            edge ->
                !chosen.contains(edge.target())
                    && edge.isByName()
                    && (hasFurther || modules.node(edge.target()).isOwn()));
  }

  private void followEdges(ModuleNode node) {
    String by = "is loaded by " + node.name.substring(1);
    for (Edge edge : node.otherEdges) {
      if (edge.type() == Reason.Type.RESOLVE) {
        addBoundsOf(edge.target());
      } else if (edge.line() > 0 || !edge.target().endsWith(".map")) {
        boolean isHandedOver =
            edge.type() == Reason.Type.ASSET && edge.naming() == Edge.Naming.EXACT;
        keep(edge, isHandedOver ? Need.TEXT : Need.NAMES, "is named by " + node.name.substring(1));
      }
    }
    node.implied.values().stream()
        .filter(edge -> !edge.specifier().equals("tslib"))
        .forEach(edge -> visit(modules.node(edge.target())));
    node.targets.forEach(
        (load, edge) -> {
          ModuleNode target = modules.node(edge.target());
          visit(target);
          boolean isEntry = modules.entries.contains(target.name);
          if (node.format == ModuleNode.Format.COMMON_JS && (target.isModern() || isEntry)) {
            pin(target, Need.PLACE, by + ", which is CommonJS");
          } else if (load.form() == PlainLoad.Form.DYNAMIC && isEntry) {
            pin(target, Need.PLACE, by + " while it runs");
          }
        });
  }

  private void keepLoadedBy(ModuleNode node, Need need) {
    String by = "is loaded by " + node.name.substring(1) + ", which is pinned";
    for (Edge edge : node.plainEdges) {
      if (need == Need.TEXT) {
        keep(edge, need, by);
      } else if (edge.isImport() || modules.isForPlugin || !expose(modules.node(edge.target()))) {
        // The plugin's stubs work only once its bundle runs, and a pinned file may run before.
        keep(edge, edge.isImport() ? Need.NAMES : Need.PLACE, by);
      }
    }
    Stream.concat(node.otherEdges.stream(), node.implied.values().stream())
        .forEach(edge -> keep(edge, Need.NAMES, by));
    if (need != Need.PLACE) {
      keepReexports(node);
    }
  }

  /** Node reads {@code module.exports = require("a")} for names, and a stub has none. */
  private void keepReexports(ModuleNode node) {
    node.targets.forEach(
        (load, edge) -> {
          if (node.facts.reexports().stream()
              .anyMatch(
                  passed -> load.position().equals(new Position(passed.line(), passed.column())))) {
            pin(
                modules.node(edge.target()),
                Need.NAMES,
                "gives its exports to " + node.name.substring(1));
          }
        });
  }

  /** A package.json holds the bound of its dependencies, also if it is not needed itself. */
  private void addBoundsOf(String holder) {
    ModuleNode node = modules.node(holder);
    if (node.scan == null && holders.add(holder)) {
      String why = "may be loaded by an unknown name, as a dependency in " + holder.substring(1);
      pending.add(() -> node.otherEdges.forEach(edge -> keep(edge, Need.NAMES, why)));
    }
  }

  void keep(Edge edge, Need need, String why) {
    kept.add(edge.target());
    addBoundsOf(edge.target());
    ModuleNode target = modules.node(edge.target());
    if (edge.type() == Reason.Type.DEPENDENCY || (edge.follow() && target.scan != null)) {
      pin(target, need, why);
    }
  }

  /** A file that is read as it is cannot also be a stub. */
  private void pinReadAndLoaded() {
    exposed().stream()
        .filter(node -> kept.contains(node.name))
        .forEach(node -> pin(node, Need.PLACE, "is both read and loaded"));
  }

  /** One process may load two entries, and each would have a copy of its own. */
  private void pinSharedByEntries() {
    Map<String, String> firstEntry = new HashMap<>();
    for (String entry : modules.entries.size() > 1 ? modules.entries : List.<String>of()) {
      for (ModuleNode node : bundledFrom(modules.node(entry))) {
        String other = firstEntry.putIfAbsent(node.name, entry);
        if (other != null) {
          pin(
              node,
              Need.NAMES,
              "is needed by both " + other.substring(1) + " and " + entry.substring(1));
        }
      }
    }
  }
}
