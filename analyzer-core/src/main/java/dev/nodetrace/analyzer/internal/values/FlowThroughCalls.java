package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Frame.Site;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Fields;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Instance;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of a {@link Flow} into calls and out of them. */
final class FlowThroughCalls {
  private final Session session;
  private final FlowThroughNames names;

  FlowThroughCalls(Session session, FlowThroughNames names) {
    this.session = session;
    this.names = names;
  }

  /** A method is called on the value. Whether that is all there is to say. */
  boolean method(Flow flow, Node call, Frame frame, String name, Value value) {
    Arguments arguments = Arguments.at(call, frame, session);
    if (name.equals("then") && call.childCount() > 1) {
      enterCallback(flow, call, frame, 0, value);
    } else if (value instanceof Items) {
      arrayMethod(flow, call, frame, name, value);
    } else if (value instanceof Text text) {
      flow.derived(call, frame, value, session.strings.call(text, name, arguments));
    } else if (value instanceof Fields fields) {
      // A map.
      if (fields.name() == null && name.equals("get")) {
        flow.push(call, frame, fields.value());
      }
      return false;
    } else if (name.equals("call")) {
      flow.called(call, frame, value, arguments.drop(1));
    } else if (name.equals("apply")) {
      flow.called(call, frame, value, session.calls.spread(arguments.get(1)));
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

  private void arrayMethod(Flow flow, Node call, Frame frame, String name, Value array) {
    Value item = Flow.inside(array);
    if (ArrayMethods.iterates(name) && call.childCount() > 1) {
      enterCallback(flow, call, frame, name.equals("reduce") ? 1 : 0, item);
    }
    if (ArrayMethods.keepsItems(name)) {
      flow.push(call, frame, array);
    } else if (ArrayMethods.picksItem(name)) {
      flow.push(call, frame, item);
    } else if (name.equals("join") && item instanceof Text) {
      flow.derived(call, frame, item, session.evaluate(call, frame));
    }
  }

  private void enterCallback(Flow flow, Node call, Frame frame, int index, Value value) {
    Arguments unknown = Arguments.of(Values.DYNAMIC, Values.DYNAMIC);
    Value callback = session.evaluate(call.child(1), frame);
    enter(flow, callback, Constant.UNDEFINED, unknown, new Site(call, frame), index, value);
  }

  /** The value is an argument. */
  void pass(Flow flow, Node call, Frame frame, int index, Value value) {
    Arguments arguments = Arguments.at(call, frame, session);
    Node callee = Syntax.callee(call);
    String name = Syntax.calleeName(call);
    boolean isMethod = Syntax.memberName(callee) != null;
    boolean isFunction = value instanceof Allocated || value instanceof Builtin;
    if (isFunction && callBack(flow, call, frame, index, value)) {
      return;
    }
    if (value instanceof Builtin
        && index == 0
        && session.calls.wrappedModule(call, frame) != null) {
      flow.push(call, frame, value);
      return;
    }
    if (value instanceof Fields && Calls.isMerge(call)) {
      flow.push(call, frame, value);
      flow.escaped(call, value, null);
      return;
    }
    Site site = new Site(call, frame);
    Value receiver = isMethod ? session.evaluate(callee.child(0), frame) : Constant.UNDEFINED;
    if (isMethod && name.equals("call") && index > 0) {
      enter(flow, receiver, arguments.get(0), arguments.drop(1), site, index - 1, value);
    } else if (isMethod && name.equals("apply") && index == 1 && value instanceof Items) {
      Arguments spread = session.calls.spread(arguments.get(1));
      enter(flow, receiver, arguments.get(0), spread, site, 0, Flow.inside(value));
    } else if (!isMethod
        || !passToMethod(flow, site, receiver, arguments.with(index, value), value)) {
      enter(flow, session.evaluate(callee, frame), receiver, arguments, site, index, value);
    }
  }

  /** The methods of strings and arrays that take a value in. */
  private boolean passToMethod(
      Flow flow, Site site, Value receiver, Arguments arguments, Value value) {
    Node call = site.call();
    String name = Syntax.calleeName(call);
    if (receiver instanceof Text text && name.equals("concat")) {
      flow.derived(call, site.frame(), value, session.strings.call(text, name, arguments));
      return true;
    }
    switch (name) {
      case "startsWith", "endsWith", "includes", "indexOf", "has", "test", "replace", "split" -> {
        return value instanceof Text;
      }
      case "concat" ->
          flow.push(call, site.frame(), value instanceof Items ? value : Values.anyOf(value));
      case "push", "unshift" -> {
        Node array = Syntax.callee(call).child(0);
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

  /** Whether the followed function is a callback whose arguments are known. */
  private boolean callBack(Flow flow, Node call, Frame frame, int index, Value function) {
    Node callee = Syntax.callee(call);
    String name = Syntax.calleeName(call);
    Arguments arguments;
    if (name.equals("then") && callee.is(Kind.MEMBER) && index == 0) {
      arguments = Arguments.of(session.evaluate(callee.child(0), frame));
    } else if (ArrayMethods.iterates(name)
        && (index == 0 ? callee.is(Kind.MEMBER) : index == 1 && !name.equals("reduce"))) {
      // list.forEach(callback), or a library's each(list, callback)
      Value list = session.evaluate(index == 0 ? callee.child(0) : call.child(1), frame);
      Value item = session.elements(list);
      arguments =
          name.equals("reduce")
              ? Arguments.of(Values.DYNAMIC, item)
              : Arguments.of(item, Values.DYNAMIC);
    } else if (name.equals("readdir") && index > 0) {
      arguments = Arguments.of(Constant.NULL, session.evaluate(call, frame));
    } else {
      return false;
    }
    flow.calledBack(call, frame, function, arguments);
    return true;
  }

  private void enter(
      Flow flow,
      Value callees,
      Value self,
      Arguments arguments,
      Site site,
      int index,
      Value value) {
    Node call = site.call();
    boolean entered = false;
    for (Value callee : Values.options(callees)) {
      if (callee instanceof Imported && flow.entersFiles(value)) {
        flow.escaped(call, value, callee);
        Value forced = session.force(callee);
        enter(flow, forced, session.force(self), arguments, site, index, value);
      } else if (callee instanceof Builtin builtin) {
        passToBuiltin(flow, builtin, site, index, value);
      } else if (callee instanceof Allocated made && isCallable(made)) {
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

  private static boolean isCallable(Allocated made) {
    return made.node().is(Kind.FUNCTION) || made.node().is(Kind.CLASS);
  }

  private static void passToBuiltin(Flow flow, Builtin callee, Site site, int index, Value value) {
    String name = callee.name();
    boolean keepsItems =
        value instanceof Items && (name.equals("Set") || name.equals("Array.from"));
    if (index == 0
        && (keepsItems || (NodeApi.returnsFirstArgument(name) && !name.startsWith("fs.")))) {
      flow.push(site.call(), site.frame(), value);
    } else if (value instanceof Fields && name.equals("Object.values")) {
      flow.push(site.call(), site.frame(), Values.anyOf(Flow.inside(value)));
    } else {
      flow.passedToBuiltin(site.call(), site.frame(), callee, index, value);
    }
  }

  private void enterFunction(
      Flow flow,
      Allocated callee,
      Value self,
      Arguments arguments,
      Site site,
      int index,
      Value value) {
    Allocated function = Classes.constructorOf(callee);
    if (function == null || site.frame().depth >= Calls.MAX_DEPTH) {
      flow.escaped(site.call(), value, null);
      return;
    }
    if (site.frame().isInside(function.node())) {
      return;
    }
    Value actualSelf = site.call().is(Kind.NEW) ? new Instance(callee, arguments) : self;
    Frame frame = new Frame(function, actualSelf, arguments, site);
    List<Node> parameters = function.node().child(1).children();
    int last = parameters.size() - 1;
    if (last >= 0 && index >= last && parameters.get(last).is(Kind.SPREAD)) {
      flow.bind(parameters.get(last), frame, Values.anyOf(value));
    } else if (index <= last) {
      flow.bind(parameters.get(index), frame, value);
      if (parameters.get(index).is(Kind.IDENTIFIER) && isNeverRead(parameters.get(index))) {
        // A TypeScript parameter property, or a function that reads "arguments".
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
  void giveBack(Flow flow, Node function, Frame frame, Value value) {
    if (!function.is(Kind.FUNCTION)) {
      return;
    }
    Frame own = frame.of(function);
    if (own != null && own.site != null) {
      Node call = own.site.call();
      boolean collects =
          function.parent().equals(call) && ArrayMethods.iterates(Syntax.calleeName(call));
      if (!collects || Syntax.calleeName(call).endsWith("ap")) {
        flow.push(call, own.site.frame(), collects ? Values.anyOf(value) : value);
      }
      return;
    }
    String getterName = getterName(function);
    if (getterName != null) {
      names.store(flow, function, getterName, value);
    }
    Callers.Found callers = session.callers.of(function, frame);
    for (Callers.Caller caller : callers.calls()) {
      flow.push(caller.call(), caller.frame(), caller.collects() ? Values.anyOf(value) : value);
    }
    if (!Values.options(callers.others()).isEmpty()) {
      flow.escaped(function, value, null);
      flow.crossesFiles(value);
    }
  }

  /** The property that a getter stands for, in a class, a descriptor or a bundler's export list. */
  private static @Nullable String getterName(Node function) {
    Node property = function.parent();
    if (!property.is(Kind.PROPERTY) || function.child(1).childCount() > 0) {
      return null;
    }
    Node call = property.parent().parent();
    if (property.has(Flag.GETTER) || !call.is(Kind.CALL) || call.childCount() < 3) {
      return property.has(Flag.GETTER) ? Syntax.key(property) : null;
    }
    return call.child(2).is(Kind.STRING) ? call.child(2).text() : Syntax.key(property);
  }

  /** The value is the class that another extends. */
  void inherit(Flow flow, Node subclass, Frame frame, Value value) {
    Allocated constructor = Classes.constructorOf(new Allocated(subclass, frame));
    if (constructor == null) {
      flow.bind(subclass.child(0), frame, value);
      flow.push(subclass, frame, value);
      return;
    }
    for (Node parent : constructor.node().descendants(Kind.SUPER)) {
      if (Syntax.isCallee(parent)) {
        flow.push(parent, frame, value);
      }
    }
  }
}
