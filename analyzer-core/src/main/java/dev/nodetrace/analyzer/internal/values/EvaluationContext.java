package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Instance;
import dev.nodetrace.analyzer.internal.values.Value.Numeric;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The evaluation of one file, on one thread. The parts of the evaluator call each other through
 * this object, since any kind of expression can hold any other. The finders use its public methods.
 */
public final class EvaluationContext {

  private static final int OPTIONS_PER_STEP = 2;

  public final AnalysisOptions options;
  public final Budget budget;

  /** The frame of the code that is in no particular call. */
  public final Frame top = new Frame();

  /** How often a name or a number was taken from an object or a list that code can change. */
  public int readsOfState;

  final ModuleValues modules;
  final ImporterSearch importers;
  final BundleTables tables = new BundleTables(this);
  public final Conditions conditions = new Conditions(this);
  public final EvaluatedCode evaluatedCode = new EvaluatedCode(this);
  final Variables variables = new Variables(this);
  final Properties properties = new Properties(this);
  final Mutations mutations = new Mutations(this);
  final Classes classes = new Classes(this);
  final CallResults calls = new CallResults(this);
  final HelperCalls helpers = new HelperCalls(this);
  final CallerSearch callers = new CallerSearch(this);
  final BuiltinValues builtins = new BuiltinValues(this);
  final StringMethods strings = new StringMethods(this);
  final ArrayMethods arrays = new ArrayMethods(this);
  final ArrayEdits arrayEdits = new ArrayEdits(this);
  private final Evaluator evaluator = new Evaluator(this);
  final DistantChanges distant;
  final boolean seesDistantChanges;
  private final IdentityHashMap<Tree, String> paths;
  private final OtherFiles otherFiles;

  public EvaluationContext(
      Source source, AnalysisOptions options, OtherFiles otherFiles, Budget budget) {
    this(source, options, otherFiles, budget, null);
  }

  private EvaluationContext(
      Source source,
      AnalysisOptions options,
      OtherFiles otherFiles,
      Budget budget,
      @Nullable EvaluationContext served) {
    this.paths = served == null ? new IdentityHashMap<>() : served.paths;
    this.seesDistantChanges = served == null;
    this.distant = new DistantChanges(this, new ObjectOrigins(this, source, otherFiles));
    this.options = options;
    this.budget = budget;
    this.otherFiles = otherFiles;
    this.modules = new ModuleValues(this, source, otherFiles);
    this.importers = new ImporterSearch(this, source, otherFiles);
    adopt(source.tree(), source.path());
  }

  /** An evaluator of the same trees, with steps of its own. It looks for no distant changes. */
  EvaluationContext apart(Source source, OtherFiles files) {
    return new EvaluationContext(source, options, files, new Budget(0, false), this);
  }

  /** To be told what is read from an object. A literal that is used in place cannot be changed. */
  void noteRead(Value object, Value result) {
    boolean isKept =
        object instanceof Allocated made
            ? !isUsedInPlace(made.node().parent())
            : object instanceof Instance || object instanceof Exports;
    // A subclass may have a method of its own in this one's place.
    boolean mayBeOverridden = object instanceof Instance any && any.arguments() == null;
    if (mayBeOverridden
        || (isKept && Values.options(result).stream().anyMatch(EvaluationContext::mayBeName))) {
      readsOfState++;
    }
  }

  /** What is not set here may be set elsewhere. */
  private static boolean mayBeName(Value value) {
    return value instanceof Text || value instanceof Numeric || Values.isNullish(value);
  }

  /**
   * To be told when code looks at the characters of a string, which for a path include the base.
   */
  void noteInspected(Value value) {
    for (Value option : Values.options(value)) {
      if (option instanceof Text text && text.fromLocation()) {
        otherFiles.noteBaseMatters();
      }
    }
  }

  /**
   * The values that an expression may have. Those from other files are left as {@link Imported}.
   */
  public Value evaluate(Node node, Frame frame) {
    return evaluator.evaluate(node, frame);
  }

  /**
   * Reads the other files that a value comes from, so that the result holds no {@link Imported}.
   */
  public Value force(Value value) {
    return Values.map(
        value,
        option -> {
          if (option instanceof Imported imported) {
            return budget.step() ? force(imported.content().get()) : Evaluator.GAVE_UP;
          }
          return option;
        });
  }

  /** Two forced values as one string. Many options cost steps, as they cost time. */
  Value concat(Value left, Value right) {
    Value joined = Values.concat(left, right);
    budget.spend(
        joined instanceof Value.Choice choice ? choice.options().size() / OPTIONS_PER_STEP : 0);
    return joined;
  }

  /** {@link #evaluate}, then {@link #force}. */
  public Value forced(Node node, Frame frame) {
    return force(evaluate(node, frame));
  }

  /**
   * The forced value of an expression for each call of the function around it, by that call. In
   * {@code read("a"); read("b")} that tells two reads from one of either file. Outside a function,
   * or without a call in sight, the key is the expression itself.
   */
  public List<Map.Entry<Node, Value>> forcedPerCall(Node expression) {
    Node function = expression.function();
    List<Map.Entry<Node, Value>> values = new ArrayList<>();
    for (CallerSearch.Caller caller :
        function.is(Kind.FUNCTION)
            ? callers.of(function, top).calls()
            : List.<CallerSearch.Caller>of()) {
      // A callback of forEach is called with every item.
      List<CallArguments> calls =
          caller.collects()
              ? Values.options(caller.arguments().get(0)).stream()
                  .map(item -> caller.arguments().with(0, item))
                  .toList()
              : List.of(caller.arguments());
      for (CallArguments arguments : calls) {
        Frame frame = frameOf(function, arguments, new Frame.Site(caller.call(), caller.frame()));
        values.add(Map.entry(caller.call(), forced(expression, frame)));
      }
    }
    return values.isEmpty() ? List.of(Map.entry(expression, forced(expression, top))) : values;
  }

  /**
   * The values of an expression in all calls of the function around it. Unknown unless every call
   * is proved to be in sight. It needs a context of its own, which has searched for no callers.
   */
  public Value forcedForAllCalls(Node expression) {
    callers.turnOff();
    Node function = expression.function();
    List<Value> values = new ArrayList<>();
    for (Node call :
        function.is(Kind.FUNCTION) ? CallerProof.allCalls(this, function) : List.<Node>of()) {
      Frame frame = frameOf(function, CallArguments.at(call, top, this), new Frame.Site(call, top));
      values.add(budget.answer(Budget.Size.FULL, () -> forced(expression, frame)));
    }
    return values.isEmpty() ? Values.FROM_CALLERS : Values.union(values);
  }

  private Frame frameOf(Node function, CallArguments arguments, Frame.Site site) {
    return new Frame(new Allocated(function, top), Constant.UNDEFINED, arguments, site);
  }

  public Value member(Value object, String name) {
    return properties.member(object, name);
  }

  /** What a declaration puts in a variable or a pattern. */
  public Value valueOfTarget(Node target) {
    return variables.ofTarget(target, top);
  }

  /** The result of a call of a builtin, given that one of its arguments has this value. */
  public Value callWith(Node call, Frame frame, Builtin callee, int index, Value value) {
    CallArguments arguments = CallArguments.at(call, frame, this);
    // The index is only right if no spread, call or apply has shifted it.
    boolean isPlain =
        value instanceof Text
            && index < call.argumentCount()
            && !call.argument(index).is(Kind.SPREAD)
            && !"call".equals(CodeShapes.memberName(call.callee()))
            && !"apply".equals(CodeShapes.memberName(call.callee()));
    return isPlain
        ? builtins.call(callee, arguments.with(index, value), new Frame.Site(call, frame))
        : evaluate(call, frame);
  }

  /** The names of an object's properties. */
  public Value keys(Value object) {
    return properties.keys(object);
  }

  /** Every item of an array. */
  public Value elements(Value array) {
    return arrays.elements(array);
  }

  /** The file that a node stands in. */
  public String pathOf(Node node) {
    return Objects.requireNonNull(paths.get(node.tree()));
  }

  /** Notes which file a tree belongs to, for {@link #pathOf}. */
  Tree adopt(Tree tree, String path) {
    paths.put(tree, path);
    return tree;
  }

  private static boolean isUsedInPlace(Node use) {
    return switch (use.kind()) {
      case CALL, NEW, MEMBER, INDEX, FOR_OF, SPREAD -> true;
      case DECLARATOR -> !use.target().is(Kind.IDENTIFIER);
      default -> false;
    };
  }
}
