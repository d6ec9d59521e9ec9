package dev.nodetrace.analyzer.internal.values;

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

/** From an expression to the values that it may have. */
final class Evaluator {
  static final Value GAVE_UP = new Unknown("it takes too many steps to work out", false);
  private static final int MAX_DEPTH = 160;
  private static final int RESERVED_FRACTION = 16;

  private final Session session;
  private int depth;

  Evaluator(Session session) {
    this.session = session;
  }

  Value evaluate(Node node, Frame context) {
    if (node.is(Kind.STRING)) {
      return Syntax.isShortString(node) ? Values.text(node.text()) : Values.DYNAMIC;
    }
    Frame frame = context.around(node.parent());
    Value known = frame.values.get(node);
    if (known != null) {
      return known;
    }
    if (depth >= MAX_DEPTH || !session.step()) {
      return GAVE_UP;
    }
    // A value that depends on itself adds nothing to itself. Variables break their own cycles.
    if (!node.is(Kind.IDENTIFIER)) {
      frame.values.put(node, Values.NOTHING);
    }
    int exhaustedBefore = session.hasAmpleBudget() ? Integer.MAX_VALUE : session.timesExhausted();
    int kept = session.reserve(RESERVED_FRACTION);
    depth++;
    Value value = session.importers.withoutTheirPaths(node, compute(node, frame));
    depth--;
    session.release(kept);
    if (session.timesExhausted() > exhaustedBefore) {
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
      case IDENTIFIER -> session.variables.read(node, frame);
      case THIS -> session.classes.self(node, frame);
      case SUPER -> session.classes.parentOf(node, frame);
      case IMPORT_META -> new Builtin("import.meta", session.pathOf(node));
      case OBJECT, ARRAY, FUNCTION, CLASS, REGEX -> new Allocated(node, frame);
      case TEMPLATE -> concat(node.children(), frame);
      case TAGGED_TEMPLATE -> taggedTemplate(node, frame);
      case MEMBER -> session.member(evaluate(node.child(0), frame), node.child(1).text());
      case INDEX ->
          session.properties.index(
              evaluate(node.child(0), frame), session.forced(node.child(1), frame));
      case CALL, NEW -> session.calls.evaluate(node, frame);
      case DYNAMIC_IMPORT ->
          session.modules.load(evaluate(node.child(0), frame), session.pathOf(node), true);
      case SEQUENCE -> evaluate(node.child(node.childCount() - 1), frame);
      case CONDITIONAL -> conditional(node, frame);
      case UNARY -> unary(node, frame);
      case BINARY -> binary(node, frame);
      case ASSIGN ->
          node.operator() == Operator.ASSIGN ? evaluate(node.child(1), frame) : binary(node, frame);
      default -> Values.DYNAMIC;
    };
  }

  private Value taggedTemplate(Node node, Frame frame) {
    boolean raw =
        evaluate(node.child(0), frame) instanceof Builtin b && b.name().equals("String.raw");
    return raw ? evaluate(node.child(1), frame) : Values.DYNAMIC;
  }

  private Value conditional(Node node, Frame frame) {
    Boolean test = session.conditions.truth(node.child(0));
    if (test != null) {
      return evaluate(node.child(test ? 1 : 2), frame);
    }
    return Values.union(evaluate(node.child(1), frame), evaluate(node.child(2), frame));
  }

  private Value unary(Node node, Frame frame) {
    return switch (node.operator()) {
      // A promise is taken for the value that it settles to.
      case AWAIT -> evaluate(node.child(0), frame);
      case VOID -> Constant.UNDEFINED;
      case NOT -> negate(session.conditions.truth(node.child(0)));
      case NEGATE ->
          evaluate(node.child(0), frame) instanceof Numeric numeric
              ? new Numeric(-numeric.number())
              : Values.DYNAMIC;
      default -> Values.DYNAMIC;
    };
  }

  private static Value negate(@Nullable Boolean truth) {
    return truth == null ? Values.DYNAMIC : Values.bool(!truth);
  }

  private Value binary(Node node, Frame frame) {
    Node left = node.child(0);
    Node right = node.child(1);
    return switch (node.operator()) {
      case ADD -> sum(node, frame);
      case OR ->
          Objects.equals(session.conditions.truth(left), true)
              ? evaluate(left, frame)
              : Values.union(Values.truthy(evaluate(left, frame)), evaluate(right, frame));
      case NULLISH ->
          Objects.equals(session.conditions.truth(left), true)
              ? evaluate(left, frame)
              : Values.union(Values.defined(evaluate(left, frame)), evaluate(right, frame));
      // Whatever the left side is when it is the result, it names no file.
      case AND ->
          Objects.equals(session.conditions.truth(left), false)
              ? Constant.FALSE
              : Values.union(Constant.FALSE, evaluate(right, frame));
      case SUBTRACT ->
          evaluate(left, frame) instanceof Numeric a && evaluate(right, frame) instanceof Numeric b
              ? new Numeric(a.number() - b.number())
              : Values.DYNAMIC;
      default -> Values.DYNAMIC;
    };
  }

  /** Flattened, so that a sum of any length needs no stack. */
  private Value sum(Node node, Frame frame) {
    List<Node> terms = new ArrayList<>();
    Node rest = node;
    do {
      terms.add(rest.child(1));
      rest = rest.child(0);
      if (terms.size() % 16 == 0 && !session.step()) {
        return GAVE_UP;
      }
    } while (rest.is(Kind.BINARY) && rest.operator() == Operator.ADD);
    Value total = session.forced(rest, frame);
    for (int i = terms.size() - 1; i >= 0; i--) {
      if (!session.step()) {
        return add(total, GAVE_UP);
      }
      total = add(total, session.forced(terms.get(i), frame));
    }
    return total;
  }

  private static Value add(Value left, Value right) {
    if (left instanceof Numeric a && right instanceof Numeric b) {
      return new Numeric(a.number() + b.number());
    }
    return hasNumber(left) && hasNumber(right) ? Values.DYNAMIC : Values.concat(left, right);
  }

  private static boolean hasNumber(Value value) {
    return Values.options(value).stream().anyMatch(option -> option instanceof Numeric);
  }

  private Value concat(List<Node> parts, Frame frame) {
    Value total = Values.text("");
    for (Node part : parts) {
      total = Values.concat(total, session.forced(part, frame));
    }
    return total;
  }
}
