package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Neighbours;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Position;
import dev.nodetrace.analyzer.internal.syntax.SyntaxError;
import dev.nodetrace.analyzer.internal.values.Modules;
import dev.nodetrace.analyzer.internal.values.Session;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects what the searches through one file find. */
final class Findings {
  final Source source;
  final AnalysisOptions options;
  private final Neighbours neighbours;
  private final Map<String, Reference> references = new LinkedHashMap<>();
  private final Map<Integer, Problem> problems = new TreeMap<>();
  private final Set<String> modules = new LinkedHashSet<>();
  private final Set<String> searchedFolders = new HashSet<>();
  private final Set<Node> specifiers = new HashSet<>();
  private @Nullable Session session;
  private boolean importsFileModules;
  private boolean needsImporters;
  private boolean evaluatesText;

  Findings(Source source, AnalysisOptions options, Neighbours neighbours) {
    this.source = source;
    this.options = options;
    this.neighbours = neighbours;
  }

  /** Made on first use: most files have nothing to evaluate. */
  Session session() {
    if (session == null) {
      session = new Session(source, options, neighbours);
    }
    return session;
  }

  void nextSearch() {
    if (session != null) {
      session.nextSearch();
    }
  }

  boolean isProjectFile() {
    return !options.isInstalled(source.path());
  }

  void add(Use use, String target, Certainty certainty, Node at) {
    add(use, target, source.path(), certainty, at);
  }

  void add(Use use, String target, String anchor, Certainty certainty, Node at) {
    if (use == Use.REQUIRE || use == Use.IMPORT) {
      noteModule(target);
      specifiers.add(at);
    }
    String key = use.name() + (anchor.equals(source.path()) ? "" : anchor) + '\0' + target;
    Reference before = references.get(key);
    if (before == null || certainty.compareTo(before.certainty()) < 0) {
      Position position = positionOf(at);
      references.put(
          key, new Reference(use, target, anchor, certainty, position.line(), position.column()));
    }
  }

  /** Whether a string has already been taken for what a module is loaded by. */
  boolean isSpecifier(Node string) {
    return specifiers.contains(string);
  }

  /** Whether the file may run text as code. */
  boolean evaluatesText() {
    return evaluatesText || modules.contains("vm") || modules.contains("node:vm");
  }

  void noteEvaluation() {
    evaluatesText = true;
  }

  void noteModule(String specifier) {
    if (!specifier.startsWith(".") && modules.add(specifier)) {
      importsFileModules |= FileFunction.isModule(Modules.builtinName(specifier, options.rules()));
    }
  }

  /** The packages and builtins that the file is known to load so far. */
  List<String> modules() {
    return List.copyOf(modules);
  }

  boolean importsFileModules() {
    return importsFileModules;
  }

  /** Whether this is the first time that the folder is asked about. */
  boolean firstSearchOf(String folder) {
    return searchedFolders.add(folder);
  }

  /** A pattern for a message, which must not depend on where the project lies. */
  String show(String pattern) {
    String base = options.base();
    boolean inBase = PosixPaths.isWithin(pattern, base) && base.length() > 1;
    String shown = Holes.show(inBase ? "." + pattern.substring(base.length()) : pattern);
    return shown.length() > 120 ? shown.substring(0, 120) + "..." : shown;
  }

  void needImporters() {
    needsImporters = true;
  }

  void blindSpot(String message, boolean harmless, Node at) {
    boolean expected = harmless || isCoveredByRule();
    Node own = inOwnFile(at);
    Problem before = problems.get(own.start());
    if (before == null || (before.expected() && !expected)) {
      Position position = positionOf(own);
      problems.put(
          own.start(),
          new Problem("BLIND_SPOT", message, expected, position.line(), position.column()));
    }
  }

  /** A rule about the file's package is there to stand in for what cannot be seen in it. */
  private boolean isCoveredByRule() {
    String path = source.path();
    String inPackage =
        path.substring(path.lastIndexOf("/node_modules/") + 1).replace("node_modules/", "");
    return !isProjectFile() && !options.rules().about(inPackage).isEmpty();
  }

  void syntaxError(SyntaxError error) {
    Position position = source.tree().position(error.offset());
    String message =
        "cannot parse this file: " + error.message() + "; only its plain imports are followed";
    problems.put(
        -1, new Problem("PARSE_ERROR", message, false, position.line(), position.column()));
  }

  @SuppressWarnings("ReferenceEquality")
  boolean isOwn(Node node) {
    return inSnippetHost(node).tree() == source.tree();
  }

  private Node inSnippetHost(Node node) {
    Node host = session == null ? null : session.snippets.callAround(node);
    return host == null ? node : inSnippetHost(host);
  }

  private Node inOwnFile(Node node) {
    return isOwn(node) ? inSnippetHost(node) : source.tree().root();
  }

  private Position positionOf(Node node) {
    return source.tree().position(inOwnFile(node).start());
  }

  Summary summary() {
    if (session != null && session.wasCutShort()) {
      String message =
          "this file takes too many steps to analyse in full; only its plainer paths are followed";
      problems.put(
          Integer.MAX_VALUE, new Problem("LIMIT_EXCEEDED", message, !session.hasGivenUp(), 0, 0));
    }
    return new Summary(
        List.copyOf(references.values()),
        List.copyOf(problems.values()),
        source.tree().isModule(),
        needsImporters);
  }
}
