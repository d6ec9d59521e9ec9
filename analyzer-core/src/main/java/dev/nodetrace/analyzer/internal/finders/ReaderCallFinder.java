package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.EvaluationContext;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.List;

/**
 * Finds the exact files behind a reader of the project, such as {@code export const icon = (name)
 * => readFileSync("icons/" + name)}. If every caller names its file, the folder is not needed.
 */
public final class ReaderCallFinder {
  private final ReferenceCollector collector;

  public ReaderCallFinder(ReferenceCollector collector) {
    this.collector = collector;
  }

  /** Several reads may share one pattern, so either all of a file's reads are known or none. */
  public void find() {
    List<Node> reads = collector.readsNamedByCallers();
    if (reads.isEmpty()) {
      return;
    }
    collector.needImporters();
    PathReferences targets = new PathReferences(collector);
    EvaluationContext context = collector.newContext();
    for (Node read : reads) {
      if (!read.is(Kind.CALL) || read.argumentCount() == 0 || !collector.isOwn(read)) {
        return;
      }
      for (Value path : Values.options(context.forcedForAllCalls(read.argument(0)))) {
        if (!(path instanceof Text text) || Holes.in(text.text())) {
          return;
        }
        targets.add(Use.READ, text, read);
      }
    }
    reads.forEach(
        read ->
            collector.add(
                Use.NAMED_BY_IMPORTERS, String.valueOf(read.start()), Certainty.POSSIBLE, read));
  }
}
