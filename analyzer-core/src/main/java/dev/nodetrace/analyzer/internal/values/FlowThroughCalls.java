package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.api.Role;
import dev.nodetrace.analyzer.internal.guesses.CallGuesses;
import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Frame.Site;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Field;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Instance;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of a {@link ForwardFlow} into calls, as an argument, and out of them, as a result. */
final class FlowThroughCalls {
  private final EvaluationContext context;
  private final FlowThroughNames names;

  FlowThroughCalls(EvaluationContext context, FlowThroughNames names) {
    this.context = context;
    this.names = names;
  }

  /** A method is called on the value. False if it is no method that is known here. */
  boolean method(ForwardFlow flow, Node call, Frame frame, String name, Value value) {
    CallArguments arguments = CallArguments.at(call, frame, context);
    if (CallGuesses.isPromiseThen(name) && call.argumentCount() > 0) {
      enterCallback(flow, call, frame, 0, value);
    } else if (CallGuesses.keepsPromisedValue(name)) {
      flow.push(call, frame, value);
    } else if (value instanceof Items) {
      arrayMethod(flow, call, frame, name, value);
    } else if (value instanceof Text text) {
      flow.derived(call, frame, value, context.strings.call(text, name, arguments));
    } else if (value instanceof Field fields) {
      // An object whose keys are unknown may be a Map.
      if (fields.name() == null && name.equals("get")) {
        flow.push(call, frame, fields.value());
      }
      return false;
    } else if (name.equals("call")) {
      flow.called(call, frame, value, arguments.drop(1));
    } else if (name.equals("apply")) {
      flow.called(call, frame, value, context.calls.spread(arguments.get(1)));
    } else if (name.equals("bind")) {
      if (arguments.size() > 1) {
        flow.called(call, frame, value, arguments.drop(1));
      } else {
        flow.push(call, frame, value);
      }
    } else {
      return false;
    }
    return true;
  }

  private void arrayMethod(ForwardFlow flow, Node call, Frame frame, String name, Value array) {
    Value item = ForwardFlow.inside(array);
    if (CallGuesses.iterates(name) && call.argumentCount() > 0) {
      enterCallback(flow, call, frame, name.equals("reduce") ? 1 : 0, item);
    }
    if (ArrayMethods.keepsItems(name)) {
      flow.push(call, frame, array);
    } else if (ArrayMethods.picksItem(name)) {
      flow.push(call, frame, item);
    } else if (name.equals("join") && item instanceof Text) {
      flow.derived(call, frame, item, context.evaluate(call, frame));
    }
  }

  private void enterCallback(ForwardFlow flow, Node call, Frame frame, int index, Value value) {
    CallArguments unknown = CallArguments.of(Values.DYNAMIC, Values.DYNAMIC);
    Value callback = context.evaluate(call.argument(0), frame);
    enter(flow, callback, Constant.UNDEFINED, unknown, new Site(call, frame), index, value);
  }

  /** The value is an argument. */
  void pass(ForwardFlow flow, Node call, Frame frame, int index, Value value) {
    CallArguments arguments = CallArguments.at(call, frame, context);
    Node callee = CodeShapes.plainCallee(call);
    String name = CodeShapes.calleeName(call);
    boolean isMethod = CodeShapes.memberName(callee) != null;
    if (isMethod && index == 0 && isOnlyKey(callee.object(), name)) {
      return;
    }
    boolean isFunction = value instanceof Allocated || value instanceof Builtin;
    if (isFunction && callBack(flow, call, frame, index, value)) {
      return;
    }
    if (value instanceof Builtin && index == 0) {
      if (context.helpers.provedModule(call, frame) != null) {
        flow.push(call, frame, value);
        return;
      }
      if (context.helpers.guessedModule(call, frame) != null) {
        flow.push(call, frame, value);
      }
    }
    if (value instanceof Field && context.helpers.mayMerge(call, frame)) {
      flow.push(call, frame, value);
      flow.escaped(call, value, null);
    }
    Site site = new Site(call, frame);
    Value receiver = isMethod ? context.evaluate(callee.object(), frame) : Constant.UNDEFINED;
    if (isMethod && name.equals("call") && index > 0) {
      enter(flow, receiver, arguments.get(0), arguments.drop(1), site, index - 1, value);
    } else if (isMethod && name.equals("apply") && index == 1 && value instanceof Items) {
      CallArguments spread = context.calls.spread(arguments.get(1));
      enter(flow, receiver, arguments.get(0), spread, site, 0, ForwardFlow.inside(value));
    } else if (!isMethod
        || !passToMethod(flow, site, receiver, arguments.with(index, value), index, value)) {
      enter(flow, context.evaluate(callee, frame), receiver, arguments, site, index, value);
    }
  }

  /**
   * Whether a method only looks its first argument up, as in {@code seen.get(settings)}. Nothing
   * can read the keys of a weak collection.
   */
  private static boolean isOnlyKey(Node collection, String method) {
    Binding variable = collection.binding();
    Node declaration =
        variable == null || variable.writes().size() != 1
            ? collection
            : variable.writes().get(0).parent();
    if (!declaration.is(Kind.DECLARATOR) || !declaration.value().is(Kind.NEW)) {
      return false;
    }
    Node type = declaration.value().callee();
    return type.binding() == null
        && (type.isNamed("WeakMap")
            || type.isNamed("WeakSet")
            || ((type.isNamed("Map") || type.isNamed("Set"))
                && List.of("get", "has", "delete").contains(method)));
  }

  /** The value is an argument of a method. False if that is no method of strings or arrays. */
  private boolean passToMethod(
      ForwardFlow flow,
      Site site,
      Value receiver,
      CallArguments arguments,
      int index,
      Value value) {
    Node call = site.call();
    String name = CodeShapes.calleeName(call);
    if (receiver instanceof Text text && name.equals("concat")) {
      flow.derived(call, site.frame(), value, context.strings.call(text, name, arguments));
      return true;
    }
    if (!context.calls.methodsInSight(receiver, name).isEmpty() || receiver instanceof Imported) {
      return false;
    }
    if (CallGuesses.onlyCompares(name)) {
      // The second argument of replace becomes part of its result.
      return value instanceof Text && index == 0;
    }
    switch (name) {
      case "concat" ->
          flow.push(call, site.frame(), value instanceof Items ? value : Values.anyOf(value));
      case "push", "unshift" -> {
        Node array = CodeShapes.plainCallee(call).object();
        if (!(receiver instanceof Allocated made) || !array.is(Kind.IDENTIFIER)) {
          return false;
        }
        flow.push(made.node(), made.frame(), Values.anyOf(value));
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  /**
   * Notes a call of the followed function, if it is a callback whose arguments are known. True if
   * that is the only way in which the callee can use it.
   */
  private boolean callBack(ForwardFlow flow, Node call, Frame frame, int index, Value function) {
    Node callee = CodeShapes.plainCallee(call);
    String name = CodeShapes.originalName(call);
    CallArguments arguments;
    if (CallGuesses.isPromiseThen(name) && callee.is(Kind.MEMBER) && index == 0) {
      arguments = CallArguments.of(context.evaluate(callee.object(), frame));
    } else if (CallGuesses.iterates(name)
        && (index == 0 ? callee.is(Kind.MEMBER) : index == 1 && !name.equals("reduce"))) {
      // The call is list.forEach(callback), or a library's each(list, callback).
      Value list = context.evaluate(index == 0 ? callee.object() : call.argument(0), frame);
      Value item = context.elements(list);
      arguments =
          name.equals("reduce")
              ? CallArguments.of(Values.DYNAMIC, item)
              : CallArguments.of(item, Values.DYNAMIC);
    } else {
      return false;
    }
    flow.calledBack(call, frame, function, arguments);
    if (!callee.is(Kind.MEMBER) || index > 0) {
      return context.evaluate(callee, frame) instanceof Builtin;
    }
    return context.calls.methodsInSight(context.evaluate(callee.object(), frame), name).isEmpty();
  }

  /** Follows an argument into each function that the callee may be. */
  private void enter(
      ForwardFlow flow,
      Value callees,
      Value self,
      CallArguments arguments,
      Site site,
      int index,
      Value value) {
    Node call = site.call();
    boolean entered = false;
    for (Value callee : Values.options(callees)) {
      if (callee instanceof Imported && flow.followsIntoImportedFunctions(value)) {
        flow.escaped(call, value, callee);
        Value forced = context.force(callee);
        enter(flow, forced, context.force(self), arguments, site, index, value);
      } else if (callee instanceof Builtin builtin) {
        passToBuiltin(flow, builtin, site, index, value);
      } else if (callee instanceof Allocated made && made.isType()) {
        enterFunction(flow, made, self, arguments.with(index, value), site, index, value);
      } else if (callee instanceof Constant || callee instanceof Exports) {
        continue;
      } else {
        flow.escaped(call, value, callee);
      }
      entered = true;
    }
    if (!entered) {
      flow.escaped(call, value, null);
    }
  }

  private static void passToBuiltin(
      ForwardFlow flow, Builtin callee, Site site, int index, Value value) {
    NodeFunction function = callee.function();
    boolean keepsItems = value instanceof Items && function == NodeFunction.COLLECTION;
    if (index == 0 && (keepsItems || function.role() == Role.RETURNS_ARGUMENT)) {
      flow.push(site.call(), site.frame(), value);
    } else if (value instanceof Field && function == NodeFunction.OBJECT_VALUES) {
      flow.push(site.call(), site.frame(), Values.anyOf(ForwardFlow.inside(value)));
    } else {
      flow.passedToBuiltin(site.call(), site.frame(), callee, index, value);
    }
  }

  private void enterFunction(
      ForwardFlow flow,
      Allocated callee,
      Value self,
      CallArguments arguments,
      Site site,
      int index,
      Value value) {
    Allocated function = Classes.constructorOf(callee);
    if (function == null) {
      flow.escaped(site.call(), value, null);
      return;
    }
    if (site.frame().depth >= CallResults.MAX_DEPTH) {
      flow.cutShort(site.call(), value, Limit.CALL_DEPTH);
      return;
    }
    if (site.frame().timesInside(function.node()) > 0) {
      return;
    }
    Value actualSelf = site.call().is(Kind.NEW) ? new Instance(callee, arguments) : self;
    Frame frame = new Frame(function, actualSelf, arguments, site);
    List<Node> parameters = function.node().parameters().children();
    int last = parameters.size() - 1;
    if (last >= 0 && index >= last && parameters.get(last).is(Kind.SPREAD)) {
      flow.bind(parameters.get(last), frame, Values.anyOf(value));
    } else if (index <= last) {
      flow.bind(parameters.get(index), frame, value);
      if (parameters.get(index).is(Kind.IDENTIFIER) && isNeverRead(parameters.get(index))) {
        // It may still be used: as a TypeScript parameter property, or through "arguments".
        flow.escaped(site.call(), value, null);
      }
    } else {
      flow.escaped(site.call(), value, null);
    }
  }

  private static boolean isNeverRead(Node parameter) {
    Binding binding = parameter.binding();
    return binding == null || binding.reads().isEmpty();
  }

  /** The value is returned. */
  void giveBack(ForwardFlow flow, Node function, Frame frame, Value value) {
    if (!function.is(Kind.FUNCTION)) {
      return;
    }
    Frame own = frame.of(function);
    if (own != null && own.site != null) {
      Node call = own.site.call();
      boolean collects =
          function.parent().equals(call)
              && call.callee().is(Kind.MEMBER)
              && CallGuesses.iterates(CodeShapes.calleeName(call));
      if (!collects || ArrayMethods.collectsResults(CodeShapes.calleeName(call))) {
        flow.push(call, own.site.frame(), collects ? Values.anyOf(value) : value);
      }
      return;
    }
    String getterName = getterName(function);
    if (getterName != null) {
      names.store(flow, function, getterName, value);
    }
    CallerSearch.Callers callers = context.callers.of(function, frame);
    for (CallerSearch.Caller caller : callers.calls()) {
      flow.push(caller.call(), caller.frame(), caller.collects() ? Values.anyOf(value) : value);
    }
    if (!Values.options(callers.others()).isEmpty()) {
      flow.escaped(function, value, null);
      flow.followsIntoImporters(value);
    }
  }

  /** The property that a getter stands for, in a class, a descriptor or a bundler's export list. */
  private static @Nullable String getterName(Node function) {
    Node property = function.parent();
    if (!property.is(Kind.PROPERTY) || function.parameters().childCount() > 0) {
      return null;
    }
    Node call = property.parent().parent();
    if (property.has(Flag.GETTER) || !call.is(Kind.CALL) || call.argumentCount() < 2) {
      return property.has(Flag.GETTER) ? CodeShapes.key(property) : null;
    }
    return call.argument(1).is(Kind.STRING) ? call.argument(1).text() : CodeShapes.key(property);
  }

  /** The value is the class that another extends. */
  void inherit(ForwardFlow flow, Node subclass, Frame frame, Value value) {
    Allocated constructor = Classes.constructorOf(new Allocated(subclass, frame));
    if (constructor == null) {
      flow.bind(subclass.name(), frame, value);
      flow.push(subclass, frame, value);
      return;
    }
    for (Node parent : constructor.node().descendants(Kind.SUPER)) {
      if (CodeShapes.isCallee(parent)) {
        flow.push(parent, frame, value);
      }
    }
  }
}
