package dev.nodetrace.internal;

import dev.nodetrace.Reason;
import dev.nodetrace.Warning;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Sorts a finished walk into listed files, reasons, warnings and notices. */
final class Graph {
  final SortedSet<String> files = new TreeSet<>();
  final SortedSet<String> esmFiles = new TreeSet<>();
  final NavigableMap<String, FileReason> reasons = new TreeMap<>();
  final SortedSet<Warning> warnings = new TreeSet<>(Graph::compare);
  final SortedSet<Warning> notices = new TreeSet<>(Graph::compare);

  private final Layout layout;
  private final Predicate<String> isIgnored;
  private final Map<String, FileReason> byName = new HashMap<>();

  Graph(Layout layout, Needs roots, Map<String, Expansion> reached, Predicate<String> isIgnored) {
    this.layout = layout;
    this.isIgnored = isIgnored;
    addReasons(roots.edges);
    reached.values().forEach(expansion -> addReasons(expansion.edges()));
    addCauses("", roots.edges, true);
    addProblems(".", roots.problems, true);
    Set<String> certain = certainlyLoaded(roots.edges, reached);
    List<String> leftOut = new ArrayList<>();
    // In order of name, so that each file's causes arrive sorted.
    for (var entries = reasons.entrySet().iterator(); entries.hasNext(); ) {
      Map.Entry<String, FileReason> entry = entries.next();
      String file = entry.getKey();
      FileReason reason = entry.getValue();
      Expansion expansion = reached.get(reason.name);
      if (expansion != null) {
        add(file, expansion, certain.contains(reason.name));
      }
      if (expansion != null && expansion.isGone()) {
        entries.remove();
      } else if (reason.ignored()) {
        leftOut.add(file);
      }
    }
    // Paths share long beginnings and are slow to sort; a sorted set is copied without comparing.
    files.addAll(reasons.navigableKeySet());
    for (String file : leftOut) {
      files.remove(file);
    }
  }

  private void addReasons(List<Edge> edges) {
    for (Edge edge : edges) {
      String target = edge.target();
      if (!byName.containsKey(target) && layout.isInBase(target)) {
        FileReason reason = new FileReason(target, isIgnored.test(target));
        byName.put(target, reason);
        reasons.put(layout.relative(target), reason);
      }
    }
  }

  private void add(String file, Expansion expansion, boolean isCertain) {
    addCauses(file, expansion.edges(), isCertain);
    addProblems(file, expansion.problems(), isCertain);
    if (expansion.isModule()) {
      esmFiles.add(file);
    }
  }

  /** The files that no guess and no {@code try} lies before. Only their misses can be sure ones. */
  private static Set<String> certainlyLoaded(List<Edge> roots, Map<String, Expansion> reached) {
    Set<String> certain = new HashSet<>();
    ArrayDeque<List<Edge>> pending = new ArrayDeque<>(List.of(roots));
    while (!pending.isEmpty()) {
      for (Edge edge : pending.poll()) {
        boolean isSure =
            edge.certainty() == Certainty.CERTAIN
                || edge.certainty() == Certainty.ON_DEMAND
                || edge.type() == Reason.Type.INITIAL;
        Expansion next = isSure && edge.follow() ? reached.get(edge.target()) : null;
        if (next != null && certain.add(edge.target())) {
          pending.add(next.edges());
        }
      }
    }
    return certain;
  }

  private void addCauses(String parent, List<Edge> edges, boolean isCertain) {
    for (Edge edge : edges) {
      FileReason reason = byName.get(edge.target());
      if (reason != null) {
        reason.add(parent, edge);
      } else if (edge.certainty() != Certainty.POSSIBLE || edge.type() == Reason.Type.DEPENDENCY) {
        addOutside(parent, edge, isCertain);
      }
    }
  }

  private void addOutside(String parent, Edge edge, boolean isCertain) {
    if (isIgnored.test(edge.target())) {
      return;
    }
    String outside = layout.relative(edge.target());
    int up = 0;
    while (outside.startsWith("../", up)) {
      up += 3;
    }
    String message =
        outside
            + " is needed, but lies outside the base; use "
            + outside.substring(0, Math.max(2, up - 1))
            + " as the base";
    boolean isSure = isCertain || edge.type() == Reason.Type.DEPENDENCY;
    (isSure ? warnings : notices)
        .add(
            new Warning(
                "OUTSIDE_BASE",
                parent.isEmpty() ? "." : parent,
                edge.line(),
                edge.column(),
                message));
  }

  private void addProblems(String file, List<Problem> problems, boolean isCertain) {
    for (Problem problem : problems) {
      boolean isExpected =
          problem.expected() || (!isCertain && isOnlyMissedIfLoaded(problem.code()));
      (isExpected ? notices : warnings)
          .add(
              new Warning(
                  problem.code(), file, problem.line(), problem.column(), problem.message()));
    }
  }

  private static boolean isOnlyMissedIfLoaded(String code) {
    return code.equals("UNRESOLVED_MODULE")
        || code.equals("BLIND_SPOT")
        || code.equals("PARSE_ERROR");
  }

  private static int compare(Warning a, Warning b) {
    int order = a.file().compareTo(b.file());
    order = order != 0 ? order : Integer.compare(a.line(), b.line());
    order = order != 0 ? order : Integer.compare(a.column(), b.column());
    return order != 0 ? order : a.message().compareTo(b.message());
  }
}
