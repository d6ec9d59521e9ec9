package dev.nodetrace.internal.walk;

import dev.nodetrace.analyzer.internal.model.OtherFiles.Importer;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Finds the entries that share a loader with another entry. If two pages both call {@code
 * load(name)}, each needs only the names that it passes itself, so each needs a walk of its own.
 */
final class SharedLoaders {
  private SharedLoaders() {}

  /**
   * The positions, among the entries' roots, of those that reach a loader but not all its
   * importers.
   */
  static BitSet entriesAmong(
      List<List<Edge>> roots, Map<String, FileDependencies> reached, Set<String> loaders) {
    BitSet sharing = new BitSet();
    if (loaders.isEmpty()) {
      return sharing;
    }
    Map<String, BitSet> entriesByFile = entriesByFile(roots, reached);
    for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
      if (!loaders.contains(file.getKey())) {
        continue;
      }
      for (List<Importer> importers : file.getValue().importersSeen().values()) {
        for (Importer importer : importers) {
          BitSet without = new BitSet();
          without.or(entriesByFile.getOrDefault(file.getKey(), without));
          without.andNot(entriesByFile.getOrDefault(importer.path(), new BitSet()));
          sharing.or(without);
        }
      }
    }
    return sharing;
  }

  private static Map<String, BitSet> entriesByFile(
      List<List<Edge>> roots, Map<String, FileDependencies> reached) {
    Map<String, BitSet> entriesByFile = new HashMap<>();
    Set<String> changed = new LinkedHashSet<>();
    for (int entry = 0; entry < roots.size(); entry++) {
      BitSet only = new BitSet();
      only.set(entry);
      passOn(only, roots.get(entry), entriesByFile, changed);
    }
    while (!changed.isEmpty()) {
      String file = changed.iterator().next();
      changed.remove(file);
      FileDependencies dependencies = reached.get(file);
      if (dependencies != null) {
        passOn(
            Objects.requireNonNull(entriesByFile.get(file)),
            dependencies.edges(),
            entriesByFile,
            changed);
      }
    }
    return entriesByFile;
  }

  private static void passOn(
      BitSet entries, List<Edge> edges, Map<String, BitSet> entriesByFile, Set<String> changed) {
    for (Edge edge : edges) {
      if (edge.follow()) {
        BitSet known = entriesByFile.computeIfAbsent(edge.target(), unused -> new BitSet());
        int before = known.cardinality();
        known.or(entries);
        if (known.cardinality() > before) {
          changed.add(edge.target());
        }
      }
    }
  }
}
