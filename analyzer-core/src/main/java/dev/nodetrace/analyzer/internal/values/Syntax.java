package dev.nodetrace.analyzer.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** Questions about the shape of code that need no evaluation. */
public final class Syntax {
  /** How far up to look for a guard. A long sum is as deep as it is long, at each of its terms. */
  static final int MAX_ANCESTORS = 200;

  private static final int MAX_STRING_BYTES = 256 << 10;

  private Syntax() {}

  /** The name in {@code a.name} or {@code a["name"]}. */
  public static @Nullable String memberName(Node node) {
    if (node.is(Kind.MEMBER) || (node.is(Kind.INDEX) && node.child(1).is(Kind.STRING))) {
      return node.child(1).text();
    }
    return null;
  }

  /** The last name in a callee, or the empty string. */
  public static String calleeName(Node call) {
    Node callee = callee(call);
    String name = callee.is(Kind.IDENTIFIER) ? callee.text() : memberName(callee);
    return name == null ? "" : name;
  }

  /** The callee, seen through the {@code (0, a.b)} that compilers write. */
  static Node callee(Node call) {
    Node callee = call.child(0);
    return callee.is(Kind.SEQUENCE) ? callee.child(callee.childCount() - 1) : callee;
  }

  /** Whether the node is a string short enough to be a name, or code worth reading. */
  public static boolean isShortString(Node node) {
    return node.is(Kind.STRING) && node.end() - node.start() <= MAX_STRING_BYTES;
  }

  public static boolean isCall(Node node) {
    return node.is(Kind.CALL) || node.is(Kind.NEW);
  }

  public static boolean isCallee(Node node) {
    return isCall(node.parent()) && node.indexInParent() == 0;
  }

  public static boolean isGlobal(Node node, String name) {
    return node.is(Kind.IDENTIFIER) && node.isNamed(name) && node.binding() == null;
  }

  /** The key of a PROPERTY, unless it is computed. */
  public static @Nullable String key(Node property) {
    Node key = property.child(0);
    if (key.is(Kind.COMPUTED_KEY)) {
      return key.child(0).is(Kind.STRING) ? key.child(0).text() : null;
    }
    return key.text();
  }

  /** Whether the node is the left side of a plain or logical assignment. */
  static boolean isAssigned(Node node) {
    return node.parent().is(Kind.ASSIGN) && node.indexInParent() == 0;
  }

  /** Whether the node is {@code module.exports}. */
  static boolean isModuleExports(Node node) {
    return "exports".equals(memberName(node)) && node.child(0).isNamed("module");
  }

  /** Whether the node's value may become its parent's value. */
  static boolean passesThrough(Node node) {
    Node parent = node.parent();
    int index = node.indexInParent();
    return switch (parent.kind()) {
      case CONDITIONAL -> index > 0;
      case SEQUENCE -> index == parent.childCount() - 1;
      case UNARY -> parent.operator() == Operator.AWAIT;
      case BINARY ->
          parent.operator() == Operator.OR
              || parent.operator() == Operator.NULLISH
              || (parent.operator() == Operator.AND && index == 1);
      default -> false;
    };
  }

  /** How sure it is that a load at the node must succeed. */
  public static Certainty certaintyAt(Node node) {
    Certainty certainty = Certainty.CERTAIN;
    int left = MAX_ANCESTORS;
    for (Node at = node; !at.is(Kind.PROGRAM) && left-- > 0; at = at.parent()) {
      Node parent = at.parent();
      // What a catch block loads is a fallback, which is missed only if the first choice is too.
      boolean isTried =
          parent.is(Kind.TRY) && parent.child(1).is(Kind.CATCH) && at.indexInParent() < 2;
      if (isTried || ("catch".equals(memberName(parent)) && at.indexInParent() == 0)) {
        return Certainty.GUARDED;
      }
      if (parent.is(Kind.FUNCTION)
          && parent.parent().is(Kind.CALL)
          && parent.function().is(Kind.PROGRAM)) {
        // A wrapper around the whole file runs at once.
        continue;
      }
      if (parent.is(Kind.FUNCTION) || parent.is(Kind.IF)) {
        certainty = Certainty.ON_DEMAND;
      }
    }
    return certainty;
  }

  public static boolean isGuarded(Node node) {
    return certaintyAt(node) == Certainty.GUARDED;
  }

  /** The source text of a node, if it is no longer than the limit. */
  static String sourceOf(Node node, int limit) {
    int length = node.end() - node.start();
    return length > limit ? "" : new String(node.tree().source(), node.start(), length, UTF_8);
  }
}
