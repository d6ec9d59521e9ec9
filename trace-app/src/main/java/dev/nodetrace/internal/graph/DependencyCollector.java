package dev.nodetrace.internal.graph;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.OtherFiles.Importer;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.files.TreeFailure;
import dev.nodetrace.internal.graph.Edge.Naming;
import dev.nodetrace.internal.guesses.MachineGuesses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the edges and the problems of one file while its references are linked. */
public final class DependencyCollector {
  public final String file;
  public final List<Edge> edges = new ArrayList<>();
  public final List<Problem> problems = new ArrayList<>();
  private final ProjectPaths paths;
  private final Set<String> passedFiles = new HashSet<>();
  private boolean isComplete = true;
  private final List<Reference> effects = new ArrayList<>(0);
  private final List<Edge> reexports = new ArrayList<>(0);
  private final List<String> supplied = new ArrayList<>(0);
  private List<BlindSpot> blindSpots = List.of();
  private List<String> words = List.of();
  private Map<String, String> compilerOptions = Map.of();
  private boolean isModule;

  /** The reference being linked; null for what the file as a whole needs. */
  private @Nullable Reference at;

  private boolean isAtCode;

  public DependencyCollector(String file, ProjectPaths paths) {
    this.file = file;
    this.paths = paths;
  }

  /** Sets the reference whose position and certainty the next edges and problems get. */
  public void moveTo(@Nullable Reference reference) {
    at = reference;
    isAtCode = false;
  }

  /** As {@link #moveTo}, for a reference that the analysis of this script has found. */
  public void moveToCode(Reference reference) {
    at = reference;
    isAtCode = true;
  }

  /** False while a bound or a data file is linked. */
  public boolean isAtCode() {
    return isAtCode;
  }

  public Certainty certainty() {
    return at == null ? Certainty.CERTAIN : at.certainty();
  }

  public void add(String target, Reason.Type type, boolean follow) {
    add(target, type, follow, certainty(), "");
  }

  public void add(
      String target, Reason.Type type, boolean follow, Certainty certainty, String specifier) {
    if ((type == Reason.Type.ASSET || type == Reason.Type.SHAREDLIB) && isOfMachine(target)) {
      return;
    }
    edges.add(
        new Edge(
            target,
            type,
            follow,
            certainty,
            specifier,
            line(),
            column(),
            at != null && at.use() == Use.IMPORT,
            specifier.isEmpty() ? looksUpName() : isName(specifier),
            naming()));
  }

  private Naming naming() {
    Naming naming =
        isAtCode && at != null && at.use() != Use.LIKELY_PATH && at.use() != Use.COMMAND_LINE
            ? Naming.EXACT
            : Naming.GUESSED_EXACT;
    return at != null && Holes.in(at.target()) ? naming.ofContents() : naming;
  }

  /** Notes that the edges from this position on lead to what a folder or a pattern holds. */
  public void markAmongOthers(int first) {
    edges.subList(first, edges.size()).replaceAll(edge -> edge.named(edge.naming().ofContents()));
  }

  /** Notes how the edges from this position on are named. */
  public void mark(int first, Naming naming) {
    edges.subList(first, edges.size()).replaceAll(edge -> edge.named(naming));
  }

  /** Whether a path is in the base only because that is the root, as /etc/hosts then is. */
  public boolean isOfMachine(String path) {
    return paths.isWholeMachine()
        && path.startsWith("/")
        && MachineGuesses.isOfMachine(path, List.of(file, paths.cwd()));
  }

  /** Adds a folder that must exist, even if no file in it is needed. */
  public void addFolder(String folder) {
    add(folder + "/", Reason.Type.ASSET, false, Certainty.POSSIBLE, "");
  }

  public void addReexport(String target) {
    reexports.add(Edge.passing(target, line(), column()));
  }

  /** Notes a module that is no file, since Node or the host has it. */
  public void addSupplied(String specifier) {
    supplied.add(specifier);
  }

  public void addEffect(Reference effect) {
    effects.add(effect);
  }

  /** Takes over what a summary has besides its references. */
  public void note(Summary summary) {
    problems.addAll(summary.problems());
    blindSpots = summary.blindSpots();
    words = words.isEmpty() ? summary.words() : words;
    isModule |= summary.isModule();
  }

  public void noteCompilerOptions(Map<String, String> options) {
    compilerOptions = options;
  }

  /** Takes the strings of a file that is no script. */
  public void noteWords(List<String> strings) {
    words = strings;
  }

  /** Adds the links and package.json files that Node reads on its way to a module. */
  public void addPassedFiles(List<Path> files) {
    for (Path path : files) {
      String name = paths.name(path);
      // A link that is passed in both ways must hold for both.
      if (passedFiles.add(looksUpName() || name.endsWith("/package.json") ? name : name + "/")) {
        add(name, Reason.Type.RESOLVE, false, Certainty.POSSIBLE, "");
      }
    }
  }

  /** Adds a warning, or a notice if the problem is expected. */
  public void problem(WarningCode code, String message, boolean expected) {
    problems.add(new Problem(code, paths.shorten(message), expected, line(), column()));
  }

  public void fault(String name, IOException fault) {
    boolean isNamed = fault instanceof FileSystemException system && system.getFile() != null;
    fault(IoMessages.cannotRead(isNamed ? ((FileSystemException) fault).getFile() : name, fault));
  }

  public void fault(String message) {
    isComplete = false;
    problem(WarningCode.READ_ERROR, message + "; files may be missing", false);
  }

  /** Reports an unchecked exception, unless it is one that ends the trace. */
  public void failure(Throwable failure) {
    TreeFailure.passOn(failure);
    if (failure instanceof UncheckedIOException) {
      fault(String.valueOf(failure.getMessage()));
    } else if (failure instanceof InvalidPathException impossible) {
      reportsEncoding(impossible.getInput());
    } else {
      problems.add(Problem.ofFailure(failure));
    }
  }

  /** Warns if this JVM's locale keeps it from opening a file of this name. True if it does. */
  public boolean reportsEncoding(String name) {
    String problem = IoMessages.encodingProblem(name, paths.basePath());
    if (problem != null) {
      problem(WarningCode.FILE_NAME_ENCODING, problem, false);
    }
    return problem != null;
  }

  public boolean isComplete() {
    return isComplete;
  }

  /** Notes that the file is an ES module. */
  public void noteModule() {
    isModule = true;
  }

  /** What was collected, for a file that was not analysed. */
  public FileDependencies dependencies() {
    return dependencies(Set.of(), Map.of());
  }

  /** What was collected, with what the file's analysis depended on. */
  public FileDependencies dependencies(
      Set<String> consulted, Map<String, List<Importer>> importersSeen) {
    return new FileDependencies(
        List.copyOf(edges),
        List.copyOf(problems),
        isModule,
        consulted,
        importersSeen,
        isComplete,
        false,
        new FileFacts(
            blindSpots,
            List.copyOf(effects),
            List.copyOf(reexports),
            words,
            List.copyOf(supplied),
            compilerOptions));
  }

  /** What was collected, for a file that turned out not to be there. */
  public FileDependencies ofVanishedFile() {
    return new FileDependencies(
        List.of(), List.copyOf(problems), false, Set.of(), Map.of(), false, true, FileFacts.NONE);
  }

  private boolean looksUpName() {
    return at != null
        && switch (at.use()) {
          case REQUIRE, IMPORT, MENTION, PACKAGE_JSON -> isName(at.target());
          default -> false;
        };
  }

  private static boolean isName(String specifier) {
    return !PosixPaths.isRelative(specifier)
        && !specifier.startsWith("/")
        && !specifier.startsWith("file:");
  }

  private int line() {
    return at == null ? 0 : at.line();
  }

  private int column() {
    return at == null ? 0 : at.column();
  }
}
