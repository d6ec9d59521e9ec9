package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.api.NodeModules;
import dev.nodetrace.analyzer.internal.guesses.BundleGuesses;
import dev.nodetrace.analyzer.internal.guesses.FolderGuesses;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Position;
import dev.nodetrace.analyzer.internal.syntax.SyntaxError;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Budget;
import dev.nodetrace.analyzer.internal.values.ChangeSites;
import dev.nodetrace.analyzer.internal.values.EvaluationContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects the references and the problems that the finders come upon in one file. */
public final class ReferenceCollector {

  final Source source;
  final AnalysisOptions options;
  final FolderGuesses folders;
  public final Budget budget;
  final BlindSpots blindSpots = new BlindSpots(this);
  private final OtherFiles otherFiles;
  private final Map<String, Reference> references = new LinkedHashMap<>();
  private final List<Problem> problems = new ArrayList<>(0);
  private final Set<Node> settled = new HashSet<>();
  private final Set<String> modules = new LinkedHashSet<>();

  private final Set<Node> specifiers = new HashSet<>();
  private final Map<String, Node> expectedPaths = new LinkedHashMap<>();
  private final Set<String> probedPaths = new HashSet<>();

  /** Each place that uses a pattern, and whether it only reads a name that callers give. */
  private final Map<Node, Boolean> patternUses = new LinkedHashMap<>();

  private @Nullable EvaluationContext context;
  private @Nullable List<Node> stringsWithSlash;

  private @Nullable List<String> words;
  private boolean importsFileModules;
  private boolean needsImporters;
  private boolean evaluatesText;

  public ReferenceCollector(Source source, AnalysisOptions options, OtherFiles otherFiles) {
    this.source = source;
    this.options = options;
    this.otherFiles = otherFiles;
    this.folders = new FolderGuesses(source.path(), options);
    this.budget = new Budget(source.bytes().length, options.isInstalled(source.path()));
  }

  /** The evaluator. It is made on first use, since most files have nothing to evaluate. */
  EvaluationContext context() {
    if (context == null) {
      context = newContext();
    }
    return context;
  }

  /** Runs a search, and notes with this use if what it finds in a project rests on state. */
  public void watchingState(Use use, Runnable search) {
    int before = context == null ? 0 : context.readsOfState;
    search.run();
    if (context != null && context.readsOfState > before && isProjectFile()) {
      add(use, "", Certainty.POSSIBLE, source.tree().root());
    }
  }

  /** Notes which members the file sets, for the analysis of files that read them. */
  public void noteChangedMembers() {
    Tree tree = source.tree();
    for (String name : isProjectFile() ? ChangeSites.namesChangedIn(tree) : Set.<String>of()) {
      add(Use.CHANGES_MEMBER, name, Certainty.POSSIBLE, tree.root());
    }
  }

  /** An evaluator that remembers nothing of the other searches. */
  EvaluationContext newContext() {
    return new EvaluationContext(source, options, otherFiles, budget);
  }

  boolean isProjectFile() {
    return !options.isInstalled(source.path());
  }

  /** The short strings of the file that hold a slash. */
  List<Node> stringsWithSlash() {
    if (stringsWithSlash == null) {
      stringsWithSlash = source.tree().shortStringsWith('/', PathGuesses.MAX_PATH_LENGTH);
    }
    return stringsWithSlash;
  }

  void add(Use use, String target, Certainty certainty, Node at) {
    add(use, target, source.path(), certainty, at);
  }

  /** Adds a reference. Of several to the same target, the most certain one is kept. */
  void add(Use use, String named, String anchor, Certainty given, Node at) {
    settle(at);
    String target = named;
    Certainty certainty = given;
    if (use == Use.REQUIRE || use == Use.IMPORT) {
      String inTask = pathInTask(named);
      target = inTask == null ? named : PosixPaths.resolve(options.cwd(), inTask);
      // The code in eval("require('a')") is as optional as the call of eval is.
      Node host = inSnippetHost(at);
      if (!host.equals(at) && Certainties.at(host).compareTo(given) > 0) {
        certainty = Certainties.at(host);
      }
      noteModule(target);
      if (!target.startsWith(".") && !target.startsWith("/") && Certainties.isForDevelopment(at)) {
        certainty = Certainty.IN_DEVELOPMENT;
      }
      // A string that is only guessed to be a specifier may be a path all the same.
      if (given != Certainty.POSSIBLE) {
        specifiers.add(at);
      }
      if (at.is(Kind.STRING)) {
        noteWritten(target);
      }
    }

    if (isProjectFile() && Holes.in(target) && use != Use.WRITE) {
      patternUses.merge(at, use == Use.READ && Holes.areFromCallers(target), Boolean::logicalAnd);
    }
    String key = keyOf(use, target, anchor);
    Reference before = references.get(key);
    if (before == null || certainty.compareTo(before.certainty()) < 0) {
      Position position = positionOf(at);
      references.put(
          key, new Reference(use, target, anchor, certainty, position.line(), position.column()));
    }
  }

  /** For a path that says where a host puts the program, the rest of it. Else null. */
  @Nullable String pathInTask(String path) {
    String rest = PathGuesses.pathInTask(path);
    if (rest != null) {
      noteWritten(path);
    }
    return rest == null || PosixPaths.isWithin(path, options.base()) ? null : rest;
  }

  private String keyOf(Use use, String target, String anchor) {
    return use.name() + (anchor.equals(source.path()) ? "" : anchor) + '\0' + target;
  }

  /** Starts from what an earlier analysis of the file found. */
  public void resume(Summary summary) {
    for (Reference reference : summary.references()) {
      if (reference.use() != Use.EXPECT && reference.use() != Use.NAMED_BY_IMPORTERS) {
        references.put(keyOf(reference.use(), reference.target(), reference.anchor()), reference);
      }
    }
    blindSpots.resume(summary.blindSpots());
    problems.addAll(summary.problems());
    needsImporters = true;
    words = summary.words();
  }

  /** The places that use a pattern, if all of them only read a name that callers give. */
  List<Node> readsNamedByCallers() {
    return patternUses.containsValue(false) ? List.of() : List.copyOf(patternUses.keySet());
  }

  /**
   * Notes that the place has an outcome: a reference, a blind spot, or that its target is input.
   */
  void settle(Node at) {
    settled.add(at.is(Kind.STRING) ? at.parent() : at);
  }

  public Set<Integer> settledPlaces() {
    return settled.stream().filter(this::isOwn).map(Node::start).collect(Collectors.toSet());
  }

  /** Whether a string is already known to be the specifier of an import or a require. */
  boolean isSpecifier(Node string) {
    return specifiers.contains(string);
  }

  /** Whether the file may run text as code. */
  boolean evaluatesText() {
    return evaluatesText || imports("vm");
  }

  void noteEvaluation() {
    evaluatesText = true;
  }

  /**
   * To be told of a path or specifier that the source holds. An absolute one is in the base only
   * while the project stays where it is.
   */
  void noteWritten(String target) {
    if (target.startsWith("/") || target.startsWith("file:")) {
      otherFiles.noteBaseMatters();
    }
  }

  void noteModule(String specifier) {
    if (!specifier.startsWith(".") && modules.add(specifier)) {
      importsFileModules |= NodeModules.takesPaths(options.rules().builtinModule(specifier));
    }
  }

  /** The packages and builtins that the file is known to load so far. */
  List<String> modules() {
    return List.copyOf(modules);
  }

  /** Whether the file imports a package that a rule says finds its addon. */
  boolean locatesAddons() {
    return modules.stream().anyMatch(module -> options.rules().any(module, Rule::locatesAddons));
  }

  /** Whether the file is known to load this builtin module. */
  boolean imports(String builtin) {
    return modules.contains(builtin) || modules.contains("node:" + builtin);
  }

  public boolean importsFileModules() {
    return importsFileModules;
  }

  /** Asks for a second analysis, once the files that import this one are known. */
  void needImporters() {
    needsImporters = true;
  }

  /**
   * Notes that the file fails unless this path exists, as long as it does not test or make the path
   * itself.
   */
  void expect(String path, Node at) {
    expectedPaths.putIfAbsent(path, at);
  }

  /** Notes that the file asks whether a path, which may have holes, exists. */
  void noteProbe(String path) {
    probedPaths.add(path);
  }

  private void addExpectedPaths() {
    for (Map.Entry<String, Node> expected : expectedPaths.entrySet()) {
      String path = expected.getKey();
      boolean isTested =
          probedPaths.stream()
              .anyMatch(probe -> Holes.matches(probe, path) || PosixPaths.isWithin(path, probe));
      if (!isTested) {
        add(
            Use.EXPECT,
            path,
            BundleGuesses.isBundle(source.tree()) ? Certainty.GUARDED : Certainty.CERTAIN,
            expected.getValue());
      }
    }
  }

  public void syntaxError(SyntaxError error) {
    Position position = source.tree().position(error.offset());
    String message =
        "cannot parse this file: " + error.message() + "; only its plain imports are followed";
    problems.add(
        new Problem(WarningCode.PARSE_ERROR, message, false, position.line(), position.column()));
  }

  /** Whether a node is in the analysed file, and not in one that the analysis looked into. */
  @SuppressWarnings("ReferenceEquality")
  boolean isOwn(Node node) {
    return inSnippetHost(node).tree() == source.tree();
  }

  /**
   * For a node in a string that is evaluated, the call of {@code eval}. Any other node as it is.
   */
  private Node inSnippetHost(Node node) {
    Node host = context == null ? null : context.evaluatedCode.callAround(node);
    return host == null ? node : inSnippetHost(host);
  }

  private Node inOwnFile(Node node) {
    return isOwn(node) ? inSnippetHost(node) : source.tree().root();
  }

  Position positionOf(Node node) {
    return source.tree().position(inOwnFile(node).start());
  }

  public Summary summary() {
    addExpectedPaths();
    if (budget.hasGivenUp()) {
      blindSpots.addLoad(Limit.STEPS.hole(), source.tree().root());
    }
    // Without an evaluator all loads were plain, and the parser drops none of those.
    if (context != null && source.tree().isAbridged()) {
      blindSpots.addLoad(Limit.ABRIDGED.hole(), source.tree().root());
    }
    return new Summary(
        List.copyOf(references.values()),
        blindSpots.all(),
        List.copyOf(problems),
        source.tree().isModule(),
        needsImporters,
        words != null
            ? words
            : options.has(Feature.EVALUATION) ? WordFinder.find(this) : List.of());
  }
}
