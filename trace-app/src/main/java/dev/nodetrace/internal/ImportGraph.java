package dev.nodetrace.internal;

import dev.nodetrace.analyzer.internal.model.Neighbours.Importer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Who loads whom, among the files of a trace so far. */
final class ImportGraph {
  static final ImportGraph EMPTY = new ImportGraph(Map.of());

  private final Map<String, List<Importer>> importers = new HashMap<>();

  /** The importers of a file come in the order of the map. */
  ImportGraph(Map<String, Expansion> expansions) {
    expansions.forEach(
        (file, expansion) -> {
          for (Edge edge : expansion.edges()) {
            if (!edge.specifier().isEmpty()) {
              importers
                  .computeIfAbsent(edge.target(), unused -> new ArrayList<>(2))
                  .add(new Importer(file, edge.specifier()));
            }
          }
        });
  }

  boolean isEmpty() {
    return importers.isEmpty();
  }

  List<Importer> importersOf(String file) {
    List<Importer> sorted = new ArrayList<>(importers.getOrDefault(file, List.of()));
    sorted.sort((a, b) -> describe(a).compareTo(describe(b)));
    return sorted;
  }

  /** Whether the expansion was made with what this graph says. */
  boolean agreesWith(Expansion expansion) {
    for (Map.Entry<String, List<Importer>> seen : expansion.importersSeen().entrySet()) {
      if (!describe(importersOf(seen.getKey())).equals(describe(seen.getValue()))) {
        return false;
      }
    }
    return true;
  }

  static String describe(List<Importer> importers) {
    StringBuilder text = new StringBuilder();
    importers.forEach(importer -> text.append(describe(importer)).append('\0'));
    return text.toString();
  }

  private static String describe(Importer importer) {
    return importer.path() + '\0' + importer.specifier();
  }
}
