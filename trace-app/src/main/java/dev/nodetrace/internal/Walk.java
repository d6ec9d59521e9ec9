package dev.nodetrace.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that the roots lead to. Threads expand files in any order; what counts as reached
 * is then decided by one breadth-first pass, so the outcome does not depend on that order.
 */
final class Walk {
  /** How often files are analysed again because more of their importers came to light. */
  private static final int MAX_ROUNDS = 8;

  private final Project project;
  private final Settings.Walking options;
  private final Map<String, Expansion> expansions = new ConcurrentHashMap<>();
  private final Set<String> scheduled = ConcurrentHashMap.newKeySet();
  private final Map<String, Boolean> ignored = new ConcurrentHashMap<>();
  private final Workers workers = new Workers();

  Walk(Project project, Settings.Walking options) {
    this.project = project;
    this.options = options;
  }

  /** The followed files, each with what it needs. */
  Map<String, Expansion> from(List<Edge> roots) {
    Map<String, Expansion> reached = untilAtRest(roots);
    for (int round = 0; round < MAX_ROUNDS && scheduleThoseWithNewImporters(reached); round++) {
      workers.runAll(options.concurrency());
      reached = untilAtRest(roots);
    }
    return reached;
  }

  private Map<String, Expansion> untilAtRest(List<Edge> roots) {
    while (true) {
      Map<String, Expansion> reached = breadthFirst(roots);
      if (reached != null) {
        return reached;
      }
      workers.runAll(options.concurrency());
    }
  }

  /** Null if some file has to be expanded first; that is then scheduled. */
  private @Nullable Map<String, Expansion> breadthFirst(List<Edge> roots) {
    Map<String, Expansion> reached = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    boolean isComplete = true;
    List<String> level = new ArrayList<>();
    addFollowed(roots, seen, level);
    for (int depth = 0; !level.isEmpty(); depth++) {
      List<String> next = new ArrayList<>();
      for (String file : level) {
        Expansion expansion =
            depth < options.depth() ? known(file) : project.expander.scopeOnly(file);
        if (expansion == null) {
          isComplete = false;
          schedule(file);
        } else {
          reached.put(file, expansion);
          addFollowed(expansion.edges(), seen, next);
        }
      }
      level = next;
    }
    return isComplete ? reached : null;
  }

  private @Nullable Expansion known(String file) {
    Expansion expansion = expansions.get(file);
    return expansion != null ? expansion : project.remembered(file);
  }

  private void addFollowed(List<Edge> edges, Set<String> seen, List<String> files) {
    for (Edge edge : edges) {
      if (edge.follow() && seen.add(edge.target()) && isWalked(edge.target())) {
        files.add(edge.target());
      }
    }
  }

  private boolean isWalked(String file) {
    return project.layout.isInBase(file) && !isIgnored(file);
  }

  boolean isIgnored(String file) {
    if (options.ignore().isEmpty()) {
      return false;
    }
    return ignored.computeIfAbsent(
        project.layout.relative(file),
        relative -> options.ignore().stream().anyMatch(test -> test.test(relative)));
  }

  private void schedule(String file) {
    if (scheduled.add(file)) {
      workers.add(() -> record(file, project.expand(file)));
    }
  }

  private void record(String file, Expansion expansion) {
    expansions.put(file, expansion);
    IntConsumer progress = options.progress();
    if (progress != null) {
      progress.accept(expansions.size());
    }
    // Under a depth limit only the breadth-first pass knows what is still within it.
    if (options.depth() == Integer.MAX_VALUE) {
      for (Edge edge : expansion.edges()) {
        String target = edge.target();
        if (edge.follow()
            && !scheduled.contains(target)
            && known(target) == null
            && isWalked(target)) {
          schedule(target);
        }
      }
    }
  }

  private boolean scheduleThoseWithNewImporters(Map<String, Expansion> reached) {
    ImportGraph graph = null;
    boolean any = false;
    for (Map.Entry<String, Expansion> entry : reached.entrySet()) {
      Expansion before = entry.getValue();
      if (before.importersSeen().isEmpty()) {
        continue;
      }
      graph = graph == null ? new ImportGraph(reached) : graph;
      if (!graph.agreesWith(before)) {
        any = true;
        ImportGraph now = graph;
        workers.add(
            () -> record(entry.getKey(), project.expand(entry.getKey(), now).after(before)));
      }
    }
    return any;
  }
}
