package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Syntax;
import java.util.ArrayList;
import java.util.List;

/** The imports and requires that need no evaluation. In most files there is nothing else. */
final class LiteralLoads {
  private final Findings findings;
  private final Clues clues;
  private final boolean mayHaveDeadBranches;
  private final List<Node> leftOver = new ArrayList<>();

  LiteralLoads(Findings findings, Clues clues) {
    this.findings = findings;
    this.clues = clues;
    AnalysisOptions options = findings.options;
    this.mayHaveDeadBranches =
        options.computed()
            && (clues.mentions("platform")
                || clues.mentions("arch")
                || (!options.env().isEmpty() && clues.mentions("env")));
  }

  void find() {
    for (Node node : clues.moduleSyntax) {
      if (node.is(Kind.IMPORT) || node.is(Kind.EXPORT_FROM)) {
        Node specifier = node.child(node.childCount() - 1);
        findings.add(
            Use.IMPORT,
            specifier.text(),
            mayImportOnlyTypes(node) ? Certainty.GUARDED : Certainty.CERTAIN,
            specifier);
      } else if (node.is(Kind.DYNAMIC_IMPORT)) {
        if (Syntax.isShortString(node.child(0))) {
          add(Use.IMPORT, node.child(0));
        } else {
          leftOver.add(node);
        }
      }
    }
    for (Node name : clues.named("require")) {
      if (name.is(Kind.IDENTIFIER) && name.binding() == null) {
        globalRequire(name);
      } else {
        leftOver.add(name);
      }
    }
  }

  /**
   * A compiler drops an import whose names are never used as values; Node's own stripping does not.
   */
  private boolean mayImportOnlyTypes(Node declaration) {
    if (clues.tree.dialect() == Dialect.JS
        || !declaration.is(Kind.IMPORT)
        || declaration.childCount() == 1) {
      return false;
    }
    for (Node each : declaration.children()) {
      Binding binding = each.is(Kind.IMPORT_SPECIFIER) ? each.child(1).binding() : null;
      if (binding != null && !binding.reads().isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private void globalRequire(Node require) {
    if (!findings.options.mixedModules() && clues.tree.isModule()) {
      return;
    }
    Node call = require.parent();
    if (Syntax.isCallee(require) && call.childCount() > 1 && Syntax.isShortString(call.child(1))) {
      add(Use.REQUIRE, call.child(1));
    } else if (!call.is(Kind.UNARY) || !findings.options.shortcuts()) {
      leftOver.add(require);
    }
  }

  private void add(Use use, Node specifier) {
    if (mayHaveDeadBranches) {
      findings.session().nextQuestion();
      if (!findings.session().conditions.isReachable(specifier)) {
        return;
      }
    }
    findings.add(use, specifier.text(), Syntax.certaintyAt(specifier), specifier);
  }

  /** Each {@code import()} and each mention of {@code require} that has to be evaluated. */
  List<Node> leftOver() {
    return leftOver;
  }
}
