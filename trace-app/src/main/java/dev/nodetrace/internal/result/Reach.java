package dev.nodetrace.internal.result;

import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.internal.bounds.Bound;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.project.Withheld;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a walk has reached.
 *
 * @param roots the edges to the entries, and to what the user and the start command name
 * @param files each file that is followed, with what it needs by itself
 * @param repeated the listed bounds that have the very same parts as one of the others
 * @param privateFiles the secrets and the local files that are listed
 * @param behindBounds the files that are followed only for a bound
 * @param problems what kept a search for bounds from finishing
 */
public record Reach(
    List<Edge> roots,
    Map<String, FileDependencies> files,
    List<Bound> bounds,
    List<Bound> repeated,
    Set<String> behindBounds,
    List<Withheld> withheld,
    List<String> privateFiles,
    List<Problem> problems) {
  /** What each file needs, with the edges of the listed bounds that it holds after its own. */
  public Map<String, FileDependencies> withBounds() {
    Map<String, List<Edge>> byHolder = new LinkedHashMap<>();
    for (Bound bound : bounds) {
      if (bound.isListed()) {
        // The line of an unknown means nothing in another file.
        boolean isElsewhere = !bound.holder().equals(bound.origin().file());
        List<Edge> edges = byHolder.computeIfAbsent(bound.holder(), unused -> new ArrayList<>());
        bound
            .edges()
            .forEach(edge -> edges.add(isElsewhere && edge.line() > 0 ? edge.unplaced() : edge));
      }
    }
    Map<String, FileDependencies> all = new LinkedHashMap<>(files);
    Set<String> unnamed = new HashSet<>(byHolder.keySet());
    byHolder.forEach(
        (holder, edges) ->
            all.put(holder, all.getOrDefault(holder, FileDependencies.NONE).with(edges)));
    unnamed.removeAll(files.keySet());
    for (FileDependencies file : unnamed.isEmpty() ? List.<FileDependencies>of() : files.values()) {
      file.edges().forEach(edge -> unnamed.remove(edge.target()));
    }
    for (Bound bound : bounds) {
      // A package.json that Node does not read is listed for the dependencies that it declares.
      if (bound.isListed() && unnamed.remove(bound.holder())) {
        Bound.Origin origin = bound.origin();
        Edge edge = Edge.passing(bound.holder(), origin.line(), origin.column());
        all.computeIfPresent(origin.file(), (file, needs) -> needs.with(List.of(edge)));
      }
    }
    return all;
  }

  /** For each file that only bounds list, the origin of the first that does. */
  Map<String, Bound.Origin> origins() {
    Map<String, Bound.Origin> origins = new HashMap<>();
    if (bounds.stream().noneMatch(Bound::isListed)) {
      return origins;
    }
    Set<String> met = new HashSet<>();
    roots.forEach(edge -> met.add(edge.target()));
    files.forEach(
        (file, needs) ->
            (behindBounds.contains(file) ? List.<Edge>of() : needs.edges())
                .forEach(edge -> met.add(edge.target())));
    Set<String> unfollowed = new HashSet<>(behindBounds);
    for (Bound bound : bounds) {
      for (ArrayDeque<Edge> pending =
              new ArrayDeque<>(bound.isListed() ? bound.edges() : List.of());
          !pending.isEmpty(); ) {
        Edge edge = pending.remove();
        if (met.add(edge.target())) {
          origins.put(edge.target(), bound.origin());
        }
        if (edge.follow() && unfollowed.remove(edge.target())) {
          pending.addAll(files.getOrDefault(edge.target(), FileDependencies.NONE).edges());
        }
      }
    }
    return origins;
  }
}
