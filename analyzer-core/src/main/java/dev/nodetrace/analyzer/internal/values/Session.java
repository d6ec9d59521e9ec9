package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Neighbours;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.IdentityHashMap;
import java.util.Objects;

/** The analysis of one file on one thread: its collaborators, its memory and its budget. */
public final class Session {
  /** Evaluation steps for one question, such as "what does this call load?". */
  private static final int STEPS_PER_QUESTION = 6_000;

  /** For a question on the way, such as "which function is this path passed to?". */
  private static final int STEPS_PER_SMALL_QUESTION = 400;

  /**
   * Past this, and one more for each few bytes, every question gets only what an easy one needs.
   */
  private static final int STEPS_PER_FILE = 30_000;

  private static final int GIVE_UP_FACTOR = 30;
  private static final int BYTES_PER_STEP = 256;
  private static final int STEPS_PER_EASY_QUESTION = 120;
  private static final int NODES_PER_STEP = 16;

  public final AnalysisOptions options;
  public final Frame top = new Frame();
  public final Modules modules;
  public final Importers importers;
  public final ModuleTables tables = new ModuleTables(this);
  public final Conditions conditions = new Conditions(this);
  public final Snippets snippets = new Snippets(this);
  final Variables variables = new Variables(this);
  final Properties properties = new Properties(this);
  final Mutations mutations = new Mutations(this);
  final Classes classes = new Classes(this);
  final Calls calls = new Calls(this);
  final Callers callers = new Callers(this);
  final NodeApi nodeApi = new NodeApi(this);
  final StringMethods strings = new StringMethods(this);
  final ArrayMethods arrays = new ArrayMethods(this);
  private final Evaluator evaluator = new Evaluator(this);
  private final IdentityHashMap<Tree, String> paths = new IdentityHashMap<>();
  private final int stepsForFile;
  private int stepsLeft = STEPS_PER_QUESTION;
  private int stepsTaken;
  private int timesExhausted;
  private boolean wasCutShort;
  private boolean hasGivenUp;

  public Session(Source source, AnalysisOptions options, Neighbours neighbours) {
    this.options = options;
    this.stepsForFile = STEPS_PER_FILE + source.bytes().length / BYTES_PER_STEP;
    this.modules = new Modules(this, source, neighbours);
    this.importers = new Importers(this, source, neighbours);
    adopt(source.tree(), source.path());
  }

  /** Gives the next question a budget of its own, so that a hard one does not starve the rest. */
  public void nextQuestion() {
    allow(STEPS_PER_QUESTION);
  }

  public void nextSmallQuestion() {
    allow(STEPS_PER_SMALL_QUESTION);
  }

  private void allow(int steps) {
    if (stepsTaken < stepsForFile) {
      stepsLeft = steps;
    } else if (stepsTaken < stepsForFile * GIVE_UP_FACTOR) {
      stepsLeft = STEPS_PER_EASY_QUESTION;
    } else {
      stepsLeft = 0;
      hasGivenUp = true;
    }
  }

  /** Whether some search was stopped altogether. */
  public boolean hasGivenUp() {
    return hasGivenUp;
  }

  /** Starts a search for another kind of reference, which earlier searches must not starve. */
  public void nextSearch() {
    wasCutShort = wasCutShort();
    stepsTaken = 0;
  }

  /** Whether some search used up the file's budget. */
  public boolean wasCutShort() {
    return wasCutShort || stepsTaken >= stepsForFile;
  }

  /** Whether so much is left that work which exhausts it is not worth trying again. */
  boolean hasAmpleBudget() {
    return stepsLeft > STEPS_PER_QUESTION / 4;
  }

  /** Takes a step from the budget, if one is left. */
  boolean step() {
    stepsTaken++;
    if (stepsLeft > 0) {
      stepsLeft--;
      return true;
    }
    timesExhausted++;
    return false;
  }

  /** Takes the steps that a pass over so many nodes is worth. */
  boolean stepOver(int nodes) {
    int cost = Math.min(nodes / NODES_PER_STEP, Math.max(0, stepsLeft - 1));
    stepsLeft -= cost;
    stepsTaken += nodes / NODES_PER_STEP;
    return step();
  }

  /**
   * Keeps part of the budget from the work that follows, so that one part of an expression which
   * cannot be worked out leaves enough to finish the rest. Give the result to {@link #release}.
   */
  int reserve(int fraction) {
    int kept = stepsLeft / fraction;
    stepsLeft -= kept;
    return kept;
  }

  void release(int kept) {
    stepsLeft += kept;
  }

  /** If this grew during some work, its result is cut short and must not be remembered. */
  int timesExhausted() {
    return timesExhausted;
  }

  public Value evaluate(Node node, Frame frame) {
    return evaluator.evaluate(node, frame);
  }

  /** Replaces what stands for another file's value by that value. */
  public Value force(Value value) {
    return Values.map(
        value,
        option -> {
          if (option instanceof Imported imported) {
            return step() ? force(imported.content().get()) : Evaluator.GAVE_UP;
          }
          return option;
        });
  }

  public Value forced(Node node, Frame frame) {
    return force(evaluate(node, frame));
  }

  public Value member(Value object, String name) {
    return properties.member(object, name);
  }

  /** What a declaration puts in a variable or a pattern. */
  public Value valueOfTarget(Node target) {
    return variables.ofTarget(target, top);
  }

  /** The result of a modelled function at a call, one of whose arguments is settled. */
  public Value callWith(Node call, Frame frame, Builtin callee, int index, Value value) {
    Arguments arguments = Arguments.at(call, frame, this);
    // The index is only right if no spread, call or apply has shifted it.
    boolean isPlain =
        value instanceof Text
            && index + 1 < call.childCount()
            && !call.child(index + 1).is(Kind.SPREAD)
            && !Syntax.calleeName(call).equals("call")
            && !Syntax.calleeName(call).equals("apply");
    return isPlain
        ? nodeApi.call(callee, arguments.with(index, value), new Frame.Site(call, frame))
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

  Tree adopt(Tree tree, String path) {
    paths.put(tree, path);
    return tree;
  }
}
