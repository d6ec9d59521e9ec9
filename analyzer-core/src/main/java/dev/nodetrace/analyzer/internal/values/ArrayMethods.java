package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Frame.Site;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.Numeric;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Evaluates the items and the methods of arrays, and look-ups in a {@code Map}. */
final class ArrayMethods {
  private final EvaluationContext context;
  private final Set<Node> inProgress = new HashSet<>();

  ArrayMethods(EvaluationContext context) {
    this.context = context;
  }

  /** A {@code Set} counts as one. */
  static boolean isArray(Value value) {
    return value instanceof Items
        || (value instanceof Allocated made
            && (made.node().is(Kind.ARRAY) || makesSet(made.node())));
  }

  static boolean makesSet(Node node) {
    return node.is(Kind.NEW) && node.callee().isNamed("Set");
  }

  static boolean isMap(Value value) {
    return value instanceof Allocated made
        && CodeShapes.isCall(made.node())
        && !makesSet(made.node());
  }

  /** Whether a method of this name makes an array of what its callback returns. */
  static boolean collectsResults(String method) {
    return method.equals("map") || method.equals("flatMap");
  }

  /** Whether a method of this name returns an array of the same items. */
  static boolean keepsItems(String method) {
    return switch (method) {
      case "filter",
          "sort",
          "toSorted",
          "reverse",
          "toReversed",
          "flat",
          "values",
          "slice",
          "concat",
          "splice" ->
          true;
      default -> false;
    };
  }

  /** Whether a method of this name returns one item. */
  static boolean picksItem(String method) {
    return switch (method) {
      case "find", "findLast", "pop", "shift", "at" -> true;
      default -> false;
    };
  }

  /** One value that stands for any item of the array. */
  Value elements(Value array) {
    return Values.map(
        array,
        option -> {
          if (option instanceof Imported imported) {
            return new Imported(
                imported.specifier(), false, () -> elements(imported.content().get()));
          }
          if (isArray(option)) {
            return Values.union(items(option).items());
          }
          if (option instanceof Constant || option instanceof Exports) {
            return Values.NOTHING;
          }
          return option instanceof Unknown ? option : Values.DYNAMIC;
        });
  }

  /** The items of the array in order, with those that are pushed onto it later. */
  Items items(Value array) {
    if (array instanceof Items items) {
      return items;
    }
    if (!(array instanceof Allocated made) || !isArray(made)) {
      return Values.anyOf(elements(array));
    }
    if (!inProgress.add(made.node())) {
      // The array is spread into itself, as in a = [...a, b]. That adds no new item.
      return Values.anyOf(Values.NOTHING);
    }
    Items written = atFirst(made);
    Value added =
        Values.union(context.mutations.written(made, null), context.distant.of(made, null));
    inProgress.remove(made.node());
    context.noteRead(
        made,
        written.items().isEmpty() || makesSet(made.node())
            ? Constant.UNDEFINED
            : written.items().get(0));
    if (Values.options(added).isEmpty()) {
      return written;
    }
    List<Value> all = new ArrayList<>(written.items());
    all.add(added);
    return new Items(all, written.known(), false);
  }

  /** The items that an array or a set is made with. */
  Items atFirst(Allocated made) {
    return made.node().is(Kind.ARRAY)
        ? literal(made.node().children(), made.frame())
        : Values.anyOf(elements(CallArguments.at(made.node(), made.frame(), context).get(0)));
  }

  /** The items of a list of expressions, any of which may be spread. */
  Items literal(List<Node> nodes, Frame frame) {
    if (nodes.size() > 4 * Values.MAX_OPTIONS || !context.budget.stepOver(nodes.size())) {
      return Values.anyOf(Values.TOO_MANY);
    }
    List<Items> parts = new ArrayList<>();
    for (Node node : nodes) {
      parts.add(
          node.is(Kind.SPREAD)
              ? items(context.evaluate(node.operand(), frame))
              : Values.exactly(List.of(context.evaluate(node, frame))));
    }
    return chain(parts);
  }

  private static Items chain(List<Items> parts) {
    List<Value> all = new ArrayList<>();
    int known = 0;
    boolean exact = true;
    for (Items part : parts) {
      known += exact ? part.known() : 0;
      exact &= part.exact();
      all.addAll(part.items());
      if (all.size() > 4 * Values.MAX_OPTIONS) {
        return Values.anyOf(Values.TOO_MANY);
      }
    }
    return new Items(all, known, exact);
  }

  Value call(Value receiver, String method, CallArguments arguments, Site site) {
    Items array = items(receiver);
    return switch (method) {
      case "join" -> join(array, arguments.size() == 0 ? Values.text(",") : arguments.get(0));
      case "concat" -> concat(array, arguments);
      case "slice" -> slice(array, arguments);
      case "map" -> map(array, arguments.get(0), site);
      case "flatMap" -> Values.anyOf(flatten(elements(map(array, arguments.get(0), site))));
      case "flat" -> Values.anyOf(flatten(elements(array)));
      case "includes" -> includes(array, arguments.get(0));
      case "filter" ->
          isTruthyTest(site.call()) ? withoutFalsy(array) : Values.anyOf(elements(array));
      default -> {
        if (picksItem(method)) {
          yield elements(array);
        }
        yield keepsItems(method) ? Values.anyOf(elements(array)) : Values.DYNAMIC;
      }
    };
  }

  private static boolean isTruthyTest(Node call) {
    return call.argumentCount() == 1 && CodeShapes.isGlobal(call.argument(0), "Boolean");
  }

  private static Items withoutFalsy(Items array) {
    List<Items> parts = new ArrayList<>();
    for (Value item : array.items()) {
      boolean stays = array.exact() && Objects.equals(Values.truth(item), true);
      Value kept = Values.truthy(item);
      if (!Values.options(kept).isEmpty()) {
        parts.add(stays ? Values.exactly(List.of(item)) : Values.anyOf(kept));
      }
    }
    return chain(parts);
  }

  private Value flatten(Value items) {
    return Values.map(items, item -> isArray(item) ? elements(item) : item);
  }

  private Value join(Items array, Value separator) {
    Value total = Values.text("");
    for (int i = 0; i < array.known(); i++) {
      Value before = i == 0 ? total : Values.concat(total, context.force(separator));
      total = Values.concat(before, context.force(array.items().get(i)));
    }
    return array.exact() ? total : Values.concat(total, Values.DYNAMIC);
  }

  private Items concat(Items array, CallArguments arguments) {
    List<Items> parts = new ArrayList<>(List.of(array));
    for (int i = 0; i < arguments.size(); i++) {
      Value argument = context.force(arguments.get(i));
      if (argument instanceof Text) {
        parts.add(Values.exactly(List.of(argument)));
      } else {
        parts.add(isArray(argument) ? items(argument) : Values.anyOf(flatten(argument)));
      }
    }
    return chain(parts);
  }

  private Items slice(Items array, CallArguments arguments) {
    int length = array.items().size();
    Value first = arguments.size() > 0 ? arguments.get(0) : new Numeric(0);
    Value last = arguments.size() > 1 ? arguments.get(1) : new Numeric(length);
    if (!array.exact() || !(first instanceof Numeric start) || !(last instanceof Numeric end)) {
      return Values.anyOf(elements(array));
    }
    int from = StringMethods.clamp(start.number(), length, true);
    int to = Math.max(from, StringMethods.clamp(end.number(), length, true));
    return Values.exactly(array.items().subList(from, to));
  }

  private Items map(Items array, Value callback, Site site) {
    List<Value> results = new ArrayList<>();
    for (Value item : array.items()) {
      CallArguments arguments = CallArguments.of(item, Values.DYNAMIC);
      results.add(context.calls.apply(callback, Constant.UNDEFINED, arguments, site));
    }
    return new Items(results, array.known(), array.exact());
  }

  private static Value includes(Items array, Value wanted) {
    boolean allKnown =
        array.exact()
            && Values.knownText(wanted) != null
            && array.items().stream().allMatch(item -> Values.knownText(item) != null);
    return allKnown ? Values.bool(Values.contains(array.items(), wanted)) : Values.DYNAMIC;
  }

  Value callOnMap(Allocated map, String method, CallArguments arguments) {
    if (!method.equals("get") && !method.equals("values")) {
      return Values.DYNAMIC;
    }
    String name = method.equals("get") ? Values.knownText(context.force(arguments.get(0))) : null;
    List<Value> values =
        new ArrayList<>(
            List.of(context.mutations.written(map, name), context.distant.of(map, name)));
    Value initial = CallArguments.at(map.node(), map.frame(), context).get(0);
    for (Value entry : Values.options(elements(initial))) {
      if (Properties.mayBe(context.force(context.member(entry, "0")), name)) {
        values.add(context.member(entry, "1"));
      }
    }
    Value found = Values.union(values);
    context.noteRead(map, found);
    return method.equals("get") ? found : Values.anyOf(found);
  }
}
