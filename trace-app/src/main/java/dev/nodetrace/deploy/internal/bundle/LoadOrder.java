package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.graph.Edge;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the order in which an ES bundle loads things. Node runs all that a file imports before the
 * file itself, so a pinned ES module runs before all that is bundled. Pinned CommonJS is required
 * in its turn, and needs no care.
 */
final class LoadOrder {
  /**
   * A static import, at the time when its target has run. The target is null if it is not listed.
   */
  record Step(ModuleNode importer, PlainLoad load, @Nullable ModuleNode target) {}

  private final ModuleNode first;
  private final TracedModules modules;
  private final Pins pins;
  private final List<Step> steps = new ArrayList<>();

  /** The modules that run when the bundle is loaded, and not on demand. */
  private final Set<ModuleNode> eager = new HashSet<>();

  /** The place in the steps of the last import that Node runs before the bundle. */
  private int lastEarly = -1;

  LoadOrder(ModuleNode first, TracedModules modules, Pins pins) {
    this.first = first;
    this.modules = modules;
    this.pins = pins;
    if (modules.runsAsModule(first)) {
      findSteps();
    }
  }

  private void findSteps() {
    record Open(ModuleNode node, @Nullable Step arrival, Iterator<PlainLoad> loads) {}
    eager.add(first);
    ArrayDeque<Open> stack =
        new ArrayDeque<>(List.of(new Open(first, null, first.loads().iterator())));
    while (!stack.isEmpty()) {
      Open open = stack.element();
      if (!open.loads().hasNext()) {
        Optional.ofNullable(stack.pop().arrival()).ifPresent(steps::add);
        continue;
      }
      Step step = stepOf(open.node(), open.loads().next());
      ModuleNode target = step == null ? null : step.target();
      if (step == null || (target != null && !eager.add(target))) {
        continue;
      }
      if (target != null && target.isModern() && !pins.isPinned(target)) {
        stack.push(new Open(target, step, target.loads().iterator()));
      } else {
        lastEarly = runsEarly(step) ? steps.size() : lastEarly;
        steps.add(step);
      }
    }
  }

  /** Null for what is loaded on demand, for a builtin, and for types, which a compiler drops. */
  private @Nullable Step stepOf(ModuleNode importer, PlainLoad load) {
    Edge edge = importer.targets.get(load);
    if (!load.isStatic()
        || (edge == null
            ? FileTypes.isBuiltin(load.specifier())
            : edge.certainty() == Reference.Certainty.GUARDED)) {
      return null;
    }
    return new Step(importer, load, edge == null ? null : modules.node(edge.target()));
  }

  /** Whether the bundle keeps this as an import of its own. */
  boolean runsEarly(Step step) {
    ModuleNode target = step.target();
    return target == null
        || (pins.isPinned(target)
            && (modules.runsAsModule(target) || step.load().form() == PlainLoad.Form.STAR));
  }

  boolean isEager(ModuleNode node) {
    return eager.contains(node);
  }

  /**
   * The pinned scripts to import first of all, so that CommonJS keeps its place among ES modules.
   */
  List<Step> toImportFirst() {
    List<Step> early =
        steps.subList(0, lastEarly + 1).stream()
            .filter(
                step ->
                    step.target() != null
                        && step.target().scan != null
                        && pins.isPinned(step.target()))
            .toList();
    return early.stream().allMatch(this::runsEarly) ? List.of() : early;
  }

  /** The bundled modules that would run at another time than they do, each with the reason. */
  Map<ModuleNode, String> misplaced() {
    Map<ModuleNode, String> found = new LinkedHashMap<>();
    if (!modules.runsAsModule(first) || pins.isPinned(first)) {
      return found;
    }
    for (Step step : steps.subList(0, Math.max(0, lastEarly))) {
      ModuleNode target = step.target();
      if (target != null && (step.load().form() == PlainLoad.Form.BARE || actsWhenLoaded(target))) {
        found.put(
            target,
            "must run before \""
                + steps.get(lastEarly).load().specifier()
                + "\", which is not bundled");
      }
    }
    for (ModuleNode node : pins.bundledFrom(first)) {
      for (PlainLoad load : eager.contains(node) ? List.<PlainLoad>of() : node.loads()) {
        Step step = stepOf(node, load);
        if (step != null && runsEarly(step) && !eager.contains(step.target())) {
          found.put(
              node,
              "is loaded on demand, and imports \""
                  + load.specifier()
                  + "\", which is not bundled");
        }
      }
    }
    addStarredCommonJs(first, new HashSet<>(), found);
    return found;
  }

  private static boolean actsWhenLoaded(ModuleNode node) {
    return node.isOwn() && node.scan != null && node.scan.actsWhenLoaded;
  }

  /** Only Node can tell the names that {@code export * from} takes from CommonJS for the entry. */
  private void addStarredCommonJs(
      ModuleNode node, Set<ModuleNode> seen, Map<ModuleNode, String> found) {
    node.targets.forEach(
        (load, edge) -> {
          ModuleNode target = modules.node(edge.target());
          if (load.form() != PlainLoad.Form.STAR || pins.isPinned(target) || !seen.add(target)) {
            return;
          }
          if (target.isModern() && target.scan != null && !target.scan.usesExports) {
            addStarredCommonJs(target, seen, found);
          } else {
            found.put(target, "gives its exports to the entry");
          }
        });
  }
}
