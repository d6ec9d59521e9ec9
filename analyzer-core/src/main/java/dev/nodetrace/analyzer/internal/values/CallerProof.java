package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Proves that every call of a function is in sight. {@link CallerSearch} finds as many calls as it
 * can. This class knows only the plain ways to name, export and import a function, and fails at any
 * other use.
 */
final class CallerProof {
  /** The name of an export that is the module itself, as in {@code module.exports = read}. */
  private static final String WHOLE = "";

  private final EvaluationContext context;
  private final Node function;
  private final List<Node> calls = new ArrayList<>();
  private final Set<Node> visited = new HashSet<>();

  private CallerProof(EvaluationContext context, Node function) {
    this.context = context;
    this.function = function;
  }

  /** The calls in the function's file and in its importers, or none if there may be others. */
  static List<Node> allCalls(EvaluationContext context, Node function) {
    CallerProof proof = new CallerProof(context, function);
    boolean isComplete =
        (!function.name().is(Kind.IDENTIFIER) || proof.followVariable(function.name(), null))
            && proof.follow(function, null);
    return isComplete ? proof.calls : List.of();
  }

  /**
   * Whether the value of an expression is used only in known ways.
   *
   * @param member null if the value is the function, or else the property that holds it
   */
  private boolean follow(Node node, @Nullable String member) {
    Node parent = node.parent();
    return switch (parent.kind()) {
      case PROGRAM, BLOCK -> true;
      case SEQUENCE -> !CodeShapes.passesThrough(node) || follow(parent, member);
      case DECLARATOR ->
          followTarget(parent.target(), member)
              && (!parent.parent().parent().is(Kind.EXPORT_DECLARATION)
                  || (parent.target().is(Kind.IDENTIFIER)
                      && export(parent, parent.target().text(), member)));
      case MEMBER -> member != null && (!parent.property().isNamed(member) || follow(parent, null));
      case CALL -> member == null && CodeShapes.isCallee(node) && calls.add(parent);
      case EXPORT_DECLARATION -> export(node, node.name().text(), member);
      case EXPORT_DEFAULT -> !parent.has(Flag.ASSIGNED) && export(node, "default", member);
      case EXPORT_SPECIFIER -> export(node, parent.value().text(), member);
      case ASSIGN -> isStatement(parent) && exportByAssignment(parent.target(), member);
      case PROPERTY -> {
        Node literal = parent.parent();
        Node assignment = literal.parent();
        yield parent.key().is(Kind.NAME)
            && assignment.is(Kind.ASSIGN)
            && isStatement(assignment)
            && CodeShapes.isModuleExports(assignment.target())
            && exportProperty(parent.key(), member);
      }
      default -> false;
    };
  }

  private boolean followTarget(Node target, @Nullable String member) {
    if (target.is(Kind.IDENTIFIER)) {
      return followVariable(target, member);
    }
    return member != null
        && target.is(Kind.OBJECT)
        && target.children().stream()
            .allMatch(
                part ->
                    part.is(Kind.PROPERTY)
                        && part.key().is(Kind.NAME)
                        && (!part.key().isNamed(member) || followTarget(part.value(), null)));
  }

  private boolean followVariable(Node variable, @Nullable String member) {
    Binding binding = variable.binding();
    return binding != null
        && binding.writes().size() == 1
        && (!visited.add(variable)
            || binding.reads().stream().allMatch(read -> follow(read, member)));
  }

  private static boolean isStatement(Node node) {
    return node.parent().is(Kind.PROGRAM);
  }

  private boolean exportByAssignment(Node target, @Nullable String member) {
    if (CodeShapes.isModuleExports(target)) {
      return onlyWritesExports() && export(target, WHOLE, member);
    }
    return target.is(Kind.MEMBER)
        && (CodeShapes.isGlobal(target.object(), "exports")
            || CodeShapes.isModuleExports(target.object()))
        && exportProperty(target.property(), member);
  }

  /** The file must not call the property itself, as {@code this.read()} would. */
  private boolean exportProperty(Node name, @Nullable String member) {
    return name.tree().named(name.text()).stream()
            .noneMatch(use -> use.is(Kind.NAME) && !use.equals(name) && !use.parent().isTarget())
        && onlyWritesExports()
        && export(name, name.text(), member);
  }

  private boolean onlyWritesExports() {
    for (Node name : function.tree().named("exports")) {
      Node object = name.is(Kind.NAME) ? name.parent() : name;
      Node parent = object.parent();
      if (!object.isTarget()
          && !(parent.is(Kind.MEMBER) && parent.isTarget())
          && !(parent.is(Kind.CALL) && CodeShapes.calleeName(parent).equals("defineProperty"))) {
        return false;
      }
    }
    return true;
  }

  /** Follows an export into the importers. One of these must not export the function again. */
  private boolean export(Node at, String name, @Nullable String member) {
    if (member != null || !at.tree().root().equals(function.tree().root())) {
      return false;
    }
    List<Node> specifiers = context.importers.allSpecifiersFor(at);
    return !specifiers.isEmpty()
        && specifiers.stream().allMatch(specifier -> followLoad(specifier.parent(), name));
  }

  private boolean followLoad(Node load, String name) {
    String member = name.equals(WHOLE) ? null : name;
    if (load.is(Kind.CALL)) {
      return CodeShapes.isGlobal(load.callee(), "require") && follow(load, member);
    }
    return load.is(Kind.IMPORT)
        && load.children().stream()
            .allMatch(each -> each.is(Kind.STRING) || followImport(each, member));
  }

  private boolean followImport(Node specifier, @Nullable String member) {
    Node imported = specifier.key();
    boolean isCommonJs = !function.tree().isModule();
    if (imported.isNamed("*")) {
      return !isCommonJs && followVariable(specifier.value(), member);
    }
    if (isCommonJs && imported.isNamed("default")) {
      return followVariable(specifier.value(), member);
    }
    return member == null || !imported.isNamed(member) || followVariable(specifier.value(), null);
  }
}
