package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Arguments;
import dev.nodetrace.analyzer.internal.values.Frame;
import dev.nodetrace.analyzer.internal.values.ModuleTables;
import dev.nodetrace.analyzer.internal.values.Session;
import dev.nodetrace.analyzer.internal.values.Syntax;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows {@code require} to wherever it is called, and evaluates what it is called with. */
final class ComputedLoads {
  private static final String WRAPPED_REQUIRE = "wrapped require";
  private static final List<String> LOADERS =
      List.of(
          "require",
          "require.resolve",
          "import.meta.resolve",
          "module.createRequire",
          WRAPPED_REQUIRE);

  private final Findings findings;
  private final Set<Node> done = new HashSet<>();
  private boolean isBrowserified;

  ComputedLoads(Findings findings) {
    this.findings = findings;
  }

  void find(List<Node> leftOver, Clues clues) {
    if (leftOver.stream().anyMatch(ComputedLoads::isPassedOn)) {
      findBrowserifyExternals(clues.tree);
    }
    for (Node node : leftOver) {
      if (node.is(Kind.DYNAMIC_IMPORT)) {
        dynamicImport(node);
      } else if (node.is(Kind.NAME)) {
        new LoaderFlow().followName(node);
      } else {
        variable(node);
      }
    }
    for (Node name : clues.named("__non_webpack_require__")) {
      followIfLoader(name);
    }
    for (Node name : clues.named("createRequire")) {
      new LoaderFlow().followName(name);
    }
    for (Node name : clues.named("getBuiltinModule")) {
      new LoaderFlow().followName(name);
    }
    for (Node meta : clues.moduleSyntax) {
      if (meta.is(Kind.IMPORT_META)) {
        followIfLoader(meta.parent().is(Kind.MEMBER) ? meta.parent() : meta);
      }
    }
  }

  private static boolean isPassedOn(Node node) {
    return node.is(Kind.IDENTIFIER) && !Syntax.isCallee(node) && !node.parent().is(Kind.MEMBER);
  }

  private void findBrowserifyExternals(Tree tree) {
    for (Node pair : tree.ofKind(Kind.ARRAY)) {
      if (pair.childCount() == 2 && ModuleTables.dependencyMap(pair.child(0)) != null) {
        isBrowserified = true;
        for (Node require : ModuleTables.readsOfParameter(pair.child(0), 0)) {
          done.add(require);
          Node specifier = literalArgument(require);
          if (specifier != null && !ModuleTables.isBundled(require, specifier.text())) {
            findings.add(Use.REQUIRE, specifier.text(), Certainty.GUARDED, specifier);
          }
        }
      }
    }
  }

  private static @Nullable Node literalArgument(Node callee) {
    Node call = callee.parent();
    return Syntax.isCallee(callee) && call.childCount() > 1 && call.child(1).is(Kind.STRING)
        ? call.child(1)
        : null;
  }

  private void dynamicImport(Node call) {
    Session session = findings.session();
    session.nextQuestion();
    if (session.conditions.isReachable(call)) {
      Value specifier = session.forced(call.child(0), session.top);
      new ModuleTargets(findings).add(Use.IMPORT, specifier, findings.source.path(), call);
    }
  }

  /** Something named {@code require}. A parameter of that name is usually handed the real one. */
  private void variable(Node require) {
    Binding binding = require.binding();
    if (binding == null) {
      followIfLoader(require);
      return;
    }
    Node specifier = done.contains(require) ? null : literalArgument(require);
    if (specifier == null || !binding.writes().get(0).parent().is(Kind.PARAMETERS)) {
      return;
    }
    Session session = findings.session();
    session.nextSmallQuestion();
    for (Value option : Values.options(session.evaluate(require, session.top))) {
      if (option instanceof Unknown && !ModuleTables.isBundled(require, specifier.text())) {
        findings.add(Use.REQUIRE, specifier.text(), Certainty.POSSIBLE, specifier);
      }
    }
  }

  private void followIfLoader(Node expression) {
    if (expression.isTarget() || expression.is(Kind.NAME)) {
      return;
    }
    Session session = findings.session();
    session.nextSmallQuestion();
    for (Value option : Values.options(session.evaluate(expression, session.top))) {
      if (option instanceof Builtin builtin && session.conditions.isReachable(expression)) {
        new LoaderFlow().follow(expression, session.top, builtin);
      }
    }
  }

  /** The code in constant strings that can load or locate something. */
  List<Tree> snippets(Clues clues) {
    List<Node> names = clues.named("eval");
    names.addAll(clues.named("Function"));
    if (clues.mentions("_compile")) {
      findings.noteEvaluation();
    }
    List<Tree> snippets = new ArrayList<>();
    for (Node name : names) {
      Node callee = name.parent().is(Kind.SEQUENCE) || name.is(Kind.NAME) ? name.parent() : name;
      Node call = callee.parent();
      if (!Syntax.isCallee(callee) || call.childCount() < 2) {
        continue;
      }
      Node code = call.child(call.childCount() - 1);
      if (!code.is(Kind.STRING)) {
        findings.noteEvaluation();
      }
      if (mayLoad(code)) {
        Session session = findings.session();
        session.nextQuestion();
        Arguments arguments = Arguments.at(call, session.top, session);
        Tree snippet = session.snippets.of(call, arguments, name.isNamed("Function"));
        if (snippet != null && snippet.error() == null) {
          snippets.add(snippet);
        }
      }
    }
    return snippets;
  }

  private static boolean mayLoad(Node code) {
    if (!code.is(Kind.STRING)) {
      // eval("quire".replace(/^/, "re")), or two halves of a word
      Node first =
          code.is(Kind.CALL) && code.child(0).is(Kind.MEMBER) ? code.child(0).child(0) : code;
      return first.is(Kind.STRING)
          || (code.is(Kind.BINARY)
              && code.child(0).is(Kind.STRING)
              && code.child(1).is(Kind.STRING));
    }
    String text = Syntax.isShortString(code) ? code.text() : "";
    return text.contains("require") || text.contains("import") || text.contains("__");
  }

  private final class LoaderFlow extends BuiltinFlow {
    LoaderFlow() {
      super(findings.session());
    }

    @Override
    void builtinCalled(Node call, Frame frame, Builtin function, Arguments arguments) {
      switch (function.name()) {
        case "require" -> load(Use.REQUIRE, call, arguments, function.anchor());
        case WRAPPED_REQUIRE -> {
          if (Values.knownText(arguments.get(0)) != null) {
            new ModuleTargets(findings)
                .addPossible(Use.REQUIRE, arguments.get(0), function.anchor(), call);
          }
        }
        case "import.meta.resolve" -> load(Use.IMPORT, call, arguments, function.anchor());
        case "require.resolve" -> {
          if (arguments.size() < 2) {
            load(Use.REQUIRE, call, arguments, function.anchor());
          } else {
            resolveFromPaths(call, arguments, function.anchor());
          }
        }
        case "process.getBuiltinModule" ->
            Values.texts(arguments.get(0)).forEach(name -> findings.noteModule(name.text()));
        case "module.createRequire" -> {
          for (Value loader : Values.options(session.evaluate(call, frame))) {
            push(call, frame, loader);
          }
        }
        default -> {}
      }
      if (function.name().endsWith(".resolve") && findings.options.fileReferences()) {
        new LocatedPaths(findings).followResolved(call, frame);
      }
    }

    private void resolveFromPaths(Node call, Arguments arguments, String ownAnchor) {
      Value specifier = session.force(arguments.get(0));
      Value paths = session.elements(session.member(arguments.get(1), "paths"));
      for (Text folder : Values.texts(session.force(paths))) {
        boolean isKnown = folder.located() && !Holes.in(folder.text());
        String anchor = isKnown ? folder.text() + "/_" : ownAnchor;
        new ModuleTargets(findings).addPossible(Use.REQUIRE, specifier, anchor, call);
      }
    }

    private void load(Use use, Node call, Arguments arguments, String anchor) {
      Value specifier = session.force(arguments.get(0));
      // A bundle's runtime passes on whatever its modules ask for, and they have been read.
      if (!isBrowserified || Values.knownText(specifier) != null) {
        new ModuleTargets(findings).add(use, specifier, anchor, call);
      }
    }

    /** A library that is given {@code require} usually returns a lazy or a forgiving one. */
    @Override
    protected void escaped(Node at, Value value, @Nullable Value receiver) {
      if (receiver instanceof Imported
          && value instanceof Builtin loader
          && loader.name().equals("require")) {
        push(at, session.top, new Builtin(WRAPPED_REQUIRE, loader.anchor()));
      }
    }

    @Override
    protected boolean crossesFiles(Value value) {
      boolean isLoader =
          unwrap(value) instanceof Builtin builtin && LOADERS.contains(builtin.name());
      if (isLoader) {
        findings.needImporters();
      }
      return isLoader;
    }
  }
}
