package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Neighbours;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.analyzer.internal.syntax.NameSet;
import dev.nodetrace.analyzer.internal.syntax.SyntaxError;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import java.util.List;

/** Summarises files. Immutable and safe to share between threads. */
public final class Analyzer {
  private final AnalysisOptions options;
  private final NameSet clues = NameSet.of(Clues.NAMES);
  private final NameSet fileFunctions = NameSet.of(FileFunction.NAMES);

  public Analyzer(AnalysisOptions options) {
    this.options = options;
  }

  public Summary summarize(Source source, Neighbours neighbours) {
    Tree tree = source.tree();
    Findings findings = new Findings(source, options, neighbours);
    SyntaxError error = tree.error();
    if (error != null) {
      findings.syntaxError(error);
    }
    findLoadsAndPaths(new Clues(tree, clues), findings);
    if (options.fileReferences()) {
      new Conventions(findings).find();
      if (options.pureExpressions()) {
        new HandedPaths(findings).find();
      }
      if (findings.importsFileModules() || !options.shortcuts()) {
        new FileCalls(findings).find(tree.named(fileFunctions));
      }
    }
    return findings.summary();
  }

  /** Also serves for the code in each constant string that the file evaluates. */
  private void findLoadsAndPaths(Clues found, Findings findings) {
    LiteralLoads literals = new LiteralLoads(findings, found);
    literals.find();
    if (!options.computed()) {
      return;
    }
    ComputedLoads loads = new ComputedLoads(findings);
    loads.find(literals.leftOver(), found);
    List<Tree> snippets = loads.snippets(found);
    if (options.fileReferences()) {
      new LocatedPaths(findings).find(found);
    }
    for (Tree snippet : snippets) {
      findLoadsAndPaths(new Clues(snippet, clues), findings);
    }
  }
}
