package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.guesses.CallGuesses;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the helpers that compilers and libraries put around modules and objects, such as
 * {@code __importDefault(require("fs"))} and {@code extend({}, defaults, options)}. Their bodies
 * copy properties in loops, which the evaluator cannot follow.
 */
final class HelperCalls {
  /** The properties that an interop helper may name: its own two, and those of a descriptor. */
  private static final List<String> INTEROP_KEYS =
      List.of(
          "default",
          "__esModule",
          "__proto__",
          "value",
          "get",
          "enumerable",
          "configurable",
          "writable");

  private static final int MAX_INTEROP_NODES = 400;

  private final EvaluationContext context;
  private final Map<Node, Boolean> isInteropByFunction = new HashMap<>();
  private final Map<Node, Boolean> copiesByFunction = new HashMap<>();

  HelperCalls(EvaluationContext context) {
    this.context = context;
  }

  /**
   * The module that a call is proved to give back, since its callee is an interop helper in sight.
   * Null for any other call.
   */
  @Nullable Value provedModule(Node call, Frame frame) {
    if (!mayBeGivenModule(call)) {
      return null;
    }
    List<Value> callees = Values.options(Values.truthy(context.evaluate(call.callee(), frame)));
    for (Value callee : callees) {
      if (!(callee instanceof Allocated function)
          || !isInteropByFunction.computeIfAbsent(function.node(), HelperCalls::isInterop)) {
        return null;
      }
    }
    if (callees.isEmpty()) {
      return null;
    }
    Value argument = context.evaluate(call.argument(0), frame);
    return argument instanceof Text ? null : argument;
  }

  /**
   * Whether a function names {@code __esModule} and makes up no property of its own, so that its
   * result has only those of its argument.
   */
  private static boolean isInterop(Node function) {
    if (!function.is(Kind.FUNCTION) || function.descendantCount() > MAX_INTEROP_NODES) {
      return false;
    }
    boolean looksAtMark = false;
    for (Node node : function.descendants(Kind.PROPERTY, Kind.MEMBER, Kind.INDEX)) {
      String name = node.is(Kind.PROPERTY) ? CodeShapes.key(node) : CodeShapes.memberName(node);
      looksAtMark |= "__esModule".equals(name);
      if (name != null
          && (node.is(Kind.PROPERTY) || CodeShapes.isAssigned(node))
          && !INTEROP_KEYS.contains(name)) {
        return false;
      }
    }
    return looksAtMark
        || function.descendants(Kind.STRING).stream()
            .anyMatch(string -> string.isNamed("__esModule"));
  }

  /**
   * The module or builtin that a call may give back, as {@code pify(fs.readFile)} does. Null if
   * there is no sign of that.
   */
  @Nullable Value guessedModule(Node call, Frame frame) {
    if (!mayBeGivenModule(call)
        || isParameter(call.argument(0))
        || context.evaluate(call.callee(), frame) instanceof Builtin) {
      return null;
    }
    Value argument = context.evaluate(call.argument(0), frame);
    for (Value option : Values.options(argument)) {
      if (option instanceof Builtin builtin && CallGuesses.survivesWrapping(builtin.name())) {
        return argument;
      }
    }
    return null;
  }

  private static boolean mayBeGivenModule(Node call) {
    if (!call.is(Kind.CALL) || call.argumentCount() < 1 || call.argumentCount() > 2) {
      return false;
    }
    Node first = call.argument(0);
    return first.is(Kind.IDENTIFIER)
        || first.is(Kind.MEMBER)
        || first.is(Kind.CALL)
        || first.is(Kind.DYNAMIC_IMPORT);
  }

  /** Evaluating a parameter starts a search for callers, which is too costly for a guess. */
  private static boolean isParameter(Node argument) {
    Node root = argument;
    while (root.is(Kind.MEMBER) || root.is(Kind.CALL)) {
      root = root.is(Kind.CALL) ? root.callee() : root.object();
    }
    Binding binding = root.binding();
    return binding != null
        && !argument.is(Kind.CALL)
        && binding.writes().get(0).parent().is(Kind.PARAMETERS);
  }

  /** Whether a call may copy the properties of its arguments into one object. */
  boolean mayMerge(Node call, Frame frame) {
    if (!call.is(Kind.CALL) || call.argumentCount() < 2) {
      return false;
    }
    if (CallGuesses.isMergeHelper(call)) {
      return true;
    }
    if (call.callee().binding() == null) {
      return false;
    }
    for (Value callee : Values.options(context.evaluate(call.callee(), frame))) {
      if (callee instanceof Builtin builtin
          ? builtin.function() == NodeFunction.OBJECT_ASSIGN
          : callee instanceof Allocated function && copies(function)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Also true for a function that only passes its work on to one that copies, as compilers' helpers
   * do.
   */
  private boolean copies(Allocated function) {
    Boolean known = copiesByFunction.get(function.node());
    if (known == null) {
      copiesByFunction.put(function.node(), false);
      known = CallGuesses.copiesProperties(function.node()) || callsOneThatCopies(function);
      copiesByFunction.put(function.node(), known);
    }
    return known;
  }

  private boolean callsOneThatCopies(Allocated function) {
    if (!function.node().is(Kind.FUNCTION)
        || function.node().descendantCount() > MAX_INTEROP_NODES / 2) {
      return false;
    }
    for (Node call : function.node().descendants(Kind.CALL)) {
      Binding callee = call.argumentCount() > 1 ? call.callee().binding() : null;
      Node declaration = callee == null ? call : callee.writes().get(0).parent();
      Node other = declaration.is(Kind.DECLARATOR) ? declaration.value() : declaration;
      if (other.is(Kind.FUNCTION) && copies(new Allocated(other, function.frame()))) {
        return true;
      }
    }
    return false;
  }
}
