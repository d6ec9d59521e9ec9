package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the branches that cannot run on the target, such as that of {@code if (process.platform ===
 * "win32")} on Linux. A wrong decision loses files, so only tests that cannot change while the
 * program runs are decided.
 */
public final class Conditions {
  private static final int MAX_DEPTH = 12;

  private final EvaluationContext context;
  private final Map<Node, Optional<Boolean>> decided = new HashMap<>();

  Conditions(EvaluationContext context) {
    this.context = context;
  }

  /** False only if the node can never run. */
  public boolean isReachable(Node node) {
    return isReachable(node, Kind.PROGRAM);
  }

  boolean isReachableInFunction(Node node) {
    return isReachable(node, Kind.FUNCTION);
  }

  private boolean isReachable(Node node, Kind boundary) {
    int left = CodeShapes.MAX_ANCESTORS;
    for (Node at = node;
        !at.is(Kind.PROGRAM) && !at.parent().is(boundary) && left-- > 0;
        at = at.parent()) {
      if (isRuledOut(at)) {
        return false;
      }
    }
    return true;
  }

  private boolean isRuledOut(Node branch) {
    Node parent = branch.parent();
    return switch (parent.kind()) {
      case IF, CONDITIONAL ->
          branch.indexInParent() > 0
              && Objects.equals(truth(parent.test()), branch.indexInParent() == 2);
      case BINARY ->
          (parent.operator() == Operator.AND || parent.operator() == Operator.OR)
              && branch.indexInParent() == 1
              && Objects.equals(truth(parent.left()), parent.operator() == Operator.OR);
      case SWITCH -> branch.is(Kind.CASE) && !isCaseTaken(parent, branch);
      default -> false;
    };
  }

  private boolean isCaseTaken(Node switchNode, Node wanted) {
    Value subject = constant(switchNode.test(), 0);
    if (subject == null) {
      return true;
    }
    List<Node> cases = switchNode.children().subList(1, switchNode.childCount());
    Node entered = null;
    for (Node clause : cases) {
      Node test = clause.test();
      Value label = test.is(Kind.EMPTY) ? null : constant(test, 0);
      if (test.is(Kind.EMPTY)) {
        entered = clause;
      } else if (label == null) {
        return true;
      } else if (Values.same(label, subject)) {
        entered = clause;
        break;
      }
    }
    if (entered == null || entered.index() > wanted.index()) {
      return false;
    }
    for (Node clause : cases.subList(cases.indexOf(entered), cases.indexOf(wanted))) {
      if (leaves(clause)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a case ends without falling through to the next. */
  private static boolean leaves(Node statements) {
    if (statements.childCount() == 0) {
      return false;
    }
    Node last = statements.lastChild();
    return last.is(Kind.JUMP)
        || last.is(Kind.RETURN)
        || last.is(Kind.THROW)
        || (last.is(Kind.BLOCK) && leaves(last));
  }

  /** Whether a test always holds or always fails; null if neither. */
  @Nullable Boolean truth(Node test) {
    Optional<Boolean> known = decided.get(test);
    if (known == null) {
      decided.put(test, Optional.empty());
      known = Optional.ofNullable(truth(test, 0));
      decided.put(test, known);
    }
    return known.orElse(null);
  }

  private @Nullable Boolean truth(Node test, int depth) {
    if (depth > MAX_DEPTH) {
      return null;
    }
    if (test.is(Kind.BINARY)
        && (test.operator() == Operator.AND || test.operator() == Operator.OR)) {
      boolean settles = test.operator() == Operator.OR;
      Boolean left = truth(test.left(), depth + 1);
      Boolean right = truth(test.right(), depth + 1);
      if (Objects.equals(left, settles) || Objects.equals(right, settles)) {
        return settles;
      }
      return (left == null || right == null) ? null : !settles;
    }
    Value value = constant(test, depth);
    return value == null ? null : Values.truth(value);
  }

  /** The one primitive that an expression always has. */
  private @Nullable Value constant(Node node, int depth) {
    Value value = stable(node, depth);
    if (value != null) {
      context.noteInspected(value);
    }
    return value instanceof Constant || (value != null && Values.knownText(value) != null)
        ? value
        : null;
  }

  /** The value of an expression that cannot change while the program runs. Null for any other. */
  private @Nullable Value stable(Node node, int depth) {
    if (depth > MAX_DEPTH) {
      return null;
    }
    Value value = stableValue(node, depth);
    // The analysis writes paths with slashes, which on Windows would decide path.sep === "/"
    // wrongly.
    return isWindows() && value instanceof Builtin builtin && builtin.name().equals("path")
        ? null
        : value;
  }

  private boolean isWindows() {
    return context.options.platform().os().equals("win32");
  }

  private @Nullable Value stableValue(Node node, int depth) {
    return switch (node.kind()) {
      case STRING, NUMBER, TRUE, FALSE, NULL, REGEX -> evaluate(node);
      case IDENTIFIER -> variable(node, depth + 1);
      case MEMBER -> isModelled(stable(node.object(), depth + 1)) ? evaluate(node) : null;
      case INDEX ->
          node.property().is(Kind.STRING) && isModelled(stable(node.object(), depth + 1))
              ? evaluate(node)
              : null;
      case TEMPLATE, ARRAY -> areStable(node.children(), depth) ? evaluate(node) : null;
      case SEQUENCE -> stable(node.lastChild(), depth + 1);
      case CALL -> call(node, depth + 1);
      case UNARY -> {
        Boolean operand = node.operator() == Operator.NOT ? truth(node.operand(), depth + 1) : null;
        yield operand == null ? null : Values.bool(!operand);
      }
      case BINARY -> binary(node, depth + 1);
      default -> null;
    };
  }

  private static boolean isModelled(@Nullable Value value) {
    return value instanceof Builtin || value instanceof Text;
  }

  private boolean areStable(List<Node> nodes, int depth) {
    for (Node node : nodes) {
      if (stable(node, depth + 1) == null) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Value variable(Node identifier, int depth) {
    Binding binding = identifier.binding();
    if (binding == null) {
      return identifier.isNamed("process") || identifier.isNamed("require")
          ? evaluate(identifier)
          : null;
    }
    // The dropped parts of a huge file may hold further assignments.
    if (binding.writes().size() != 1 || identifier.tree().isAbridged()) {
      return null;
    }
    Node declaration = binding.writes().get(0).parent();
    if (declaration.is(Kind.IMPORT_SPECIFIER)) {
      return evaluate(identifier) instanceof Builtin builtin ? builtin : modelledText(identifier);
    }
    if (declaration.is(Kind.PROPERTY) && declaration.parent().parent().is(Kind.DECLARATOR)) {
      Value source = stable(declaration.parent().parent().value(), depth);
      return source instanceof Builtin ? evaluate(identifier) : null;
    }
    Value value = declaration.is(Kind.DECLARATOR) ? stable(declaration.value(), depth) : null;
    return value instanceof Allocated ? null : value;
  }

  private @Nullable Value modelledText(Node identifier) {
    return evaluate(identifier) instanceof Text text && !(isWindows() && text.text().equals("/"))
        ? text
        : null;
  }

  private @Nullable Value call(Node call, int depth) {
    Node callee = call.callee();
    Value target = stable(callee.is(Kind.MEMBER) ? callee.object() : callee, depth);
    if (target == null) {
      // Interop helpers stand between most compiled code and its builtin modules.
      return call.argumentCount() > 0 && stable(call.argument(0), depth) instanceof Builtin
          ? context.helpers.provedModule(call, context.top)
          : null;
    }
    List<Node> arguments = call.arguments();
    return areStable(arguments, depth) ? evaluate(call) : null;
  }

  private @Nullable Value binary(Node node, int depth) {
    Operator operator = node.operator();
    if (operator == Operator.ADD) {
      return areStable(node.children(), depth) ? evaluate(node) : null;
    }
    if (operator == Operator.AND || operator == Operator.OR) {
      Boolean truth = truth(node, depth);
      boolean isTest = constant(node.right(), depth) instanceof Constant;
      return truth != null && isTest && !(constant(node.left(), depth) instanceof Text)
          ? Values.bool(truth)
          : null;
    }
    boolean equal = operator == Operator.EQUAL || operator == Operator.STRICT_EQUAL;
    if (!equal && operator != Operator.NOT_EQUAL && operator != Operator.STRICT_NOT_EQUAL) {
      return null;
    }
    return constant(node.left(), depth) instanceof Text left
            && constant(node.right(), depth) instanceof Text right
        ? Values.bool(left.text().equals(right.text()) == equal)
        : null;
  }

  private Value evaluate(Node node) {
    return context.evaluate(node, context.top);
  }
}
