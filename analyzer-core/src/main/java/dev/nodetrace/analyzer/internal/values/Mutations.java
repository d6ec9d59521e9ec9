package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.guesses.CallGuesses;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds what is put into an object after it is made, as by {@code files.de = "de.txt"} or {@code
 * files.push("de.txt")}. An alias is any expression that holds the same object.
 */
final class Mutations {
  /** Past this many, care is taken to look at each alias only once. */
  private static final int MANY_ALIASES = 4_000;

  private final EvaluationContext context;
  private final Map<Node, List<Node>> changesByOrigin = new HashMap<>();

  Mutations(EvaluationContext context) {
    this.context = context;
  }

  Value written(Allocated object, @Nullable String name) {
    return written(changesOf(object), name, object.frame());
  }

  /** The values that the given changes put under a name. */
  Value written(List<Node> changes, @Nullable String name, Frame frame) {
    if (changes.isEmpty()) {
      return Values.NOTHING;
    }
    if (!context.budget.stepOver(changes.size())) {
      return Evaluator.GAVE_UP;
    }
    List<Value> values = new ArrayList<>();
    for (Node object : changes) {
      Node use = object.parent();
      Value value;
      if (CodeShapes.isCall(use)) {
        value = extendedBy(use, object.indexInParent(), name, frame);
      } else if (CodeShapes.isCallee(use)) {
        value = addedBy(use.parent(), name, frame);
      } else {
        value = mayBeNamed(use, name, frame) ? context.variables.ofTarget(use, frame) : null;
      }
      if (value != null && context.conditions.isReachable(use)) {
        values.add(value);
      }
    }
    return Values.union(values);
  }

  boolean isChanged(Allocated object) {
    return !changesOf(object).isEmpty();
  }

  List<Node> changesOf(Allocated object) {
    List<Node> changes = changesByOrigin.get(object.node());
    if (changes == null) {
      changes = changesAmong(aliases(List.of(object.node())));
      changesByOrigin.put(object.node(), changes);
    }
    return changes;
  }

  /** Those of an object's aliases where it may be changed. */
  static List<Node> changesAmong(List<Node> aliases) {
    List<Node> changes = new ArrayList<>();
    for (Node alias : aliases) {
      Node use = alias.parent();
      int index = alias.indexInParent();
      boolean isAccess = index == 0 && (use.is(Kind.MEMBER) || use.is(Kind.INDEX));
      if (isAccess
          ? CodeShapes.isAssigned(use)
              || isCounted(use)
              || (CodeShapes.isCallee(use) && adds(CodeShapes.memberName(use)))
          : CallGuesses.mayChangeArgument(use, index - 1)) {
        changes.add(alias);
      }
    }
    return changes;
  }

  private static boolean isCounted(Node access) {
    return access.parent().is(Kind.UNARY) && access.parent().operator() == Operator.UPDATE;
  }

  private static boolean adds(@Nullable String method) {
    return "push".equals(method)
        || "unshift".equals(method)
        || "add".equals(method)
        || "set".equals(method);
  }

  private boolean mayBeNamed(Node access, @Nullable String name, Frame frame) {
    if (access.is(Kind.MEMBER)) {
      return name == null || access.property().isNamed(name);
    }
    return Properties.mayBe(context.forced(access.property(), frame), name);
  }

  private @Nullable Value addedBy(Node call, @Nullable String name, Frame frame) {
    CallArguments arguments = CallArguments.at(call, frame, context);
    if (CodeShapes.calleeName(call).equals("set")) {
      return Properties.mayBe(context.force(arguments.get(0)), name) ? arguments.get(1) : null;
    }
    return name == null ? context.elements(arguments.from(0)) : null;
  }

  /**
   * Reads {@code Object.assign}, {@code defineProperty} and the helpers that compilers write for
   * them by the shape of the call, since minified code has no names to go by.
   */
  private @Nullable Value extendedBy(Node call, int position, @Nullable String name, Frame frame) {
    if (position == 2) {
      // The call is exportStar(require("./x"), exports).
      Node other = call.argument(0);
      return other.is(Kind.CALL) && context.evaluate(other, frame) instanceof Imported module
          ? context.member(module, name == null ? "default" : name)
          : null;
    }
    Node second = call.argument(1);
    if (second.is(Kind.STRING)) {
      boolean defines = call.argumentCount() > 2 && (name == null || second.isNamed(name));
      return defines ? described(context.evaluate(call.argument(2), frame), call, frame) : null;
    }
    Value merged = Values.NOTHING;
    if (context.helpers.mayMerge(call, frame)) {
      Items sources = CallArguments.at(call, frame, context).from(1);
      merged = context.properties.member(context.elements(sources), name);
    }
    if (second.is(Kind.OBJECT)) {
      Value described = context.properties.member(context.evaluate(second, frame), name);
      return Values.union(merged, described(Values.defined(described), call, frame));
    }
    return merged;
  }

  /** The value behind a property descriptor or an export's getter, or the value itself. */
  private Value described(Value descriptor, Node call, Frame frame) {
    Frame.Site site = new Frame.Site(call, frame);
    return Values.map(
        descriptor,
        option -> {
          if (option instanceof Allocated made && made.node().is(Kind.OBJECT)) {
            Value getter = context.member(made, "get");
            Value value =
                Values.union(
                    Values.defined(context.member(made, "value")),
                    context.calls.apply(Values.defined(getter), made, CallArguments.NONE, site));
            return Values.options(value).isEmpty() ? option : value;
          }
          boolean isGetter =
              option instanceof Allocated made
                  && made.node().is(Kind.FUNCTION)
                  && made.node().parameters().childCount() == 0;
          return isGetter ? context.calls.apply(option, option, CallArguments.NONE, site) : option;
        });
  }

  /** The expressions that plainly hold the same object as the given ones. */
  List<Node> aliases(List<Node> origins) {
    List<Node> aliases = new ArrayList<>(origins);
    Set<Binding> seen = new HashSet<>();
    Set<Node> late = null;
    for (int i = 0; i < aliases.size(); i++) {
      Node node = aliases.get(i);
      if (i == MANY_ALIASES) {
        late = new HashSet<>();
      }
      if (late != null && !late.add(node)) {
        continue;
      }
      Node parent = node.parent();
      int index = node.indexInParent();
      if (node.is(Kind.FUNCTION) || node.is(Kind.CLASS)) {
        addReads(node.name(), seen, aliases);
      }
      if (CodeShapes.passesThrough(node)) {
        aliases.add(parent);
      } else if (index == 1 && (parent.is(Kind.DECLARATOR) || parent.is(Kind.ASSIGN))) {
        addReads(parent.target(), seen, aliases);
        if (parent.is(Kind.ASSIGN)) {
          aliases.add(parent);
        }
      } else if (index > 0 && parent.is(Kind.CALL)) {
        Node function = onlyCallee(parent);
        if (function != null && index <= function.parameters().childCount()) {
          addReads(function.parameters().child(index - 1), seen, aliases);
        }
      } else if (index == 1
          && parent.is(Kind.PROPERTY)
          && origins.contains(node)
          && !node.is(Kind.FUNCTION)) {
        addAccesses(parent, aliases);
      }
    }
    return aliases;
  }

  /** The function that a call runs, if it is written in place or declared for this call alone. */
  private static @Nullable Node onlyCallee(Node call) {
    Node callee = call.callee();
    Binding binding = callee.is(Kind.IDENTIFIER) ? callee.binding() : null;
    boolean isPrivate =
        binding != null && binding.writes().size() == 1 && binding.reads().size() == 1;
    Node function = binding != null && isPrivate ? binding.writes().get(0).parent() : callee;
    return function.is(Kind.FUNCTION) ? function : null;
  }

  /** The places where a property of an object literal is read. */
  private void addAccesses(Node property, List<Node> aliases) {
    String key = CodeShapes.key(property);
    if (key != null && property.parent().is(Kind.OBJECT)) {
      for (Node owner : aliases(List.of(property.parent()))) {
        if (key.equals(CodeShapes.memberName(owner.parent()))) {
          aliases.add(owner.parent());
        }
      }
    }
  }

  private static void addReads(Node variable, Set<Binding> seen, List<Node> aliases) {
    Binding binding = variable.is(Kind.IDENTIFIER) ? variable.binding() : null;
    if (binding != null && seen.add(binding)) {
      aliases.addAll(binding.reads());
    }
  }
}
