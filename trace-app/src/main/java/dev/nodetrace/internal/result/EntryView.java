package dev.nodetrace.internal.result;

import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one entry of a trace needs by itself. Immutable.
 *
 * @param roots the edges to the entry and to the included files
 * @param differences the files that need less for this entry alone than for all together
 */
public record EntryView(List<Edge> roots, Map<String, FileDependencies> differences) {

  /** The absolute names of its files, given what each file needs for all entries together. */
  Set<String> files(Map<String, FileDependencies> together) {
    Set<String> files = new HashSet<>();
    Set<String> followed = new HashSet<>();
    ArrayDeque<Edge> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Edge edge = pending.remove();
      String file = edge.target();
      files.add(file);
      FileDependencies next =
          edge.follow() && followed.add(file)
              ? differences.getOrDefault(file, together.get(file))
              : null;
      if (next != null) {
        pending.addAll(next.edges());
      }
    }
    return files;
  }
}
