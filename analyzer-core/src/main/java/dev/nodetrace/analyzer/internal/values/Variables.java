package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.api.NodeModules;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.ModuleObject;
import dev.nodetrace.analyzer.internal.values.Value.Numeric;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.ArrayList;
import java.util.List;

/** Evaluates variables, to all that any assignment, destructuring or caller can put in them. */
final class Variables {
  /** Above this, the order of a variable's assignments is not looked at. */
  private static final int MAX_ORDERED_WRITES = 24;

  private static final int MAX_NESTED_WRITES = 64;

  private record Write(Node node, Binding binding) {}

  private final EvaluationContext context;
  private final List<Write> writesInProgress = new ArrayList<>();

  Variables(EvaluationContext context) {
    this.context = context;
  }

  Value read(Node identifier, Frame frame) {
    Binding binding = identifier.binding();
    if (binding == null) {
      return global(identifier, frame);
    }
    List<Value> values = new ArrayList<>();
    int before = firstInProgress(binding);
    for (Node write : binding.writes()) {
      if (!context.budget.step()) {
        values.add(Evaluator.GAVE_UP);
        break;
      }
      if (write.index() < before && reaches(write, identifier, binding)) {
        values.add(written(write, frame, binding));
      } else if (write.index() == before && isInLoop(write)) {
        // As in while (…) folder = dirname(folder), which may turn any number of times.
        values.add(Values.DYNAMIC);
      }
    }
    return context.arrayEdits.seenBy(identifier, binding, Values.union(values), frame);
  }

  /** In {@code x = f(x)}, the inner x has only the values assigned further up. */
  private int firstInProgress(Binding binding) {
    int first = Integer.MAX_VALUE;
    for (Write write : writesInProgress) {
      if (binding.equals(write.binding()) && !write.node().parent().is(Kind.PARAMETERS)) {
        first = Math.min(first, write.node().index());
      }
    }
    return first;
  }

  private Value written(Node write, Frame frame, Binding binding) {
    if (binding.writes().size() > 1 && !context.conditions.isReachable(write)) {
      return Values.NOTHING;
    }
    writesInProgress.add(new Write(write, binding));
    Value value =
        writesInProgress.size() > MAX_NESTED_WRITES ? Evaluator.GAVE_UP : ofTarget(write, frame);
    writesInProgress.remove(writesInProgress.size() - 1);
    return value;
  }

  /**
   * Whether a read of a variable may see what a write put there. It cannot if it comes before the
   * write outside any loop, or if another assignment always runs between them.
   */
  static boolean reaches(Node write, Node read, Binding binding) {
    List<Node> writes = binding.writes();
    if (writes.size() == 1 || writes.size() > MAX_ORDERED_WRITES) {
      return true;
    }
    Node function = read.function();
    if (!write.function().equals(function) || write.parent().is(Kind.FUNCTION)) {
      return true;
    }
    if (CodeShapes.isAssigned(write) && write.parent().index() > read.index()) {
      return isInLoop(read)
          || !(function.equals(binding.scope())
              || function.is(Kind.PROGRAM)
              || function.contains(binding.scope()));
    }
    for (Node other : writes) {
      if (other.index() > write.index() && overwritesBefore(other, read)) {
        return false;
      }
    }
    return true;
  }

  private static boolean overwritesBefore(Node write, Node read) {
    Node assignment = write.parent();
    Node block = assignment.parent();
    return CodeShapes.isAssigned(write)
        && (assignment.operator() == Operator.ASSIGN || assignment.operator() == Operator.ADD)
        && assignment.index() < read.index()
        && (block.is(Kind.BLOCK) || block.is(Kind.PROGRAM) || block.is(Kind.SEQUENCE))
        && block.contains(read);
  }

  static boolean isInLoop(Node node) {
    for (Node at = node; !at.is(Kind.FUNCTION) && !at.is(Kind.PROGRAM); at = at.parent()) {
      if (at.is(Kind.LOOP) || at.is(Kind.FOR_OF) || at.is(Kind.FOR_IN)) {
        return true;
      }
    }
    return false;
  }

  /** The value that a declaration, an assignment or a call puts in a target. */
  Value ofTarget(Node target, Frame frame) {
    Node parent = target.parent();
    return switch (parent.kind()) {
      case DECLARATOR ->
          parent.value().is(Kind.EMPTY)
              ? ofTarget(parent.parent(), frame)
              : context.evaluate(parent.value(), frame);
      case ASSIGN -> assigned(parent, frame);
      case FOR_OF -> context.elements(context.evaluate(parent.value(), frame));
      case FOR_IN -> context.properties.keys(context.evaluate(parent.value(), frame));
      case FUNCTION, CLASS -> context.evaluate(parent, frame);
      case PARAMETERS -> parameter(parent.parent(), target.indexInParent(), false, frame);
      case PROPERTY ->
          context.properties.index(
              ofTarget(parent.parent(), frame), context.properties.keyOf(parent, frame));
      case ARRAY ->
          context.properties.index(ofTarget(parent, frame), new Numeric(target.indexInParent()));
      case SPREAD -> rest(parent, frame);
      case IMPORT_SPECIFIER -> context.modules.importedBy(parent);
      case CATCH, UNARY -> Values.DYNAMIC;
      default -> Values.NOTHING;
    };
  }

  private Value assigned(Node assignment, Frame frame) {
    if (assignment.isTarget()) {
      Value given = ofTarget(assignment, frame);
      return given instanceof Text
          ? given
          : Values.union(Values.defined(given), context.evaluate(assignment.value(), frame));
    }
    return switch (assignment.operator()) {
      case ASSIGN, AND, OR, NULLISH -> context.evaluate(assignment.value(), frame);
      default -> context.evaluate(assignment, frame);
    };
  }

  private Value rest(Node spread, Frame frame) {
    Node pattern = spread.parent();
    return switch (pattern.kind()) {
      case PARAMETERS -> parameter(pattern.parent(), spread.indexInParent(), true, frame);
      case ARRAY -> Values.anyOf(context.elements(ofTarget(pattern, frame)));
      default -> ofTarget(pattern, frame);
    };
  }

  private Value parameter(Node function, int index, boolean isRest, Frame frame) {
    Frame own = frame.of(function);
    if (own != null) {
      return isRest ? own.arguments.from(index) : own.arguments.get(index);
    }
    Value supplied = context.tables.parameter(function, index);
    // A small table may be an ordinary object of methods, so its callers count too.
    if (supplied != null && !BundleTables.isInSmallTable(function)) {
      return supplied;
    }
    CallerSearch.Callers callers = context.callers.of(function, frame);
    List<Value> values = new ArrayList<>();
    for (CallerSearch.Caller caller : callers.calls()) {
      if (supplied != null && !isCalledByName(caller.call())) {
        continue;
      }
      values.add(isRest ? caller.arguments().from(index) : caller.arguments().get(index));
    }
    values.add(supplied != null ? supplied : callers.others());
    return Values.union(values);
  }

  /**
   * Whether a call is like {@code table.load(x)}. A bundle's runtime calls {@code table[id]}
   * instead.
   */
  private static boolean isCalledByName(Node call) {
    String name = CodeShapes.memberName(call.callee());
    return name != null && !name.equals("call") && !name.equals("apply");
  }

  private Value global(Node identifier, Frame frame) {
    String path = context.pathOf(identifier);
    return switch (identifier.text()) {
      case "undefined" -> Constant.UNDEFINED;
      case "__filename" -> new Text(path, true);
      case "__dirname" -> new Text(PosixPaths.dirname(path), true);
      case "require", "__non_webpack_require__" -> new Builtin("require", path);
      case "module" -> new ModuleObject(identifier.tree().root());
      case "exports" -> context.modules.exportsOf(identifier.tree().root());
      case "arguments" -> {
        Node function = Classes.ownerOfThis(identifier);
        yield function.is(Kind.FUNCTION) ? parameter(function, 0, true, frame) : Values.DYNAMIC;
      }
      default -> {
        String builtin = NodeModules.global(identifier.text());
        yield builtin != null ? Values.builtin(builtin) : undeclared(identifier, frame);
      }
    };
  }

  /** A global that the file assigns without declaring it. */
  private Value undeclared(Node identifier, Frame frame) {
    List<Value> values = new ArrayList<>(List.of(Values.DYNAMIC));
    for (Node other : identifier.tree().named(identifier.text())) {
      if (!context.budget.step()) {
        break;
      }
      if (CodeShapes.isAssigned(other) && CodeShapes.isGlobal(other, identifier.text())) {
        values.add(context.evaluate(other.parent().value(), frame));
      }
    }
    return Values.union(values);
  }
}
