package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Budget.Size;
import dev.nodetrace.analyzer.internal.values.CallArguments;
import dev.nodetrace.analyzer.internal.values.EvaluationContext;
import dev.nodetrace.analyzer.internal.values.Frame;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import java.util.List;

/**
 * Finds where a file uses its own location or the working directory: {@code __dirname}, {@code
 * import.meta.url}, {@code process.cwd()} and their like. A {@link PathFlow} goes on from each.
 */
public final class DirnamePathFinder {
  private final ReferenceCollector collector;

  public DirnamePathFinder(ReferenceCollector collector) {
    this.collector = collector;
  }

  public void find(StartingPoints starts) {

    for (String name : List.of("__dirname", "__filename")) {
      for (Node variable : starts.named(name)) {
        // A declared __dirname, as ES modules make one, is reached from import.meta instead.
        if (CodeShapes.isGlobal(variable, name) && !variable.isTarget()) {
          follow(variable, collector.context().top);
        }
      }
    }
    for (Node meta : starts.moduleSyntax) {
      if (meta.is(Kind.IMPORT_META)) {
        EvaluationContext context = collector.context();
        collector.budget.question(
            Size.FULL,
            () ->
                new PathFlow(collector)
                    .run(meta, context.top, context.evaluate(meta, context.top)));
      }
    }
    for (String variable : PathGuesses.cwdVariables()) {
      for (Node name : starts.named(variable)) {
        if (name.is(Kind.NAME) && name.parent().is(Kind.MEMBER) && !name.parent().isTarget()) {
          follow(name.parent(), collector.context().top);
        }
      }
    }
    findEntry(starts.named("main"), "require");
    findEntry(starts.named("mainModule"), "process");
    for (Node name : starts.named("cwd")) {
      if (name.is(Kind.NAME)
          && (!name.parent().is(Kind.MEMBER) || !isPlainProperty(name.parent()))) {
        new CwdFlow().followName(name);
      }
    }
  }

  /** The entry's location is only known to the walk. {@code require.main === module} uses none. */
  private void findEntry(List<Node> names, String owner) {
    for (Node name : names) {
      Node main = name.parent();
      if (main.is(Kind.MEMBER) && main.object().isNamed(owner) && !main.parent().is(Kind.BINARY)) {
        collector.add(Use.LOCATES_ENTRY, "", Certainty.POSSIBLE, name);
      }
    }
  }

  /**
   * True for {@code options.cwd} and the like, which cannot be {@code process.cwd} since nothing
   * calls it.
   */
  private static boolean isPlainProperty(Node access) {
    return !CodeShapes.isCallee(access)
        && !access.parent().is(Kind.SEQUENCE)
        && !access.object().isNamed("process");
  }

  /** Follows the path that an expression evaluates to. */
  void follow(Node expression, Frame frame) {
    EvaluationContext context = collector.context();
    collector.budget.question(
        Size.FULL,
        () -> {
          if (context.conditions.isReachable(expression)) {
            new PathFlow(collector).run(expression, frame, context.evaluate(expression, frame));
          }
        });
  }

  /** Follows the result of {@code require.resolve}, for the paths that are built from it. */
  void followResolved(Node call, Frame frame) {
    new PathFlow(collector).runFromModule(call, frame, collector.context().evaluate(call, frame));
  }

  private final class CwdFlow extends BuiltinFlow {
    CwdFlow() {
      super(collector.context());
    }

    @Override
    void builtinCalled(Node call, Frame frame, Builtin function, CallArguments arguments) {
      if (function.function() == NodeFunction.CWD) {
        DirnamePathFinder.this.follow(call, frame);
      }
    }

    @Override
    protected boolean followsIntoImporters(Value value) {
      return false;
    }
  }
}
