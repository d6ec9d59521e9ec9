package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.Numeric;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Follows what is done in place to the array in a variable, as in {@code parts = dir.split("/");
 * parts.pop(); parts.push("data")}.
 */
final class ArrayEdits {
  private static final Set<String> METHODS =
      Set.of("push", "pop", "shift", "unshift", "splice", "reverse", "sort", "fill");

  private static final int MAX_SEARCHED_BYTES = 1_000;

  private final EvaluationContext context;

  /** For each variable, the calls and assignments that change its array, in their order. */
  private final Map<Binding, List<Node>> editsByVariable = new HashMap<>();

  private final Set<Node> inProgress = new HashSet<>();

  ArrayEdits(EvaluationContext context) {
    this.context = context;
  }

  /** What a read of a variable sees, given what was assigned to it. */
  Value seenBy(Node read, Binding variable, Value assigned, Frame frame) {
    if (Values.options(assigned).stream().noneMatch(ArrayMethods::isArray)) {
      return assigned;
    }
    List<Node> edits =
        editsByVariable.computeIfAbsent(variable, ArrayEdits::editsOf).stream()
            .filter(edit -> edit.end() <= read.start() || mayRunEarlier(edit, read, variable))
            .toList();
    if (edits.isEmpty() || !inProgress.add(read)) {
      return assigned;
    }
    Value seen =
        context.budget.stepOver(edits.size())
            ? Values.map(assigned, option -> edited(option, edits, read, variable, frame))
            : Values.union(assigned, Evaluator.GAVE_UP);
    inProgress.remove(read);
    return seen;
  }

  private static List<Node> editsOf(Binding variable) {
    List<Node> edits = new ArrayList<>();
    for (Node read : variable.reads()) {
      Node access = read.parent();
      String name = CodeShapes.memberName(access);
      boolean isAccess =
          read.indexInParent() == 0 && (access.is(Kind.MEMBER) || access.is(Kind.INDEX));
      if (isAccess
          && (CodeShapes.isAssigned(access)
              ? access.is(Kind.INDEX) || "length".equals(name)
              : CodeShapes.isCallee(access) && name != null && METHODS.contains(name))) {
        edits.add(access.parent());
      }
    }
    edits.sort(Comparator.comparingInt(Node::end));
    return edits;
  }

  /** An edit further down may still run first, if it is in a function or a loop of its own. */
  private static boolean mayRunEarlier(Node edit, Node read, Binding variable) {
    return !read.function().equals(edit.function())
        || (Variables.isInLoop(read) && !alwaysRunsOnce(edit, variable));
  }

  private Value edited(Value array, List<Node> edits, Node read, Binding variable, Frame frame) {
    // What is only pushed onto a literal is known to Mutations, also through other variables.
    if (!ArrayMethods.isArray(array)
        || (array instanceof Allocated
            && edits.stream().allMatch(edit -> methodOf(edit).equals("push")))) {
      return array;
    }
    Items start = array instanceof Allocated made ? context.arrays.atFirst(made) : (Items) array;
    List<Value> items = new ArrayList<>(start.items());
    boolean isKnown = start.exact();
    List<Value> possible = new ArrayList<>(start.items());
    List<Value> seen = new ArrayList<>();
    int doneAt = variable.writes().get(0).parent().end();
    for (Node edit : edits) {
      if (isKnown && !read.function().equals(edit.function()) && mayCallBetween(doneAt, edit)) {
        seen.add(Values.exactly(List.copyOf(items)));
      }
      doneAt = edit.end();
      Items given = givenBy(edit, frame);
      possible.addAll(given.items());
      isKnown =
          isKnown
              && given.exact()
              && alwaysRunsOnce(edit, variable)
              && apply(edit, given.items(), items, frame);
    }
    if (!isKnown || array instanceof Allocated) {
      seen.add(array);
    }
    seen.add(isKnown ? Values.exactly(items) : Values.anyOf(Values.union(possible)));
    return Values.union(seen);
  }

  /** A function that is called between two edits sees the array as it is then. */
  private static boolean mayCallBetween(int offset, Node edit) {
    byte[] source = edit.tree().source();
    return edit.start() - offset > MAX_SEARCHED_BYTES
        || IntStream.range(offset, edit.start()).anyMatch(at -> source[at] == '(');
  }

  private Items givenBy(Node edit, Frame frame) {
    return context.arrays.literal(
        edit.is(Kind.ASSIGN) ? List.of(edit.value()) : edit.arguments(), frame);
  }

  /** Empty for an assignment. */
  private static String methodOf(Node edit) {
    return edit.is(Kind.ASSIGN) ? "" : CodeShapes.calleeName(edit);
  }

  /** Whether an edit is a statement of the block that declares the variable. */
  private static boolean alwaysRunsOnce(Node edit, Binding variable) {
    Node statement = edit.parent().is(Kind.DECLARATOR) ? edit.parent().parent() : edit;
    // A minifier joins statements with commas.
    statement = statement.parent().is(Kind.SEQUENCE) ? statement.parent() : statement;
    if (variable.writes().size() != 1) {
      return false;
    }
    Node declarator = variable.writes().get(0).parent();
    return declarator.is(Kind.DECLARATOR)
        && declarator.parent().parent().equals(statement.parent())
        && !statement.parent().is(Kind.LOOP);
  }

  /** False if what the edit does is not known. */
  private boolean apply(Node edit, List<Value> given, List<Value> items, Frame frame) {
    int size = items.size();
    switch (methodOf(edit)) {
      case "push" -> items.addAll(given);
      case "unshift" -> items.addAll(0, given);
      case "pop" -> items.subList(Math.max(0, size - 1), size).clear();
      case "shift" -> items.subList(0, Math.min(1, size)).clear();
      case "reverse" -> Collections.reverse(items);
      case "splice" -> {
        return !given.isEmpty() && splice(items, given);
      }
      case "" -> {
        if (edit.operator() != Operator.ASSIGN
            || !edit.target().is(Kind.INDEX)
            || !(context.forced(edit.target().property(), frame) instanceof Numeric index)
            || index.number() < 0
            || index.number() > size) {
          return false;
        }
        return splice(items, List.of(index, new Numeric(1), given.get(0)));
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static boolean splice(List<Value> items, List<Value> arguments) {
    Value second = arguments.size() > 1 ? arguments.get(1) : new Numeric(items.size());
    if (!(arguments.get(0) instanceof Numeric start) || !(second instanceof Numeric count)) {
      return false;
    }
    int from = StringMethods.clamp(start.number(), items.size(), true);
    int to = StringMethods.clamp(from + Math.max(0, count.number()), items.size(), false);
    items.subList(from, to).clear();
    items.addAll(from, arguments.subList(Math.min(2, arguments.size()), arguments.size()));
    return true;
  }
}
