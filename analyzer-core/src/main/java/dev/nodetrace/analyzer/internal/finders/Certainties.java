package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.guesses.DevelopmentGuesses;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import java.util.List;

/** Tells from the code around a load whether the program can do without what it loads. */
final class Certainties {
  private Certainties() {}

  static Certainty at(Node node) {
    Certainty certainty = Certainty.CERTAIN;
    int left = CodeShapes.MAX_ANCESTORS;
    for (Node at = node; !at.is(Kind.PROGRAM) && left-- > 0; at = at.parent()) {
      Node parent = at.parent();
      // A catch block counts too: what it loads is needed only if the first choice is missing.
      if ((CodeShapes.isTryOrCatch(at) && !rethrows(parent))
          || ("catch".equals(CodeShapes.memberName(parent)) && at.indexInParent() == 0)) {
        return Certainty.GUARDED;
      }
      if (parent.is(Kind.FUNCTION)
          && parent.parent().is(Kind.CALL)
          && parent.function().is(Kind.PROGRAM)
          && !isCallbackOfMethod(parent)) {
        // A wrapper around the whole file, as in (function () { ... })(), runs at once.
        continue;
      }
      if (parent.is(Kind.FUNCTION) || parent.is(Kind.IF) || parent.is(Kind.TRY)) {
        certainty = Certainty.ON_DEMAND;
      }
    }
    return certainty;
  }

  /**
   * As in {@code program.command("build").action(() => build())}, which runs only for that command.
   */
  private static boolean isCallbackOfMethod(Node function) {
    String method = CodeShapes.memberName(function.parent().callee());
    return function.indexInParent() > 0
        && method != null
        && !method.equals("call")
        && !method.equals("apply");
  }

  /**
   * Whether the catch block ends the attempt, as in <code>catch { throw new Error("…") }</code>.
   */
  private static boolean rethrows(Node attempt) {
    List<Node> statements = attempt.child(1).lastChild().children();
    Node last = statements.isEmpty() ? attempt : statements.get(statements.size() - 1);
    return last.is(Kind.THROW)
        && attempt.child(1).descendants(Kind.IF, Kind.RETURN, Kind.TRY, Kind.JUMP).isEmpty();
  }

  /** Whether the node stands behind a test for development. */
  static boolean isForDevelopment(Node node) {
    int left = CodeShapes.MAX_ANCESTORS;
    for (Node at = node; !at.is(Kind.PROGRAM) && left-- > 0; at = at.parent()) {
      if (DevelopmentGuesses.isForDevelopment(at)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a failure at the node is caught. */
  static boolean isGuarded(Node node) {
    return at(node) == Certainty.GUARDED;
  }

  /**
   * Whether a failure at the node is caught, or it runs only after a call in a test, such as {@code
   * if (await exists(file))}.
   */
  static boolean mayBeTested(Node node) {
    int left = CodeShapes.MAX_ANCESTORS;
    for (Node at = node; !at.is(Kind.PROGRAM) && left-- > 0; at = at.parent()) {
      Node parent = at.parent();
      boolean isBranch =
          at.indexInParent() > 0
              && (parent.is(Kind.IF)
                  || parent.is(Kind.CONDITIONAL)
                  || (parent.is(Kind.BINARY) && parent.operator() == Operator.AND));
      if (isBranch
          && (parent.child(0).is(Kind.CALL) || !parent.child(0).descendants(Kind.CALL).isEmpty())) {
        return true;
      }
    }
    return isGuarded(node);
  }

  /** As in {@code if (!exists(file)) throw new Error("…")}, which makes the file no less needed. */
  static boolean throwsIfFalse(Node call) {
    Node test = call.parent();
    if (!test.is(Kind.UNARY)
        || test.operator() != Operator.NOT
        || !test.parent().is(Kind.IF)
        || test.indexInParent() != 0) {
      return false;
    }
    Node branch = test.parent().whenTrue();
    return (branch.is(Kind.BLOCK) && branch.childCount() > 0 ? branch.lastChild() : branch)
        .is(Kind.THROW);
  }
}
