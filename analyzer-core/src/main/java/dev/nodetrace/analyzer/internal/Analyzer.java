package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.finders.ComputedImportFinder;
import dev.nodetrace.analyzer.internal.finders.DirnamePathFinder;
import dev.nodetrace.analyzer.internal.finders.FsCallFinder;
import dev.nodetrace.analyzer.internal.finders.LibraryArgumentFinder;
import dev.nodetrace.analyzer.internal.finders.LiteralImportFinder;
import dev.nodetrace.analyzer.internal.finders.ReferenceCollector;
import dev.nodetrace.analyzer.internal.finders.RuleFinder;
import dev.nodetrace.analyzer.internal.finders.SnippetFinder;
import dev.nodetrace.analyzer.internal.finders.StartingPoints;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.analyzer.internal.syntax.NameSet;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.SyntaxError;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the finders over a source, and gives its summary. Immutable and safe to share between
 * threads.
 */
public final class Analyzer {
  private final AnalysisOptions options;
  private final NameSet startNames = NameSet.of(StartingPoints.names());
  private final NameSet fileFunctionNames = NameSet.of(NodeFunction.fileFunctionNames());

  public Analyzer(AnalysisOptions options) {
    this.options = options;
  }

  public Summary summarize(Source source, OtherFiles otherFiles) {
    Tree tree = source.tree();
    ReferenceCollector collector = new ReferenceCollector(source, options, otherFiles);
    SyntaxError error = tree.error();
    if (error != null) {
      collector.syntaxError(error);
    }
    findImportsAndPaths(tree, collector);
    if (options.has(Feature.EVALUATION) && options.has(Feature.FILE_REFERENCES)) {
      collector.budget.search(
          () -> {
            new RuleFinder(collector).find();
            if (options.has(Feature.PURE_EXPRESSIONS)) {
              new LibraryArgumentFinder(collector).find();
            }
          });
      // This one comes last. In a package it reads no other files, and the unknown values that it
      // gets in their place are remembered.
      if (collector.importsFileModules() || !options.has(Feature.SHORTCUTS)) {
        collector.budget.search(
            () -> new FsCallFinder(collector).find(tree.named(fileFunctionNames)));
      }
    }
    return collector.summary();
  }

  /** Searches the file's own tree, and then that of each string which it gives to {@code eval}. */
  private void findImportsAndPaths(Tree tree, ReferenceCollector collector) {
    StartingPoints starts = new StartingPoints(tree, startNames);
    List<Tree> snippets = new ArrayList<>();
    collector.budget.search(
        () -> {
          List<Node> notLiteral = new LiteralImportFinder(collector, starts).find();
          if (options.has(Feature.EVALUATION)) {
            new ComputedImportFinder(collector).find(notLiteral, starts);
            snippets.addAll(new SnippetFinder(collector).find(starts));
          }
        });
    if (options.has(Feature.EVALUATION) && options.has(Feature.FILE_REFERENCES)) {
      collector.budget.search(() -> new DirnamePathFinder(collector).find(starts));
    }
    for (Tree snippet : snippets) {
      findImportsAndPaths(snippet, collector);
    }
  }
}
