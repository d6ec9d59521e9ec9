package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Numeric;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works backwards from an expression to the values that it may have, without running anything. For
 * {@code require(name)} it evaluates {@code name}, which leads to the assignments to that variable,
 * and so on. Results are remembered in the {@link Frame}.
 */
final class Evaluator {
  /** The value of whatever the budget left no steps for. */
  static final Value GAVE_UP = Values.cutBy(Limit.STEPS);

  private static final int MAX_DEPTH = 160;
  private static final int RESERVED_FRACTION = 16;

  private final EvaluationContext context;
  private int depth;

  Evaluator(EvaluationContext context) {
    this.context = context;
  }

  Value evaluate(Node node, Frame outer) {
    if (node.is(Kind.STRING)) {
      return CodeShapes.isShortString(node)
          ? Values.text(node.text())
          : Values.cutBy(Limit.STRING_LENGTH);
    }
    Frame frame = outer.around(node.parent());
    Value known = frame.values.get(node);
    if (known != null) {
      return known;
    }
    if (depth >= MAX_DEPTH || !context.budget.step()) {
      return GAVE_UP;
    }
    // If the expression is reached again while it is being evaluated, it counts as no value there.
    // Variables handles the cycles of variables, as in x = x + "/a".
    if (!node.is(Kind.IDENTIFIER)) {
      frame.values.put(node, Values.NOTHING);
    }
    int mark = context.budget.mark();
    int kept = context.budget.reserve(RESERVED_FRACTION);
    depth++;
    Value value = context.importers.hidePathsOfImporters(node, compute(node, frame));
    depth--;
    context.budget.release(kept);
    if (context.budget.isWorthRetrying(mark)) {
      frame.values.remove(node);
    } else {
      frame.values.put(node, value);
    }
    return value;
  }

  private Value compute(Node node, Frame frame) {
    return switch (node.kind()) {
      case NUMBER -> new Numeric(node.number());
      case TRUE -> Constant.TRUE;
      case FALSE -> Constant.FALSE;
      case NULL -> Constant.NULL;
      case EMPTY -> Constant.UNDEFINED;
      case IDENTIFIER -> context.variables.read(node, frame);
      case THIS -> context.classes.self(node, frame);
      case SUPER -> context.classes.parentOf(node, frame);
      case IMPORT_META -> new Builtin("import.meta", context.pathOf(node));
      case OBJECT, ARRAY, FUNCTION, CLASS, REGEX -> new Allocated(node, frame);
      case TEMPLATE -> concat(node.children(), frame);
      case TAGGED_TEMPLATE -> taggedTemplate(node, frame);
      case MEMBER -> context.member(evaluate(node.object(), frame), node.property().text());
      case INDEX ->
          context.properties.index(
              evaluate(node.object(), frame), context.forced(node.property(), frame));
      case CALL, NEW -> context.calls.evaluate(node, frame);
      case DYNAMIC_IMPORT ->
          context.modules.load(evaluate(node.operand(), frame), context.pathOf(node), true);
      case SEQUENCE -> evaluate(node.lastChild(), frame);
      case CONDITIONAL -> conditional(node, frame);
      case UNARY -> unary(node, frame);
      case BINARY -> binary(node, frame);
      case ASSIGN ->
          node.operator() == Operator.ASSIGN ? evaluate(node.value(), frame) : binary(node, frame);
      default -> Values.DYNAMIC;
    };
  }

  private Value taggedTemplate(Node node, Frame frame) {
    boolean raw =
        evaluate(node.callee(), frame) instanceof Builtin tag
            && tag.function() == NodeFunction.STRING_RAW;
    return raw ? evaluate(node.lastChild(), frame) : Values.DYNAMIC;
  }

  private Value conditional(Node node, Frame frame) {
    Boolean test = context.conditions.truth(node.test());
    if (test != null) {
      return evaluate(test ? node.whenTrue() : node.whenFalse(), frame);
    }
    return Values.union(evaluate(node.whenTrue(), frame), evaluate(node.whenFalse(), frame));
  }

  private Value unary(Node node, Frame frame) {
    return switch (node.operator()) {
      // A promise is taken for the value that it settles to.
      case AWAIT -> evaluate(node.operand(), frame);
      case VOID -> Constant.UNDEFINED;
      case NOT -> negate(context.conditions.truth(node.operand()));
      case NEGATE ->
          evaluate(node.operand(), frame) instanceof Numeric numeric
              ? new Numeric(-numeric.number())
              : Values.DYNAMIC;
      default -> Values.DYNAMIC;
    };
  }

  private static Value negate(@Nullable Boolean truth) {
    return truth == null ? Values.DYNAMIC : Values.bool(!truth);
  }

  private Value binary(Node node, Frame frame) {
    Node left = node.left();
    Node right = node.right();
    return switch (node.operator()) {
      case ADD -> sum(node, frame);
      case OR ->
          Objects.equals(context.conditions.truth(left), true)
              ? evaluate(left, frame)
              : Values.union(Values.truthy(evaluate(left, frame)), evaluate(right, frame));
      case NULLISH ->
          Objects.equals(context.conditions.truth(left), true)
              ? evaluate(left, frame)
              : Values.union(Values.defined(evaluate(left, frame)), evaluate(right, frame));
      // If the left side is the result, it is falsy, and no falsy value names a file.
      case AND ->
          Objects.equals(context.conditions.truth(left), false)
              ? Constant.FALSE
              : Values.union(Constant.FALSE, evaluate(right, frame));
      case SUBTRACT ->
          evaluate(left, frame) instanceof Numeric a && evaluate(right, frame) instanceof Numeric b
              ? new Numeric(a.number() - b.number())
              : Values.DYNAMIC;
      default -> Values.DYNAMIC;
    };
  }

  /** Adds up {@code a + b + c} in a loop, so that a very long sum cannot overflow the stack. */
  private Value sum(Node node, Frame frame) {
    List<Node> terms = new ArrayList<>();
    Node rest = node;
    do {
      terms.add(rest.right());
      rest = rest.left();
      if (terms.size() % 16 == 0 && !context.budget.step()) {
        return GAVE_UP;
      }
    } while (rest.is(Kind.BINARY) && rest.operator() == Operator.ADD);
    Value total = context.forced(rest, frame);
    for (int i = terms.size() - 1; i >= 0; i--) {
      if (!context.budget.step()) {
        return add(total, GAVE_UP);
      }
      total = add(total, context.forced(terms.get(i), frame));
    }
    return total;
  }

  private Value add(Value left, Value right) {
    if (left instanceof Numeric a && right instanceof Numeric b) {
      return new Numeric(a.number() + b.number());
    }
    // The sum of an unknown and a number may be a number, whose digits are not those of the two.
    if (left instanceof Unknown && right instanceof Numeric) {
      return left;
    }
    if (left instanceof Numeric && right instanceof Unknown) {
      return right;
    }
    return hasNumber(left) && hasNumber(right) ? Values.DYNAMIC : context.concat(left, right);
  }

  private static boolean hasNumber(Value value) {
    return Values.options(value).stream().anyMatch(option -> option instanceof Numeric);
  }

  private Value concat(List<Node> parts, Frame frame) {
    Value total = Values.text("");
    for (Node part : parts) {
      total = context.concat(total, context.forced(part, frame));
    }
    return total;
  }
}
