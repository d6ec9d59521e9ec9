package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Fields;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Instance;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.ModuleObject;
import dev.nodetrace.analyzer.internal.values.Value.Numeric;
import dev.nodetrace.analyzer.internal.values.Value.TableLoader;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads properties. A null name asks for every property at once. */
final class Properties {
  private static final int MAX_DEPTH = 24;

  private final Session session;
  private int depth;

  Properties(Session session) {
    this.session = session;
  }

  Value index(Value object, Value key) {
    List<Value> values = new ArrayList<>();
    for (Text name : Values.texts(key)) {
      values.add(member(object, Holes.in(name.text()) ? null : name.text()));
    }
    return Values.union(values);
  }

  Value member(Value object, @Nullable String name) {
    if (depth >= MAX_DEPTH || !session.step()) {
      return Evaluator.GAVE_UP;
    }
    depth++;
    Value value = Values.map(object, option -> memberOfOption(option, name));
    depth--;
    return value;
  }

  private Value memberOfOption(Value object, @Nullable String name) {
    if (object instanceof Imported imported) {
      return new Imported(
          imported.specifier(),
          imported.whole() && "default".equals(name),
          () -> member(imported.content().get(), name));
    }
    if (object instanceof Builtin builtin) {
      return name == null ? Values.DYNAMIC : session.nodeApi.member(builtin, name);
    }
    if (object instanceof Text text) {
      return name == null ? Values.DYNAMIC : StringMethods.property(text, name);
    }
    if (ArrayMethods.isArray(object)) {
      return item(session.arrays.items(object), name);
    }
    if (object instanceof Allocated allocated) {
      return ofAllocated(allocated, name);
    }
    if (object instanceof Instance instance) {
      return name == null ? Values.OPEN : session.classes.member(instance, name);
    }
    if (object instanceof Exports exports) {
      return session.modules.member(exports, name);
    }
    if (object instanceof ModuleObject module) {
      return session.modules.member(module, name);
    }
    if (object instanceof Fields fields) {
      return name == null || fields.name() == null || name.equals(fields.name())
          ? fields.value()
          : Values.DYNAMIC;
    }
    if (object instanceof TableLoader) {
      return Values.OPEN;
    }
    return object instanceof Unknown ? object : Values.NOTHING;
  }

  private static Value item(Items array, @Nullable String name) {
    if ("length".equals(name)) {
      return array.exact() ? new Numeric(array.known()) : Values.DYNAMIC;
    }
    List<Value> items = array.items();
    if (name == null) {
      return Values.union(items);
    }
    if (!isIndex(name)) {
      return Values.DYNAMIC;
    }
    int index = Integer.parseInt(name);
    return index < array.known()
        ? items.get(index)
        : Values.union(items.subList(array.known(), items.size()));
  }

  static boolean isIndex(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < '0' || name.charAt(i) > '9') {
        return false;
      }
    }
    return !name.isEmpty() && name.length() < 9;
  }

  private Value ofAllocated(Allocated object, @Nullable String name) {
    Node node = object.node();
    if ("prototype".equals(name) && !node.is(Kind.OBJECT)) {
      return new Instance(object, null);
    }
    Value declared =
        switch (node.kind()) {
          case OBJECT -> declared(node.children(), false, name, object, object.frame());
          case CLASS -> session.classes.staticMember(object, name);
          default -> Values.NOTHING;
        };
    Value all = Values.union(declared, session.mutations.written(object, name));
    return Values.options(all).isEmpty() ? Constant.UNDEFINED : all;
  }

  /** What the members of an object literal or a class body give to a name. */
  Value declared(
      List<Node> members, boolean statics, @Nullable String name, Value self, Frame frame) {
    if (name == null && members.size() > Values.MAX_OPTIONS) {
      return Values.DYNAMIC;
    }
    if (!session.stepOver(members.size())) {
      return Evaluator.GAVE_UP;
    }
    List<Value> values = new ArrayList<>();
    for (Node member : members) {
      if (member.is(Kind.SPREAD)) {
        values.add(member(session.evaluate(member.child(0), frame), name));
      } else if (member.is(Kind.PROPERTY)
          && member.has(Flag.STATIC) == statics
          && !member.has(Flag.SETTER)
          && mayBeNamed(member, name, frame)) {
        Value value = session.evaluate(member.child(1), frame);
        if (member.has(Flag.GETTER)) {
          value = session.calls.apply(value, self, Arguments.NONE, new Frame.Site(member, frame));
        }
        values.add(value);
      }
    }
    return Values.union(values);
  }

  private boolean mayBeNamed(Node property, @Nullable String name, Frame frame) {
    if (name == null || property.child(0).isNamed(name)) {
      return true;
    }
    return property.child(0).is(Kind.COMPUTED_KEY) && mayBe(keyOf(property, frame), name);
  }

  /** Whether a forced key may be the name. */
  static boolean mayBe(Value key, @Nullable String name) {
    for (Text text : Values.texts(key)) {
      if (name == null || Holes.matches(text.text(), name)) {
        return true;
      }
    }
    return false;
  }

  Value keyOf(Node property, Frame frame) {
    Node key = property.child(0);
    return key.is(Kind.COMPUTED_KEY)
        ? session.forced(key.child(0), frame)
        : Values.text(key.text());
  }

  /** The names of an object's properties. */
  Value keys(Value object) {
    return Values.map(session.force(object), this::keysOfOption);
  }

  private Value keysOfOption(Value object) {
    if (!(object instanceof Allocated literal) || !literal.node().is(Kind.OBJECT)) {
      return object instanceof Unknown ? object : Values.OPEN;
    }
    if (!session.stepOver(literal.node().childCount())) {
      return Evaluator.GAVE_UP;
    }
    List<Value> keys = new ArrayList<>();
    for (Node member : literal.node().children()) {
      keys.add(member.is(Kind.SPREAD) ? Values.OPEN : keyOf(member, literal.frame()));
    }
    if (session.mutations.isChanged(literal)) {
      keys.add(Values.OPEN);
    }
    return Values.union(keys);
  }
}
