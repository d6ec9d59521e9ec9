package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Instance;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code this}, instances and inheritance, for classes and for functions with prototypes. */
final class Classes {
  private static final int MAX_ANCESTORS = 8;

  private final Session session;

  Classes(Session session) {
    this.session = session;
  }

  /** The function, class member or program that gives {@code this} its meaning at a node. */
  static Node ownerOfThis(Node node) {
    Node at = node;
    do {
      at = at.parent();
    } while (!at.is(Kind.PROGRAM)
        && !(at.is(Kind.FUNCTION) && !at.has(Flag.ARROW))
        && !(at.parent().is(Kind.CLASS) && at.indexInParent() > 1));
    return at;
  }

  Value self(Node node, Frame frame) {
    Node owner = ownerOfThis(node);
    if (owner.is(Kind.PROGRAM)) {
      return new Exports(owner);
    }
    Frame own = owner.is(Kind.FUNCTION) ? frame.of(owner) : null;
    if (own != null && !Values.isNullish(own.self) && !(own.self instanceof Unknown)) {
      return own.self;
    }
    Node member =
        owner.is(Kind.FUNCTION) && owner.parent().is(Kind.PROPERTY) ? owner.parent() : owner;
    if (member.parent().is(Kind.OBJECT)) {
      return session.evaluate(member.parent(), frame);
    }
    if (member.parent().is(Kind.CLASS)) {
      Value type = session.evaluate(member.parent(), frame);
      return member.has(Flag.STATIC) || member.is(Kind.BLOCK) ? type : anyInstance(type);
    }
    Node assignment = owner.parent();
    if (assignment.is(Kind.ASSIGN) && assignment.child(0).is(Kind.MEMBER)) {
      return session.evaluate(assignment.child(0).child(0), frame);
    }
    return anyInstance(session.evaluate(owner, frame));
  }

  private static Value anyInstance(Value type) {
    return Values.map(
        type, option -> option instanceof Allocated made ? new Instance(made, null) : option);
  }

  /** The value of {@code super}. */
  Value parentOf(Node node, Frame frame) {
    Node type = node;
    while (!type.is(Kind.CLASS) && !type.is(Kind.PROGRAM)) {
      type = type.parent();
    }
    if (!type.is(Kind.CLASS)) {
      return Values.DYNAMIC;
    }
    Value parent = session.evaluate(type.child(1), frame);
    return Syntax.isCallee(node) ? parent : anyInstance(parent);
  }

  /** The function that {@code new} runs, if the type has its own. */
  static @Nullable Allocated constructorOf(Allocated type) {
    if (type.node().is(Kind.FUNCTION)) {
      return type;
    }
    for (Node member : type.node().children()) {
      if (member.is(Kind.PROPERTY) && isConstructor(member.child(1))) {
        return new Allocated(member.child(1), type.frame());
      }
    }
    return null;
  }

  static boolean isConstructor(Node function) {
    Node member = function.parent();
    return function.is(Kind.FUNCTION)
        && member.is(Kind.PROPERTY)
        && member.parent().is(Kind.CLASS)
        && member.child(0).isNamed("constructor");
  }

  Value staticMember(Allocated type, @Nullable String name) {
    Node node = type.node();
    Value declared = session.properties.declared(node.children(), true, name, type, type.frame());
    Value own =
        name == null ? declared : Values.union(declared, assignedToThis(node, name, type.frame()));
    return Values.options(own).isEmpty()
        ? session.properties.member(session.evaluate(node.child(1), type.frame()), name)
        : own;
  }

  Value member(Instance instance, String name) {
    Value found = member(instance, instance.type(), name, 0);
    return instance.arguments() == null && Values.same(found, Values.OPEN)
        ? Values.union(found, inSubclasses(instance, name))
        : found;
  }

  /** A member that a class uses but leaves to its subclasses, as far as its own file has them. */
  private Value inSubclasses(Instance instance, String name) {
    Node base = instance.type().node();
    List<Value> values = new ArrayList<>();
    for (Node alias : session.mutations.aliases(List.of(base))) {
      Node subclass = alias.parent();
      if (subclass.is(Kind.CLASS) && alias.indexInParent() == 1) {
        values.add(
            session.properties.declared(
                subclass.children(), false, name, instance, instance.type().frame()));
      }
    }
    return Values.union(values);
  }

  private Value member(Instance instance, Allocated type, String name, int generation) {
    Node node = type.node();
    Frame frame = type.frame();
    Allocated constructor = constructorOf(type);
    if (constructor != null && instance.arguments() != null && generation == 0) {
      frame = new Frame(constructor, instance, instance.arguments(), new Frame.Site(node, frame));
    }
    List<Value> values = new ArrayList<>();
    values.add(assignedToThis(node, name, frame));
    if (node.is(Kind.CLASS)) {
      values.add(session.properties.declared(node.children(), false, name, instance, frame));
    } else {
      values.add(onPrototype(type, name));
    }
    Value own = Values.union(values);
    if (!Values.options(own).isEmpty()) {
      return own;
    }
    if (!node.is(Kind.CLASS) || node.child(1).is(Kind.EMPTY) || generation == MAX_ANCESTORS) {
      return Values.OPEN;
    }
    return inherited(instance, session.evaluate(node.child(1), frame), name, generation + 1);
  }

  private Value inherited(Instance instance, Value parent, String name, int generation) {
    return Values.map(
        parent,
        option -> {
          if (option instanceof Imported imported) {
            return new Imported(
                imported.specifier(),
                false,
                () -> inherited(instance, imported.content().get(), name, generation));
          }
          return option instanceof Allocated type
              ? member(instance, type, name, generation)
              : Values.OPEN;
        });
  }

  /** The values of {@code this.name = …} in a class, or in a constructor and its methods. */
  private Value assignedToThis(Node type, String name, Frame frame) {
    List<Value> values = new ArrayList<>();
    List<Node> keys = type.tree().named(name);
    if (!session.stepOver(keys.size())) {
      return Evaluator.GAVE_UP;
    }
    for (Node key : keys) {
      Node access = key.parent();
      if (access.is(Kind.MEMBER)
          && Syntax.isAssigned(access)
          && (type.contains(access) || isInMethodOf(type, access))
          && isThis(access.child(0))
          && session.step()) {
        values.add(session.variables.ofTarget(access, frame));
      }
    }
    return Values.union(values);
  }

  private static boolean isThis(Node node) {
    Binding binding = node.is(Kind.IDENTIFIER) ? node.binding() : null;
    if (binding == null) {
      return node.is(Kind.THIS);
    }
    Node declarator = binding.writes().get(0).parent();
    return declarator.is(Kind.DECLARATOR) && declarator.child(1).is(Kind.THIS);
  }

  /** Whether the node stands in {@code Type.prototype.method = function () {…}}. */
  private static boolean isInMethodOf(Node type, Node node) {
    Node assignment = ownerOfThis(node).parent();
    if (!type.child(0).is(Kind.IDENTIFIER) || !assignment.is(Kind.ASSIGN)) {
      return false;
    }
    Node method = assignment.child(0);
    return method.is(Kind.MEMBER)
        && "prototype".equals(Syntax.memberName(method.child(0)))
        && method.child(0).child(0).isNamed(type.child(0).text());
  }

  private Value onPrototype(Allocated type, String name) {
    List<Node> prototypes = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    for (Node alias : session.mutations.aliases(List.of(type.node()))) {
      Node access = alias.parent();
      if ("prototype".equals(Syntax.memberName(access))) {
        prototypes.add(access);
        if (Syntax.isAssigned(access)) {
          values.add(session.member(session.variables.ofTarget(access, type.frame()), name));
        }
      }
    }
    List<Node> changes = Mutations.changesAmong(session.mutations.aliases(prototypes));
    values.add(session.mutations.written(changes, name, type.frame()));
    return Values.defined(Values.union(values));
  }
}
