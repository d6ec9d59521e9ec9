package dev.nodetrace.analyzer.internal.syntax;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Questions about the shape of code that need no evaluation. */
public final class CodeShapes {
  /**
   * How many levels to look upwards for an {@code if} or a {@code try}. Without a limit, each term
   * of a very long sum would climb the whole sum.
   */
  public static final int MAX_ANCESTORS = 200;

  private static final int MAX_STRING_BYTES = 256 << 10;

  private CodeShapes() {}

  /** The name in {@code a.name} or {@code a["name"]}. */
  public static @Nullable String memberName(Node node) {
    if (node.is(Kind.MEMBER) || (node.is(Kind.INDEX) && node.property().is(Kind.STRING))) {
      return node.property().text();
    }
    return null;
  }

  /** The last name in a callee, or the empty string. */
  public static String calleeName(Node call) {
    Node callee = plainCallee(call);
    String name = callee.is(Kind.IDENTIFIER) ? callee.text() : memberName(callee);
    return name == null ? "" : name;
  }

  /**
   * The name that a callee has where it comes from, which renaming a variable does not change. It
   * is {@code merge} for {@code m} in <code>const {merge: m} = lib</code>, and {@code deepmerge} in
   * {@code const m = require("deepmerge")}. Empty for a function that is written in this file.
   */
  public static String originalName(Node call) {
    Node callee = plainCallee(call);
    Binding binding = callee.binding();
    if (binding == null) {
      // Compilers write lib_1.default(...) for a default import.
      return "default".equals(memberName(callee)) && callee.object().binding() != null
          ? nameAtOrigin(callee.object())
          : calleeName(call);
    }
    return nameAtOrigin(callee);
  }

  private static String nameAtOrigin(Node variable) {
    Node declaration = Objects.requireNonNull(variable.binding()).writes().get(0).parent();
    if (declaration.is(Kind.PROPERTY) || declaration.is(Kind.IMPORT_SPECIFIER)) {
      boolean isWhole =
          declaration.is(Kind.IMPORT_SPECIFIER)
              && (declaration.key().isNamed("default") || declaration.key().isNamed("*"));
      return (isWhole ? declaration.parent().lastChild() : declaration.key()).text();
    }
    Node value = declaration.is(Kind.DECLARATOR) ? declaration.value() : variable;
    while (value.is(Kind.CALL) && value.argumentCount() > 0) {
      value = value.argument(0);
    }
    return value.is(Kind.STRING) ? value.text() : Objects.requireNonNullElse(memberName(value), "");
  }

  /** The callee, seen through the {@code (0, a.b)} that compilers write. */
  public static Node plainCallee(Node call) {
    Node callee = call.callee();
    return callee.is(Kind.SEQUENCE) ? callee.lastChild() : callee;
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
    Node key = property.key();
    if (key.is(Kind.COMPUTED_KEY)) {
      return key.operand().is(Kind.STRING) ? key.operand().text() : null;
    }
    return key.text();
  }

  /** Whether the node is the left side of a plain or logical assignment. */
  public static boolean isAssigned(Node node) {
    return node.parent().is(Kind.ASSIGN) && node.indexInParent() == 0;
  }

  /** Whether the node is {@code module.exports}. */
  public static boolean isModuleExports(Node node) {
    return "exports".equals(memberName(node)) && node.object().isNamed("module");
  }

  /**
   * Whether the node's value may become its parent's value, as that of {@code a} does in {@code a
   * || b}.
   */
  public static boolean passesThrough(Node node) {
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

  /** The places that read a function's parameter. None if it is absent or a pattern. */
  public static List<Node> readsOfParameter(Node function, int index) {
    Node parameters = function.parameters();
    boolean declared =
        index < parameters.childCount() && parameters.child(index).is(Kind.IDENTIFIER);
    Binding binding = declared ? parameters.child(index).binding() : null;
    return binding == null ? List.of() : binding.reads();
  }

  /**
   * Whether the node is the block that a {@code try} with a {@code catch} tries, or that {@code
   * catch}.
   */
  public static boolean isTryOrCatch(Node node) {
    Node parent = node.parent();
    return parent.is(Kind.TRY) && parent.child(1).is(Kind.CATCH) && node.indexInParent() < 2;
  }
}
