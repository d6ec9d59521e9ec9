package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.api.Role;
import dev.nodetrace.analyzer.internal.finders.ComputedImportFinder;
import dev.nodetrace.analyzer.internal.finders.DirnamePathFinder;
import dev.nodetrace.analyzer.internal.finders.FsCallFinder;
import dev.nodetrace.analyzer.internal.finders.GeneratedCodeFinder;
import dev.nodetrace.analyzer.internal.finders.LibraryArgumentFinder;
import dev.nodetrace.analyzer.internal.finders.LiteralImportFinder;
import dev.nodetrace.analyzer.internal.finders.NodeSettingsFinder;
import dev.nodetrace.analyzer.internal.finders.ReaderCallFinder;
import dev.nodetrace.analyzer.internal.finders.ReferenceCollector;
import dev.nodetrace.analyzer.internal.finders.RuleFinder;
import dev.nodetrace.analyzer.internal.finders.SnippetFinder;
import dev.nodetrace.analyzer.internal.finders.StartingPoints;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.NameSet;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Position;
import dev.nodetrace.analyzer.internal.syntax.SyntaxError;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Runs the finders over a source, and gives its summary. Immutable and safe to share between
 * threads.
 */
public final class Analyzer {
  private final AnalysisOptions options;
  private final NameSet startNames = NameSet.of(StartingPoints.names());
  private final NameSet fileFunctionNames;

  /** What the project's own code writes matters too: it need not exist beforehand. */
  private final NameSet namesWithWriting;

  public Analyzer(AnalysisOptions options) {
    this.options = options;
    Set<String> names = NodeFunction.fileFunctionNames();
    this.fileFunctionNames = NameSet.of(names);
    names.addAll(NodeFunction.searchNames(EnumSet.of(Role.WRITES)));
    this.namesWithWriting = NameSet.of(names);
  }

  public Summary summarize(Source source, OtherFiles otherFiles) {
    return search(source, otherFiles).summary();
  }

  /**
   * The summary of a file whose importers have become known. Only the searches to which they can
   * add something run again.
   */
  public Summary withImporters(Source source, OtherFiles otherFiles, Summary earlier) {
    ReferenceCollector collector = new ReferenceCollector(source, options, otherFiles);
    collector.resume(earlier);
    StartingPoints starts = new StartingPoints(source.tree(), startNames);
    boolean isInProject = !options.isInstalled(source.path());
    // A bound has all that lies in a folder which a package hands over, but not what lies above it.
    String root = PackagePaths.folderOf(source.path());
    boolean followsPaths =
        isInProject
            || earlier.blindSpots().stream()
                .anyMatch(
                    spot ->
                        spot.action() == BlindSpot.Action.HAND_OVER
                            && Holes.folderOf(spot.pattern()).startsWith(root + "/"));
    findImportsAndPaths(starts, collector, followsPaths);
    if (isInProject && options.has(Feature.FILE_REFERENCES)) {
      collector.budget.search(
          () -> new FsCallFinder(collector).find(source.tree().named(namesWithWriting)));
      if (earlier.restsOnState() && otherFiles.followsChanges()) {
        findLibraryArguments(collector);
      }
      if (options.has(Feature.GLOBS)) {
        collector.budget.harmlessSearch(() -> new ReaderCallFinder(collector).find());
      }
    }
    return collector.summary();
  }

  /**
   * The offsets of the loads, reads and runs that ended as a reference, as a blind spot or as the
   * program's input. A test holds that there is no fourth way.
   */
  public Set<Integer> settledPlaces(Source source, OtherFiles otherFiles) {
    return search(source, otherFiles).settledPlaces();
  }

  private ReferenceCollector search(Source source, OtherFiles otherFiles) {
    Tree tree = source.tree();
    ReferenceCollector collector = new ReferenceCollector(source, options, otherFiles);
    SyntaxError error = tree.error();
    if (error != null) {
      collector.syntaxError(error);
    }
    StartingPoints starts = new StartingPoints(tree, startNames);
    findImportsAndPaths(starts, collector, true);
    if (options.has(Feature.EVALUATION)) {
      collector.noteChangedMembers();
    }
    if (options.has(Feature.EVALUATION) && options.has(Feature.FILE_REFERENCES)) {
      searchPaths(
          collector,
          () -> {
            new RuleFinder(collector).find();
            new NodeSettingsFinder(collector, starts).find();
            new GeneratedCodeFinder(collector).find();
          });
      findLibraryArguments(collector);

      if (collector.importsFileModules()
          || !options.isInstalled(source.path())
          || starts.mentionsFileFunctionOfProcess()
          || !options.has(Feature.SHORTCUTS)) {
        NameSet names = options.isInstalled(source.path()) ? fileFunctionNames : namesWithWriting;
        searchPaths(collector, () -> new FsCallFinder(collector).find(tree.named(names)));
      }
      if (options.has(Feature.GLOBS)) {

        collector.budget.harmlessSearch(() -> new ReaderCallFinder(collector).find());
      }
    }
    return collector;
  }

  /**
   * The summary of a file on which {@link #summarize} failed. It uses neither the grammar nor the
   * evaluator, so it cannot tell which loads are under a {@code try}, and takes each as possible.
   */
  public Summary afterFailure(Source source, Throwable failure) {
    Tree tree = Tree.ofPlainImports(source.bytes(), Dialect.of(source.path()));
    List<Reference> references = new ArrayList<>();
    for (Node load : tree.ofKind(Kind.IMPORT, Kind.EXPORT_FROM, Kind.DYNAMIC_IMPORT, Kind.CALL)) {
      Node specifier = load.lastChild();
      Position at = tree.position(specifier.start());
      Use use = load.is(Kind.CALL) ? Use.REQUIRE : Use.IMPORT;
      references.add(
          new Reference(
              use, specifier.text(), source.path(), Certainty.POSSIBLE, at.line(), at.column()));
    }
    BlindSpot rest =
        new BlindSpot(
            BlindSpot.Action.LOAD,
            String.valueOf(Holes.UNKNOWN),
            true,
            "cannot tell what else this file loads",
            0,
            0);
    return new Summary(
        references,
        List.of(rest),
        List.of(Problem.ofFailure(failure)),
        tree.isModule(),
        false,
        List.of());
  }

  /** Searches the file's own tree, and then that of each string which it gives to {@code eval}. */
  private void findImportsAndPaths(
      StartingPoints starts, ReferenceCollector collector, boolean followsPaths) {
    List<Tree> snippets = new ArrayList<>();
    collector.budget.search(
        () -> {
          List<Node> notLiteral = new LiteralImportFinder(collector, starts).find();
          if (options.has(Feature.EVALUATION)) {
            collector.watchingState(
                Use.LOADS_BY_STATE,
                () -> new ComputedImportFinder(collector).find(notLiteral, starts));
            snippets.addAll(new SnippetFinder(collector).find(starts));
          }
        });
    if (followsPaths && options.has(Feature.EVALUATION) && options.has(Feature.FILE_REFERENCES)) {
      searchPaths(collector, () -> new DirnamePathFinder(collector).find(starts));
    }
    for (Tree snippet : snippets) {
      findImportsAndPaths(new StartingPoints(snippet, startNames), collector, followsPaths);
    }
  }

  private void findLibraryArguments(ReferenceCollector collector) {
    if (options.has(Feature.PURE_EXPRESSIONS)) {
      collector.watchingState(
          Use.READS_BY_STATE,
          () -> collector.budget.harmlessSearch(() -> new LibraryArgumentFinder(collector).find()));
    }
  }

  /** Each search is watched for state, since a later one finds its values already worked out. */
  private static void searchPaths(ReferenceCollector collector, Runnable search) {
    collector.watchingState(Use.READS_BY_STATE, () -> collector.budget.search(search));
  }
}
