package dev.nodetrace.internal.bounds;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells whether some package may have to compile TypeScript while the program runs. */
final class TypeScriptUse {
  private final Map<String, FileDependencies> reached;
  private final AnalysisOptions options;
  private @Nullable Boolean answer;

  TypeScriptUse(Map<String, FileDependencies> reached, AnalysisOptions options) {
    this.reached = reached;
    this.options = options;
  }

  /**
   * True if the trace has a TypeScript file of the project that is handed over or only perhaps
   * loaded. One that is plainly imported is compiled along with the entry, by whatever compiles
   * that.
   */
  synchronized boolean isHandedOver() {
    if (answer == null) {
      answer = search();
    }
    return answer;
  }

  private boolean search() {
    Set<String> imported = new HashSet<>();
    Set<String> handed = new HashSet<>();
    for (FileDependencies needs : reached.values()) {
      for (Edge edge : needs.edges()) {
        if (FileTypes.isTypeScript(edge.target()) && !options.isInstalled(edge.target())) {
          (edge.type() == Reason.Type.DEPENDENCY && edge.certainty() != Certainty.POSSIBLE
                  ? imported
                  : handed)
              .add(edge.target());
        }
      }
    }
    // A file with no edge to it is a root: the entry, or what a bound or an option adds.
    long roots =
        reached.keySet().stream()
            .filter(
                file ->
                    FileTypes.isTypeScript(file)
                        && !options.isInstalled(file)
                        && !imported.contains(file))
            .count();
    return !handed.isEmpty()
        || roots > 1
        || (roots == 1 && !FileTypes.isTypeScript(reached.keySet().iterator().next()));
  }
}
