package dev.nodetrace.internal.review;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes back the folder of a reader whose callers all name their files. The analysis proves that
 * for the importers, and this class checks that nothing else can call the reader.
 */
final class ClosedReaders {
  private ClosedReaders() {}

  /**
   * The files that need less than they did, with what they need now. Only files that lead nowhere
   * go.
   */
  static Map<String, FileDependencies> narrow(
      List<Edge> roots, Map<String, FileDependencies> reached) {
    Map<String, FileDependencies> narrowed = new HashMap<>();
    reached.forEach(
        (file, needs) -> {
          for (Reference effect : needs.facts().effects()) {
            if (effect.use() == Use.NAMED_BY_IMPORTERS) {
              FileDependencies before = narrowed.getOrDefault(file, needs);
              narrowed.put(
                  file,
                  before.withOnly(
                      before.edges().stream().filter(edge -> !isMatchAt(edge, effect)).toList()));
            }
          }
        });

    if (narrowed.isEmpty() || reached.entrySet().stream().anyMatch(ClosedReaders::loadsBlindly)) {
      return Map.of();
    }
    roots.forEach(edge -> narrowed.remove(edge.target()));
    for (FileDependencies needs : reached.values()) {
      for (Edge edge : needs.edges()) {
        if (edge.follow()
            && (edge.specifier().isEmpty() || edge.certainty() == Certainty.POSSIBLE)) {
          narrowed.remove(edge.target());
        }
      }
    }
    return narrowed;
  }

  private static boolean isMatchAt(Edge edge, Reference read) {
    return edge.line() == read.line()
        && edge.column() == read.column()
        && edge.type() == Reason.Type.ASSET
        && edge.certainty() == Certainty.POSSIBLE
        && !edge.isFolder()
        && !edge.follow();
  }

  /** Whether a file of the project loads a module by an unknown name, which may be a reader. */
  private static boolean loadsBlindly(Map.Entry<String, FileDependencies> file) {
    return PackagePaths.folderOf(file.getKey()).isEmpty()
        && file.getValue().facts().blindSpots().stream().anyMatch(spot -> spot.action().isModule());
  }
}
