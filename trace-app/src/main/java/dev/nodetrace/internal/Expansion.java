package dev.nodetrace.internal;

import dev.nodetrace.analyzer.internal.model.Neighbours;
import dev.nodetrace.analyzer.internal.model.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that one file needs. It depends on the files and the options, never on the walk.
 *
 * @param consulted the other files whose contents went into it
 * @param importersSeen what it was told of who loads which file; empty if that cannot change it
 * @param isSound false if a fault may have cut it short, so that it must not be kept
 * @param isGone whether the file turned out not to be there
 */
record Expansion(
    List<Edge> edges,
    List<Problem> problems,
    boolean isModule,
    Set<String> consulted,
    Map<String, List<Neighbours.Importer>> importersSeen,
    boolean isSound,
    boolean isGone) {

  /** This one, and the edges of an earlier one too: knowing more must never lose a file. */
  Expansion after(Expansion earlier) {
    Set<String> targets = new HashSet<>();
    edges.forEach(edge -> targets.add(edge.follow() + edge.target()));
    List<Edge> all = new ArrayList<>(edges);
    for (Edge edge : earlier.edges) {
      if (targets.add(edge.follow() + edge.target())) {
        all.add(edge);
      }
    }
    return new Expansion(all, problems, isModule, consulted, importersSeen, isSound, isGone);
  }
}
