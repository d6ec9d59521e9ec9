package dev.nodetrace.internal.graph;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/** Finds the files to which only edges of a certain kind lead, all the way from the roots. */
public final class Reachable {
  private Reachable() {}

  /** The files that are reached without a guess or a {@code try} on the way. */
  public static Set<String> whenNeeded(List<Edge> roots, Map<String, FileDependencies> reached) {
    return from(roots, reached, (file, edge) -> edge.certainty().isNeeded());
  }

  /** Those of them that no package on the way loads only on demand, from among its own files. */
  public static Set<String> withTheirPackages(
      List<Edge> roots, Map<String, FileDependencies> reached) {
    return from(
        roots,
        reached,
        (file, edge) ->
            edge.certainty() == Certainty.CERTAIN
                || (edge.certainty() == Certainty.ON_DEMAND
                    && (edge.isByName() || PackagePaths.folderOf(file).isEmpty())));
  }

  private static Set<String> from(
      List<Edge> roots, Map<String, FileDependencies> reached, BiPredicate<String, Edge> counts) {
    Set<String> found = new HashSet<>();
    ArrayDeque<Map.Entry<String, List<Edge>>> pending = new ArrayDeque<>();
    for (pending.add(Map.entry("", roots)); !pending.isEmpty(); ) {
      Map.Entry<String, List<Edge>> file = pending.remove();
      for (Edge edge : file.getValue()) {
        boolean isTaken = edge.type() == Reason.Type.INITIAL || counts.test(file.getKey(), edge);
        FileDependencies next = isTaken && edge.follow() ? reached.get(edge.target()) : null;
        if (next != null && found.add(edge.target())) {
          pending.add(Map.entry(edge.target(), next.edges()));
        }
      }
    }
    return found;
  }
}
