package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Field;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Instance;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.ModuleObject;
import dev.nodetrace.analyzer.internal.values.Value.Numeric;
import dev.nodetrace.analyzer.internal.values.Value.Regex;
import dev.nodetrace.analyzer.internal.values.Value.TableLoader;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the properties of objects. A null name means that the name is unknown, and so asks for
 * every property.
 */
final class Properties {
  private static final int MAX_DEPTH = 24;

  private final EvaluationContext context;
  private int depth;

  Properties(EvaluationContext context) {
    this.context = context;
  }

  Value index(Value object, Value key) {
    List<Value> values = new ArrayList<>();
    for (Text name : Values.texts(key)) {
      values.add(member(object, Holes.in(name.text()) ? null : name.text()));
    }
    return Values.union(values);
  }

  Value member(Value object, @Nullable String name) {
    if (depth >= MAX_DEPTH || !context.budget.step()) {
      return Evaluator.GAVE_UP;
    }
    depth++;
    Value value =
        Values.map(
            ValueGuesses.withoutWrapperResult(object, name),
            option -> {
              Value member = withDistantChanges(memberOfOption(option, name), option, name);
              context.noteRead(option, member);
              return member;
            });
    depth--;
    if (object instanceof Exports && Values.options(value).isEmpty()) {
      context.noteRead(object, Constant.UNDEFINED);
    }
    return value;
  }

  /** Code seldom replaces a method, and most members that are looked up are methods. */
  private Value withDistantChanges(Value member, Value object, @Nullable String name) {
    boolean isCode =
        Values.options(member).stream()
            .anyMatch(
                option ->
                    option instanceof Builtin
                        || (option instanceof Allocated made && made.isType()));
    return isCode || ArrayMethods.isArray(object)
        ? member
        : Values.union(member, context.distant.of(object, name));
  }

  private Value memberOfOption(Value object, @Nullable String name) {
    if (object instanceof Imported imported) {
      return new Imported(
          imported.specifier(),
          imported.whole() && "default".equals(name),
          () -> member(imported.content().get(), name));
    }
    if (object instanceof Builtin builtin) {
      return name == null ? Values.DYNAMIC : context.builtins.member(builtin, name);
    }
    if (object instanceof Text text) {
      if ("length".equals(name)) {
        context.noteInspected(text);
      }
      return name == null ? Values.DYNAMIC : StringMethods.property(text, name);
    }
    if (ArrayMethods.isArray(object)) {
      return item(context.arrays.items(object), name);
    }
    if (object instanceof Allocated allocated) {
      return ofAllocated(allocated, name);
    }
    if (object instanceof Instance instance) {
      return name == null ? Values.FROM_CALLERS : context.classes.member(instance, name);
    }
    if (object instanceof Exports exports) {
      return context.modules.member(exports, name);
    }
    if (object instanceof ModuleObject module) {
      return context.modules.member(module, name);
    }
    if (object instanceof Field fields) {
      return name == null || fields.name() == null || name.equals(fields.name())
          ? fields.value()
          : Values.DYNAMIC;
    }
    if (object instanceof TableLoader || object instanceof Regex) {
      return Values.FROM_CALLERS;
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
    if ("prototype".equals(name) && object.isType()) {
      return new Instance(object, null);
    }
    Value declared =
        switch (node.kind()) {
          case OBJECT ->
              Values.union(
                  declared(node.children(), false, name, object, object.frame()),
                  name == null ? Values.NOTHING : context.classes.assignedByMethods(object, name));
          case CLASS -> context.classes.staticMember(object, name);
          default -> Values.NOTHING;
        };
    Value all = Values.union(declared, context.mutations.written(object, name));
    return Values.options(all).isEmpty() ? Constant.UNDEFINED : all;
  }

  /** What the members of an object literal or a class body give to a name. */
  Value declared(
      List<Node> members, boolean statics, @Nullable String name, Value self, Frame frame) {
    if (name == null && members.size() > Values.MAX_OPTIONS) {
      return Values.TOO_MANY;
    }
    if (!context.budget.stepOver(members.size())) {
      return Evaluator.GAVE_UP;
    }
    List<Value> values = new ArrayList<>();
    for (Node member : members) {
      if (member.is(Kind.SPREAD)) {
        values.add(member(context.evaluate(member.operand(), frame), name));
      } else if (member.is(Kind.PROPERTY)
          && member.has(Flag.STATIC) == statics
          && !member.has(Flag.SETTER)
          && mayBeNamed(member, name, frame)) {
        Value value = context.evaluate(member.value(), frame);
        if (member.has(Flag.GETTER)) {
          value =
              context.calls.apply(value, self, CallArguments.NONE, new Frame.Site(member, frame));
        }
        values.add(value);
      }
    }
    return Values.union(values);
  }

  private boolean mayBeNamed(Node property, @Nullable String name, Frame frame) {
    if (name == null || property.key().isNamed(name)) {
      return true;
    }
    return property.key().is(Kind.COMPUTED_KEY) && mayBe(keyOf(property, frame), name);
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
    Node key = property.key();
    return key.is(Kind.COMPUTED_KEY)
        ? context.forced(key.operand(), frame)
        : Values.text(key.text());
  }

  /** The names of an object's properties. */
  Value keys(Value object) {
    return Values.map(context.force(object), this::keysOfOption);
  }

  private Value keysOfOption(Value object) {
    if (!(object instanceof Allocated literal) || !literal.node().is(Kind.OBJECT)) {
      return object instanceof Unknown ? object : Values.DYNAMIC;
    }
    if (!context.budget.stepOver(literal.node().childCount())) {
      return Evaluator.GAVE_UP;
    }
    List<Value> keys = new ArrayList<>();
    for (Node member : literal.node().children()) {
      keys.add(member.is(Kind.SPREAD) ? Values.DYNAMIC : keyOf(member, literal.frame()));
    }
    context.noteRead(literal, Values.union(keys));
    if (context.mutations.isChanged(literal) || context.distant.isChanged(literal)) {
      keys.add(Values.DYNAMIC);
    }
    return Values.union(keys);
  }
}
