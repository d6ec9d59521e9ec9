package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Budget.Size;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the imports and requires whose specifier is a plain string, as in {@code require("./a")}.
 * Most files have nothing else.
 */
public final class LiteralImportFinder {
  private final ReferenceCollector collector;
  private final StartingPoints starts;
  private final boolean mayHaveDeadBranches;
  private final List<Node> reexports = new ArrayList<>();
  private final List<Node> leftOver = new ArrayList<>();

  public LiteralImportFinder(ReferenceCollector collector, StartingPoints starts) {
    this.collector = collector;
    this.starts = starts;
    AnalysisOptions options = collector.options;
    this.mayHaveDeadBranches =
        options.has(Feature.EVALUATION)
            && (starts.mentions("platform")
                || starts.mentions("arch")
                || (!options.env().isEmpty() && starts.mentions("env")));
  }

  /** Gives each {@code import()} and each mention of {@code require} that has to be evaluated. */
  public List<Node> find() {
    for (Node node : starts.moduleSyntax) {
      if (node.is(Kind.IMPORT) || node.is(Kind.EXPORT_FROM)) {
        Node specifier = node.lastChild();
        collector.add(
            Use.IMPORT,
            specifier.text(),
            mayImportOnlyTypes(node) ? Certainty.GUARDED : Certainty.CERTAIN,
            specifier);
      } else if (node.is(Kind.DYNAMIC_IMPORT)) {
        if (CodeShapes.isShortString(node.operand())) {
          add(Use.IMPORT, node.operand());
        } else {
          leftOver.add(node);
        }
      }
    }
    for (Node name : starts.named("require")) {
      if (name.is(Kind.IDENTIFIER) && name.binding() == null) {
        globalRequire(name);
      } else {
        leftOver.add(name);
      }
    }
    for (Node specifier : reexports) {
      collector.add(Use.REEXPORT, specifier.text(), Certainty.POSSIBLE, specifier);
    }
    return leftOver;
  }

  /**
   * Notes the requires that Node takes for re-exports when it looks for the names that a CommonJS
   * module exports. It does not run the code, so it sees those in every branch.
   */
  private void noteReexport(Node call) {
    Node parent = call.parent();
    if (parent.is(Kind.ASSIGN) && CodeShapes.isModuleExports(parent.target())) {
      // Each "module.exports = require(...)" replaces what came before it.
      reexports.clear();
      reexports.add(call.argument(0));
    } else if (parent.is(Kind.SPREAD)
        || (parent.is(Kind.CALL) && CodeShapes.calleeName(parent).startsWith("__export"))) {
      reexports.add(call.argument(0));
    }
  }

  /**
   * Whether no name of a TypeScript import is used as a value. A compiler drops such an import, but
   * Node keeps it when it strips types, so it is listed if it exists.
   */
  private boolean mayImportOnlyTypes(Node declaration) {
    if (declaration.has(Flag.ONLY_TYPES)) {
      return true;
    }
    if (starts.tree.dialect() == Dialect.JS
        || !declaration.is(Kind.IMPORT)
        || declaration.childCount() == 1) {
      return false;
    }
    for (Node each : declaration.children()) {
      Binding binding = each.is(Kind.IMPORT_SPECIFIER) ? each.value().binding() : null;
      if (binding != null && !binding.reads().isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private void globalRequire(Node require) {
    if (!collector.options.has(Feature.MIXED_MODULES) && starts.tree.isModule()) {
      return;
    }
    Node call = require.parent();
    if (CodeShapes.isCallee(require)
        && call.argumentCount() > 0
        && CodeShapes.isShortString(call.argument(0))) {
      add(Use.REQUIRE, call.argument(0));
      noteReexport(call);
    } else if (!call.is(Kind.UNARY) || !collector.options.has(Feature.SHORTCUTS)) {
      // What is skipped here is "typeof require" and the like, which loads nothing.
      leftOver.add(require);
    }
  }

  private void add(Use use, Node specifier) {
    if (mayHaveDeadBranches
        && !collector.budget.answer(
            Size.FULL, () -> collector.context().conditions.isReachable(specifier))) {
      return;
    }
    collector.add(use, specifier.text(), Certainties.at(specifier), specifier);
  }
}
