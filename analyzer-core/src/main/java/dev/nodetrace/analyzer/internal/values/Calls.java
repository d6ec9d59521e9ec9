package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Binding;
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
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The results of calls. */
final class Calls {
  static final int MAX_DEPTH = 8;

  private static final Value TOO_DEEP = new Unknown("it lies too many calls deep", false);
  private static final List<String> MERGE_WORDS =
      List.of("assign", "extend", "merge", "spread", "defaults", "mixin");
  private static final List<String> INTEROP_WORDS = List.of("__import", "interop", "toesm");

  private final Session session;

  Calls(Session session) {
    this.session = session;
  }

  Value evaluate(Node call, Frame frame) {
    return evaluate(call, frame, Arguments.at(call, frame, session));
  }

  Value evaluate(Node call, Frame frame, Arguments arguments) {
    Site site = new Site(call, frame);
    Value wrapped = wrappedModule(call, frame);
    if (wrapped != null) {
      return wrapped;
    }
    if (isMerge(call) && arguments.size() > 1) {
      return session.elements(arguments.from(0));
    }
    Node callee = call.child(0);
    String name = Syntax.memberName(callee);
    if (name == null || call.is(Kind.NEW)) {
      return apply(session.evaluate(callee, frame), Constant.UNDEFINED, arguments, site);
    }
    Value receiver = session.evaluate(callee.child(0), frame);
    return Values.map(receiver, option -> method(option, name, arguments, site));
  }

  /** Whether the call copies its arguments' properties into one object, going by its name. */
  static boolean isMerge(Node call) {
    return call.is(Kind.CALL) && nameHas(call, MERGE_WORDS);
  }

  private static boolean nameHas(Node call, List<String> words) {
    String name = Syntax.calleeName(call).toLowerCase(Locale.ROOT);
    for (String word : words) {
      if (name.contains(word)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A call that takes a module, or a function of a builtin one, gives back its like: interop
   * helpers, {@code promisify} and the rest all do, whoever wrote them.
   */
  @Nullable Value wrappedModule(Node call, Frame frame) {
    int count = call.childCount() - 1;
    if (!call.is(Kind.CALL) || count < 1 || count > 2) {
      return null;
    }
    Node first = call.child(1);
    boolean mayBeModule =
        first.is(Kind.IDENTIFIER)
            || first.is(Kind.MEMBER)
            || first.is(Kind.CALL)
            || first.is(Kind.DYNAMIC_IMPORT);
    if (!mayBeModule || isMerge(call)) {
      return null;
    }
    Value callee = session.evaluate(call.child(0), frame);
    if (callee instanceof Builtin builtin && !builtin.name().equals("util.promisify")) {
      return null;
    }
    if (callee instanceof Allocated function && isInterop(function.node())) {
      return session.evaluate(first, frame);
    }
    if (!mayHoldModule(first)) {
      return null;
    }
    Value argument = session.evaluate(first, frame);
    if (argument instanceof Builtin builtin && NodeApi.survivesWrapping(builtin)) {
      return argument;
    }
    return argument instanceof Imported && nameHas(call, INTEROP_WORDS) ? argument : null;
  }

  /** Spares the search for callers that evaluating a parameter would start. */
  private static boolean mayHoldModule(Node argument) {
    Node root = argument;
    while (root.is(Kind.MEMBER) || root.is(Kind.CALL)) {
      root = root.child(0);
    }
    Binding binding = root.is(Kind.IDENTIFIER) ? root.binding() : null;
    return binding == null
        || argument.is(Kind.CALL)
        || !binding.writes().get(0).parent().is(Kind.PARAMETERS);
  }

  private static boolean isInterop(Node function) {
    return function.is(Kind.FUNCTION) && Syntax.sourceOf(function, 1200).contains("__esModule");
  }

  Value method(Value receiver, String name, Arguments arguments, Site site) {
    if (name.equals("then")) {
      return apply(arguments.get(0), Constant.UNDEFINED, Arguments.of(receiver), site);
    }
    if (name.equals("catch") || name.equals("finally")) {
      return receiver;
    }
    if (receiver instanceof Imported imported) {
      return new Imported(
          imported.specifier(),
          false,
          () -> Values.map(imported.content().get(), it -> method(it, name, arguments, site)));
    }
    if (receiver instanceof Text text) {
      return session.strings.call(text, name, arguments);
    }
    if (ArrayMethods.isArray(receiver)) {
      return session.arrays.call(receiver, name, arguments, site);
    }
    if (ArrayMethods.isMap(receiver)) {
      return session.arrays.callOnMap((Allocated) receiver, name, arguments);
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
    return apply(session.member(receiver, name), receiver, arguments, site);
  }

  Arguments spread(Value array) {
    return Arguments.spread(session.arrays.items(array));
  }

  static boolean isFunction(Value value) {
    return value instanceof Allocated made && made.node().is(Kind.FUNCTION);
  }

  Value apply(Value callee, Value self, Arguments arguments, Site site) {
    return Values.map(callee, option -> applyOption(option, self, arguments, site));
  }

  private Value applyOption(Value callee, Value self, Arguments arguments, Site site) {
    if (callee instanceof Builtin builtin) {
      return session.nodeApi.call(builtin, arguments, site);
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
      return session.tables.exportsOf(loader.table(), arguments.get(0));
    }
    if (callee instanceof Allocated made && (isFunction(made) || made.node().is(Kind.CLASS))) {
      return site.call().is(Kind.NEW) || made.node().is(Kind.CLASS)
          ? new Instance(made, arguments)
          : run(made, self, arguments, site);
    }
    if (callee instanceof Exports) {
      return Values.NOTHING;
    }
    return callee instanceof Unknown ? callee : Values.OPEN;
  }

  private Value run(Allocated function, Value self, Arguments arguments, Site site) {
    Node table = session.tables.loadedBy(function);
    if (table != null) {
      return session.tables.exportsOf(table, arguments.get(0));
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
      if (session.conditions.isReachableInFunction(returned)) {
        results.add(session.evaluate(returned, frame));
      }
    }
    return Values.union(results);
  }
}
