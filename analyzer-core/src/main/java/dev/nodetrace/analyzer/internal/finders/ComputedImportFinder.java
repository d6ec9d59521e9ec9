package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.api.Role;
import dev.nodetrace.analyzer.internal.guesses.BundleGuesses;
import dev.nodetrace.analyzer.internal.guesses.LoaderGuesses;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Budget.Size;
import dev.nodetrace.analyzer.internal.values.BundleTables;
import dev.nodetrace.analyzer.internal.values.CallArguments;
import dev.nodetrace.analyzer.internal.values.EvaluationContext;
import dev.nodetrace.analyzer.internal.values.Frame;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the loads that need evaluation, such as {@code require("./lang/" + code)} and {@code const
 * load = require; load("./a")}. It follows {@code require} to wherever it is called, and evaluates
 * the argument.
 */
public final class ComputedImportFinder {
  /** The name of the function that a library returns when it is given {@code require}. */
  private static final String WRAPPED_REQUIRE = "wrapped require";

  private final ReferenceCollector collector;
  private final Set<Node> done = new HashSet<>();
  private boolean isBrowserified;

  public ComputedImportFinder(ReferenceCollector collector) {
    this.collector = collector;
  }

  public void find(List<Node> leftOver, StartingPoints starts) {
    if (anyIsPassedOn(leftOver)) {
      findBrowserifyExternals(starts.tree);
    }
    for (Node node : leftOver) {
      if (node.is(Kind.DYNAMIC_IMPORT)) {
        collector.budget.question(Size.FULL, () -> dynamicImport(node));
      } else if (node.is(Kind.NAME)) {
        new LoaderFlow().followName(node);
        warnIfOfUnknownModule(node);
      } else {
        variable(node);
      }
    }
    for (Node name : starts.named("__non_webpack_require__")) {
      followIfLoader(name);
    }
    for (String function :
        List.of("createRequire", "getBuiltinModule", "_load", "_resolveFilename", "_findPath")) {
      starts.named(function).forEach(name -> new LoaderFlow().followName(name));
    }
    for (Node meta : starts.moduleSyntax) {
      if (meta.is(Kind.IMPORT_META)) {
        followIfLoader(meta.parent().is(Kind.MEMBER) ? meta.parent() : meta);
      }
    }
  }

  private void warnIfOfUnknownModule(Node name) {
    if (!LoaderGuesses.isRequireOfSomeModule(name)) {
      return;
    }
    EvaluationContext context = collector.context();
    Value method =
        collector.budget.answer(Size.SMALL, () -> context.evaluate(name.parent(), context.top));
    if (method instanceof Unknown) {
      collector.blindSpots.addLoad(Holes.FROM_CALLERS, name);
    }
  }

  private static boolean anyIsPassedOn(List<Node> requires) {
    for (Node node : requires) {
      if (node.is(Kind.IDENTIFIER)
          && !CodeShapes.isCallee(node)
          && !node.parent().is(Kind.MEMBER)) {
        return true;
      }
    }
    return false;
  }

  /** Finds what the modules of a browserify bundle require from outside the bundle. */
  private void findBrowserifyExternals(Tree tree) {
    for (Node pair : tree.ofKind(Kind.ARRAY)) {
      if (pair.childCount() == 2 && BundleGuesses.browserifyMap(pair.child(0)) != null) {
        isBrowserified = true;
        for (Node require : CodeShapes.readsOfParameter(pair.child(0), 0)) {
          done.add(require);
          Node specifier = literalArgument(require);
          if (specifier != null && !BundleTables.isBundled(require, specifier.text())) {
            collector.add(Use.REQUIRE, specifier.text(), Certainty.GUARDED, specifier);
          }
        }
      }
    }
  }

  private static @Nullable Node literalArgument(Node callee) {
    Node call = callee.parent();
    return CodeShapes.isCallee(callee)
            && call.argumentCount() > 0
            && call.argument(0).is(Kind.STRING)
        ? call.argument(0)
        : null;
  }

  private void dynamicImport(Node call) {
    EvaluationContext context = collector.context();
    if (context.conditions.isReachable(call)) {
      Value specifier = context.forced(call.operand(), context.top);
      new ModuleReferences(collector).add(Use.IMPORT, specifier, collector.source.path(), call);
    }
  }

  /** Looks at a variable named {@code require}, which is the global one or a parameter. */
  private void variable(Node require) {
    Binding binding = require.binding();
    if (binding == null) {
      followIfLoader(require);
      return;
    }
    Node call = require.parent();
    if (done.contains(require)
        || !CodeShapes.isCallee(require)
        || call.argumentCount() == 0
        || !LoaderGuesses.isRequireParameter(binding)) {
      return;
    }
    EvaluationContext context = collector.context();
    Value value = collector.budget.answer(Size.SMALL, () -> context.evaluate(require, context.top));
    Node literal = literalArgument(require);
    if (Values.options(value).stream().anyMatch(option -> option instanceof Unknown)
        && (literal == null || !BundleTables.isBundled(require, literal.text()))) {
      collector.budget.question(
          Size.FULL,
          () ->
              new ModuleReferences(collector)
                  .addPossible(
                      Use.REQUIRE,
                      context.forced(call.argument(0), context.top),
                      collector.source.path(),
                      literal == null ? call : literal));
    }
  }

  private void followIfLoader(Node expression) {
    if (expression.isTarget() || expression.is(Kind.NAME)) {
      return;
    }
    EvaluationContext context = collector.context();
    collector.budget.question(
        Size.SMALL,
        () -> {
          for (Value option : Values.options(context.evaluate(expression, context.top))) {
            if (option instanceof Builtin builtin && context.conditions.isReachable(expression)) {
              new LoaderFlow().follow(expression, context.top, builtin);
            }
          }
        });
  }

  private final class LoaderFlow extends BuiltinFlow {
    LoaderFlow() {
      super(collector.context());
    }

    @Override
    void builtinCalled(Node call, Frame frame, Builtin builtin, CallArguments arguments) {
      String anchor = builtin.anchor();
      switch (builtin.function()) {
        case REQUIRE -> load(Use.REQUIRE, call, arguments, anchor);
        case IMPORT_META_RESOLVE -> load(Use.IMPORT, call, arguments, anchor);
        case REQUIRE_RESOLVE -> {
          if (arguments.size() < 2) {
            load(Use.REQUIRE, call, arguments, anchor);
          } else {
            resolveFromPaths(call, arguments, anchor);
          }
        }
        case MODULE_LOAD ->
            new ModuleReferences(collector)
                .addPossible(
                    Use.REQUIRE, context.force(arguments.get(0)), collector.source.path(), call);
        case GET_BUILTIN_MODULE ->
            Values.texts(arguments.get(0)).forEach(name -> collector.noteModule(name.text()));
        case CREATE_REQUIRE -> {
          for (Value loader : Values.options(context.evaluate(call, frame))) {
            push(call, frame, loader);
          }
        }
        default -> {
          if (builtin.name().equals(WRAPPED_REQUIRE)) {
            wrappedLoad(call, arguments, anchor);
          }
        }
      }
      if (builtin.name().endsWith(".resolve") && collector.options.has(Feature.FILE_REFERENCES)) {
        new DirnamePathFinder(collector).followResolved(call, frame);
      }
    }

    /** For <code>require.resolve(name, {paths})</code>. */
    private void resolveFromPaths(Node call, CallArguments arguments, String ownAnchor) {
      Value specifier = context.force(arguments.get(0));
      Value paths = context.elements(context.member(arguments.get(1), "paths"));
      for (Text folder : Values.texts(context.force(paths))) {
        boolean isKnown = folder.fromLocation() && !Holes.in(folder.text());
        ModuleReferences modules = new ModuleReferences(collector);
        modules.addPossible(
            Use.REQUIRE,
            specifier,
            isKnown ? PosixPaths.anyFileIn(folder.text()) : ownAnchor,
            call);
        for (Text name : isKnown ? List.<Text>of() : Values.texts(specifier)) {
          // A path starts at the unknown folder. A package is mostly looked for from the project.
          Text sought =
              PosixPaths.isRelative(name.text())
                  ? Values.text(PosixPaths.join(folder.text(), name.text()))
                  : name;
          modules.addPossible(
              Use.REQUIRE, sought, PosixPaths.anyFileIn(collector.options.cwd()), call);
        }
      }
    }

    private void load(Use use, Node call, CallArguments arguments, String anchor) {
      if (isInBrowserifyLoader(call)) {
        collector.settle(call);
      } else {
        new ModuleReferences(collector).add(use, context.force(arguments.get(0)), anchor, call);
      }
    }

    /**
     * The loader of a browserify bundle passes on what its modules require, as {@code require(name,
     * true)}. Those names are known already.
     */
    private boolean isInBrowserifyLoader(Node call) {
      return isBrowserified && call.argumentCount() == 2;
    }

    private void wrappedLoad(Node call, CallArguments arguments, String anchor) {
      if (call.argumentCount() == 1 && !call.argument(0).is(Kind.FUNCTION)) {
        new ModuleReferences(collector)
            .addPossible(Use.REQUIRE, context.force(arguments.get(0)), anchor, call);
      }
    }

    @Override
    protected void escaped(Node at, Value value, @Nullable Value receiver) {
      if (receiver instanceof Imported
          && value instanceof Builtin loader
          && LoaderGuesses.isWrappedByLibraries(loader.function())) {
        push(at, context.top, new Builtin(WRAPPED_REQUIRE, loader.anchor()));
      }
      if (receiver != null
          && !(receiver instanceof Builtin)
          && unwrap(value) instanceof Builtin loader
          && loader.function() == NodeFunction.REQUIRE
          && !isBrowserified) {
        // Code that is out of sight may load anything with it.
        collector.blindSpots.addLoad(Holes.FROM_CALLERS, at);
      }
    }

    @Override
    protected void cutShort(Node at, Value value, Limit limit) {
      if (unwrap(value) instanceof Builtin builtin && isLoader(builtin) && !isBrowserified) {
        collector.blindSpots.addLoad(limit.hole(), at);
      }
    }

    @Override
    protected boolean followsIntoImporters(Value value) {
      boolean isLoader = unwrap(value) instanceof Builtin builtin && isLoader(builtin);
      if (isLoader) {
        collector.needImporters();
      }
      return isLoader;
    }

    private static boolean isLoader(Builtin builtin) {
      return builtin.name().equals(WRAPPED_REQUIRE)
          || (builtin.function().role() == Role.LOADER
              && builtin.function() != NodeFunction.GET_BUILTIN_MODULE
              && builtin.function() != NodeFunction.MODULE_LOAD);
    }
  }
}
