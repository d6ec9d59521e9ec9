package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The arguments of a call, each evaluated only when asked for. */
public final class CallArguments {
  static final CallArguments NONE = new CallArguments(List.of(), null);

  private final List<Supplier<Value>> placed;

  /** What may follow, in unknown number, after a spread of unknown length. */
  private final @Nullable Supplier<Value> rest;

  private CallArguments(List<Supplier<Value>> placed, @Nullable Supplier<Value> rest) {
    this.placed = placed;
    this.rest = rest;
  }

  static CallArguments of(Value... values) {
    return spread(Values.exactly(List.of(values)));
  }

  static CallArguments spread(Items items) {
    List<Supplier<Value>> placed = new ArrayList<>();
    List<Value> all = items.items();
    for (Value item : all.subList(0, items.known())) {
      placed.add(() -> item);
    }
    return new CallArguments(
        placed, items.exact() ? null : () -> Values.union(all.subList(items.known(), all.size())));
  }

  /** The arguments written at a call. */
  public static CallArguments at(Node call, Frame frame, EvaluationContext context) {
    List<Supplier<Value>> placed = new ArrayList<>();
    List<Node> nodes = call.children();
    for (int i = 1; i < nodes.size(); i++) {
      Node argument = nodes.get(i);
      if (argument.is(Kind.SPREAD)) {
        CallArguments tail = spread(context.arrays.literal(nodes.subList(i, nodes.size()), frame));
        placed.addAll(tail.placed);
        return new CallArguments(placed, tail.rest);
      }
      placed.add(() -> context.evaluate(argument, frame));
    }
    return new CallArguments(placed, null);
  }

  /** How many there are, counting all of unknown number as one. */
  public int size() {
    return placed.size() + (rest == null ? 0 : 1);
  }

  public Value get(int index) {
    if (index < placed.size()) {
      return placed.get(index).get();
    }
    return rest == null ? Constant.UNDEFINED : rest.get();
  }

  /** All from an index on, as an array. */
  Items from(int index) {
    CallArguments tail = drop(index);
    List<Value> items = new ArrayList<>();
    for (int i = 0; i < tail.size(); i++) {
      items.add(tail.get(i));
    }
    return new Items(items, tail.placed.size(), rest == null);
  }

  CallArguments drop(int count) {
    return new CallArguments(placed.subList(Math.min(count, placed.size()), placed.size()), rest);
  }

  CallArguments then(CallArguments more) {
    if (rest != null) {
      return this;
    }
    List<Supplier<Value>> all = new ArrayList<>(placed);
    all.addAll(more.placed);
    return new CallArguments(all, more.rest);
  }

  /** The same, with one argument settled. */
  CallArguments with(int index, Value value) {
    if (index >= placed.size()) {
      return this;
    }
    List<Supplier<Value>> changed = new ArrayList<>(placed);
    changed.set(index, () -> value);
    return new CallArguments(changed, rest);
  }
}
