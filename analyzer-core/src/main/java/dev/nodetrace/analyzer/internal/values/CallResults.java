package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.guesses.CallGuesses;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Frame.Site;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Bound;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Instance;
import dev.nodetrace.analyzer.internal.values.Value.TableLoader;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates what a call returns. For a function in sight, that is its {@code return} expressions in
 * a new {@link Frame}.
 */
final class CallResults {
  static final int MAX_DEPTH = 8;

  private static final Value TOO_DEEP = new Unknown("it lies too many calls deep", false);

  private final EvaluationContext context;

  CallResults(EvaluationContext context) {
    this.context = context;
  }

  Value evaluate(Node call, Frame frame) {
    return evaluate(call, frame, CallArguments.at(call, frame, context));
  }

  Value evaluate(Node call, Frame frame, CallArguments arguments) {
    Site site = new Site(call, frame);
    Value wrapped = wrappedModule(call, frame);
    if (wrapped != null) {
      return wrapped;
    }
    if (CallGuesses.isMergeHelper(call) && arguments.size() > 1) {
      return context.elements(arguments.from(0));
    }
    Node callee = call.callee();
    String name = CodeShapes.memberName(callee);
    if (name == null || call.is(Kind.NEW)) {
      return apply(context.evaluate(callee, frame), Constant.UNDEFINED, arguments, site);
    }
    Value receiver = context.evaluate(callee.object(), frame);
    return Values.map(receiver, option -> method(option, name, arguments, site));
  }

  /**
   * The module or builtin that a call such as {@code __importDefault(require("fs"))} or {@code
   * promisify(fs.readFile)} only wraps. Null for any other call.
   */
  @Nullable Value wrappedModule(Node call, Frame frame) {
    int count = call.argumentCount();
    if (!call.is(Kind.CALL) || count < 1 || count > 2) {
      return null;
    }
    Node first = call.argument(0);
    boolean mayBeModule =
        first.is(Kind.IDENTIFIER)
            || first.is(Kind.MEMBER)
            || first.is(Kind.CALL)
            || first.is(Kind.DYNAMIC_IMPORT);
    if (!mayBeModule || CallGuesses.isMergeHelper(call)) {
      return null;
    }
    Value callee = context.evaluate(call.callee(), frame);
    if (callee instanceof Builtin builtin && builtin.function() != NodeFunction.PROMISIFY) {
      return null;
    }
    if (callee instanceof Allocated function && CallGuesses.isInteropBySource(function.node())) {
      return context.evaluate(first, frame);
    }
    if (!mayHoldModule(first)) {
      return null;
    }
    Value argument = context.evaluate(first, frame);
    if (argument instanceof Builtin builtin && CallGuesses.survivesWrapping(builtin.name())) {
      return argument;
    }
    return argument instanceof Imported && CallGuesses.isInteropByName(call) ? argument : null;
  }

  /** False for a parameter, since evaluating one starts a costly search for callers. */
  private static boolean mayHoldModule(Node argument) {
    Node root = argument;
    while (root.is(Kind.MEMBER) || root.is(Kind.CALL)) {
      root = root.is(Kind.CALL) ? root.callee() : root.object();
    }
    Binding binding = root.is(Kind.IDENTIFIER) ? root.binding() : null;
    return binding == null
        || argument.is(Kind.CALL)
        || !binding.writes().get(0).parent().is(Kind.PARAMETERS);
  }

  Value method(Value receiver, String name, CallArguments arguments, Site site) {
    if (CallGuesses.isPromiseThen(name)) {
      return apply(arguments.get(0), Constant.UNDEFINED, CallArguments.of(receiver), site);
    }
    if (CallGuesses.keepsPromisedValue(name)) {
      return receiver;
    }
    if (receiver instanceof Imported imported) {
      return new Imported(
          imported.specifier(),
          false,
          () -> Values.map(imported.content().get(), it -> method(it, name, arguments, site)));
    }
    if (receiver instanceof Text text) {
      return context.strings.call(text, name, arguments);
    }
    if (ArrayMethods.isArray(receiver)) {
      return context.arrays.call(receiver, name, arguments, site);
    }
    if (ArrayMethods.isMap(receiver)) {
      return context.arrays.callOnMap((Allocated) receiver, name, arguments);
    }
    if (receiver instanceof Builtin || isFunction(receiver)) {
      switch (name) {
        case "call" -> {
          return apply(receiver, arguments.get(0), arguments.drop(1), site);
        }
        case "apply" -> {
          return apply(receiver, arguments.get(0), spread(arguments.get(1)), site);
        }
        case "bind" -> {
          return arguments.size() > 1 ? new Bound(receiver, arguments.drop(1)) : receiver;
        }
        default -> {}
      }
    }
    return apply(context.member(receiver, name), receiver, arguments, site);
  }

  CallArguments spread(Value array) {
    return CallArguments.spread(context.arrays.items(array));
  }

  static boolean isFunction(Value value) {
    return value instanceof Allocated made && made.node().is(Kind.FUNCTION);
  }

  Value apply(Value callee, Value self, CallArguments arguments, Site site) {
    return Values.map(callee, option -> applyOption(option, self, arguments, site));
  }

  private Value applyOption(Value callee, Value self, CallArguments arguments, Site site) {
    if (callee instanceof Builtin builtin) {
      return context.builtins.call(builtin, arguments, site);
    }
    if (callee instanceof Imported imported) {
      // webpack reaches a default export by calling a getter.
      boolean mayBeGetter = imported.whole() && arguments.size() == 0;
      return new Imported(
          imported.specifier(),
          mayBeGetter,
          () -> apply(imported.content().get(), self, arguments, site));
    }
    if (callee instanceof Bound bound) {
      return apply(bound.function(), self, bound.arguments().then(arguments), site);
    }
    if (callee instanceof TableLoader loader) {
      return context.tables.exportsOf(loader.table(), arguments.get(0));
    }
    if (callee instanceof Allocated made && (isFunction(made) || made.node().is(Kind.CLASS))) {
      return site.call().is(Kind.NEW) || made.node().is(Kind.CLASS)
          ? new Instance(made, arguments)
          : run(made, self, arguments, site);
    }
    if (callee instanceof Exports) {
      return Values.NOTHING;
    }
    return callee instanceof Unknown ? callee : Values.FROM_CALLERS;
  }

  private Value run(Allocated function, Value self, CallArguments arguments, Site site) {
    Node table = context.tables.loadedBy(function);
    if (table != null) {
      return context.tables.exportsOf(table, arguments.get(0));
    }
    if (site.frame().isInside(function.node())) {
      return Values.NOTHING;
    }
    if (site.frame().depth >= MAX_DEPTH) {
      return TOO_DEEP;
    }
    Frame frame = new Frame(function, self, arguments, site);
    List<Value> results = new ArrayList<>();
    for (Node returned : function.node().returns()) {
      if (context.conditions.isReachableInFunction(returned)) {
        results.add(context.evaluate(returned, frame));
      }
    }
    return Values.union(results);
  }
}
