package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Instance;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates {@code this}, instances and inheritance, for classes and for functions with prototypes.
 */
final class Classes {
  private static final int MAX_ANCESTORS = 8;

  private final EvaluationContext context;

  Classes(EvaluationContext context) {
    this.context = context;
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

  /** The value of {@code this} at a node. */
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
      return context.evaluate(member.parent(), frame);
    }
    if (member.parent().is(Kind.CLASS)) {
      Value type = context.evaluate(member.parent(), frame);
      return member.has(Flag.STATIC) || member.is(Kind.BLOCK) ? type : anyInstance(type);
    }
    Node assignment = owner.parent();
    if (assignment.is(Kind.ASSIGN) && assignment.target().is(Kind.MEMBER)) {
      return context.evaluate(assignment.target().object(), frame);
    }
    return anyInstance(context.evaluate(owner, frame));
  }

  private static Value anyInstance(Value type) {
    return Values.map(
        type,
        option ->
            option instanceof Allocated made && made.isType() ? new Instance(made, null) : option);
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
    Value parent = context.evaluate(type.superclass(), frame);
    return CodeShapes.isCallee(node) ? parent : anyInstance(parent);
  }

  /** The function that {@code new} runs, if the type has its own. */
  static @Nullable Allocated constructorOf(Allocated type) {
    if (type.node().is(Kind.FUNCTION)) {
      return type;
    }
    for (Node member : type.node().children()) {
      if (member.is(Kind.PROPERTY) && isConstructor(member.value())) {
        return new Allocated(member.value(), type.frame());
      }
    }
    return null;
  }

  static boolean isConstructor(Node function) {
    Node member = function.parent();
    return function.is(Kind.FUNCTION)
        && member.is(Kind.PROPERTY)
        && member.parent().is(Kind.CLASS)
        && member.key().isNamed("constructor");
  }

  Value staticMember(Allocated type, @Nullable String name) {
    Node node = type.node();
    Value declared = context.properties.declared(node.children(), true, name, type, type.frame());
    Value own =
        name == null ? declared : Values.union(declared, assignedToThis(node, name, type.frame()));
    if (Values.options(own).isEmpty()) {
      return context.properties.member(context.evaluate(node.superclass(), type.frame()), name);
    }
    return name != null && isInProject(node) && Values.knownText(own) != null
        ? Values.union(own, inSubclasses(type, type, name))
        : own;
  }

  Value member(Instance instance, String name) {
    Value found = member(instance, instance.type(), name, 0);
    return instance.arguments() == null
            && (isInProject(instance.type().node()) || Values.same(found, Values.FROM_CALLERS))
        ? Values.union(found, inSubclasses(instance.type(), instance, name))
        : found;
  }

  /** What the subclasses of a class give to a member of their instances, or to a static one. */
  private Value inSubclasses(Allocated type, Value self, String name) {
    Set<Node> subclasses = new LinkedHashSet<>(context.distant.subclassesOf(type, name));
    for (Node alias : context.mutations.aliases(List.of(type.node()))) {
      if (alias.parent().is(Kind.CLASS) && alias.indexInParent() == 1) {
        subclasses.add(alias.parent());
      }
    }
    List<Value> values = new ArrayList<>();
    for (Node subclass : subclasses) {
      boolean isStatic = self instanceof Allocated;
      values.add(
          context.properties.declared(subclass.children(), isStatic, name, self, type.frame()));
      values.add(assignedToThis(subclass, name, type.frame()));
    }
    return Values.union(values);
  }

  /** What the methods of an object literal assign to a member of {@code this}. */
  Value assignedByMethods(Allocated object, String name) {
    return isInProject(object.node())
        ? assignedToThis(object.node(), name, object.frame())
        : Values.NOTHING;
  }

  /** What {@code Object.assign(this, options)} in a constructor gives to a member. */
  private Value mergedIntoThis(Allocated constructor, String name, Frame frame) {
    List<Value> values = new ArrayList<>();
    for (Node self :
        isInProject(constructor.node())
            ? constructor.node().descendants(Kind.THIS)
            : List.<Node>of()) {
      if (self.indexInParent() == 1
          && self.parent().is(Kind.CALL)
          && CodeShapes.calleeName(self.parent()).equals("assign")) {
        Value sources = context.elements(CallArguments.at(self.parent(), frame, context).from(1));
        values.add(Values.defined(context.member(sources, name)));
      }
    }
    return Values.union(values);
  }

  /** Rarer ways to set a member are followed only in the project's own code, which is small. */
  private boolean isInProject(Node node) {
    return !context.options.isInstalled(context.pathOf(node));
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
    values.add(constructor == null ? Values.NOTHING : mergedIntoThis(constructor, name, frame));
    if (node.is(Kind.CLASS)) {
      values.add(context.properties.declared(node.children(), false, name, instance, frame));
    } else {
      values.add(onPrototype(type, name));
    }
    Value own = Values.union(values);
    if (!Values.options(own).isEmpty()) {
      return own;
    }
    if (!node.is(Kind.CLASS) || node.superclass().is(Kind.EMPTY)) {
      return Values.FROM_CALLERS;
    }
    if (generation == MAX_ANCESTORS) {
      return Values.cutBy(Limit.NESTING);
    }
    return inherited(instance, context.evaluate(node.superclass(), frame), name, generation + 1);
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
          return option instanceof Allocated type && type.isType()
              ? member(instance, type, name, generation)
              : Values.FROM_CALLERS;
        });
  }

  /** The values of {@code this.name = …} in a class, or in a constructor and its methods. */
  private Value assignedToThis(Node type, String name, Frame frame) {
    List<Value> values = new ArrayList<>();
    List<Node> keys = type.tree().named(name);
    if (!context.budget.stepOver(keys.size())) {
      return Evaluator.GAVE_UP;
    }
    for (Node key : keys) {
      Node access = key.parent();
      if (access.is(Kind.MEMBER)
          && CodeShapes.isAssigned(access)
          && (type.contains(access) || isInMethodOf(type, access))
          && isThis(access.object())
          && context.budget.step()) {
        values.add(context.variables.ofTarget(access, frame));
      }
    }
    return Values.union(values);
  }

  /** Whether the node is {@code this}, or a variable as in {@code const self = this}. */
  static boolean isThis(Node node) {
    Binding binding = node.is(Kind.IDENTIFIER) ? node.binding() : null;
    if (binding == null) {
      return node.is(Kind.THIS);
    }
    Node declarator = binding.writes().get(0).parent();
    return declarator.is(Kind.DECLARATOR) && declarator.value().is(Kind.THIS);
  }

  /** Whether the node stands in {@code Type.prototype.method = function () {…}}. */
  private static boolean isInMethodOf(Node type, Node node) {
    Node assignment = ownerOfThis(node).parent();
    if (type.is(Kind.OBJECT) || !type.name().is(Kind.IDENTIFIER) || !assignment.is(Kind.ASSIGN)) {
      return false;
    }
    Node method = assignment.target();
    return method.is(Kind.MEMBER)
        && "prototype".equals(CodeShapes.memberName(method.object()))
        && method.object().object().isNamed(type.name().text());
  }

  private Value onPrototype(Allocated type, String name) {
    List<Node> prototypes = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    for (Node alias : context.mutations.aliases(List.of(type.node()))) {
      Node access = alias.parent();
      if ("prototype".equals(CodeShapes.memberName(access))) {
        prototypes.add(access);
        if (CodeShapes.isAssigned(access)) {
          values.add(context.member(context.variables.ofTarget(access, type.frame()), name));
        }
      }
    }
    List<Node> changes = Mutations.changesAmong(context.mutations.aliases(prototypes));
    values.add(context.mutations.written(changes, name, type.frame()));
    return Values.defined(Values.union(values));
  }
}
