package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Arguments;
import dev.nodetrace.analyzer.internal.values.Flow;
import dev.nodetrace.analyzer.internal.values.Frame;
import dev.nodetrace.analyzer.internal.values.Session;
import dev.nodetrace.analyzer.internal.values.Syntax;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Fields;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows each path that starts at the file's own location or at the working directory, to see what
 * is built from it and what becomes of that.
 */
final class LocatedPaths {
  private final Findings findings;

  LocatedPaths(Findings findings) {
    this.findings = findings;
  }

  void find(Clues clues) {
    findings.nextSearch();
    for (String name : List.of("__dirname", "__filename")) {
      for (Node variable : clues.named(name)) {
        // A variable that is declared under this name is reached from what it was given.
        if (Syntax.isGlobal(variable, name) && !variable.isTarget()) {
          follow(variable, findings.session().top);
        }
      }
    }
    for (Node meta : clues.moduleSyntax) {
      if (meta.is(Kind.IMPORT_META)) {
        Session session = findings.session();
        session.nextQuestion();
        new PathFlow().run(meta, session.top, session.evaluate(meta, session.top));
      }
    }
    for (String variable : Values.CWD_VARIABLES) {
      for (Node name : clues.named(variable)) {
        if (name.is(Kind.NAME) && name.parent().is(Kind.MEMBER) && !name.parent().isTarget()) {
          follow(name.parent(), findings.session().top);
        }
      }
    }
    for (Node name : clues.named("cwd")) {
      if (name.is(Kind.NAME)
          && (!name.parent().is(Kind.MEMBER) || !isPlainProperty(name.parent()))) {
        new CwdFlow().followName(name);
      }
    }
  }

  /**
   * Such as {@code options.cwd}: only a call, or a member of {@code process}, can be the function.
   */
  private static boolean isPlainProperty(Node access) {
    return !Syntax.isCallee(access)
        && !access.parent().is(Kind.SEQUENCE)
        && !access.child(0).isNamed("process");
  }

  /** Follows the path that an expression evaluates to. */
  void follow(Node expression, Frame frame) {
    Session session = findings.session();
    session.nextQuestion();
    if (session.conditions.isReachable(expression)) {
      new PathFlow().run(expression, frame, session.evaluate(expression, frame));
    }
  }

  /** As {@link #follow}, for a module's path. The module itself is already accounted for. */
  void followResolved(Node call, Frame frame) {
    PathFlow flow = new PathFlow();
    Value resolved = findings.session().evaluate(call, frame);
    Values.texts(resolved).forEach(path -> flow.accountedFor.add(path.text()));
    flow.run(call, frame, resolved);
  }

  private final class CwdFlow extends BuiltinFlow {
    CwdFlow() {
      super(findings.session());
    }

    @Override
    void builtinCalled(Node call, Frame frame, Builtin function, Arguments arguments) {
      if (function.name().equals("process.cwd")) {
        LocatedPaths.this.follow(call, frame);
      }
    }

    @Override
    protected boolean crossesFiles(Value value) {
      return false;
    }
  }

  private final class PathFlow extends Flow {
    private final PathTargets targets = new PathTargets(findings);
    private final Sweeps sweeps = new Sweeps(findings);
    private final Set<String> accountedFor = new HashSet<>();

    /** Each path that was built, and where, until some use of it is found. */
    private final Map<String, Node> unused = new LinkedHashMap<>();

    private final Set<String> used = new HashSet<>();

    private boolean isCwdInPackage;

    PathFlow() {
      super(findings.session());
    }

    /** In a package, the working directory is mostly joined with its caller's input. */
    @Override
    protected boolean deservesEffort() {
      return !isCwdInPackage;
    }

    void run(Node origin, Frame frame, Value value) {
      for (Value option : Values.options(value)) {
        if (option instanceof Builtin || isLocated(option)) {
          isCwdInPackage =
              !findings.isProjectFile()
                  && option instanceof Text path
                  && path.text().equals(findings.options.cwd());
          built(option, origin);
          follow(origin, frame, option);
        }
      }
      // A path that is built and then dropped is a hint left for tracers, or its use is out of
      // sight.
      unused.forEach(
          (path, at) -> {
            if (!used.contains(path)
                && findings.options.pureExpressions()
                && !isSelf(path)
                && !accountedFor.contains(path)) {
              targets.add(Holes.in(path) ? Use.HAND_OVER : Use.READ, new Text(path, true), at);
            }
          });
    }

    private static boolean isLocated(Value value) {
      return value instanceof Text text && text.located();
    }

    /** A package's path to whatever its caller names in the working directory. */
    private boolean isRuntimeInput(Text path) {
      String text = path.text();
      return !findings.isProjectFile()
          && Holes.in(text)
          && Holes.prefix(text).equals(findings.options.cwd() + "/");
    }

    private boolean isSelf(String path) {
      return PosixPaths.fromUrl(path).equals(findings.source.path());
    }

    private void built(Value value, Node at) {
      if (value instanceof Text path) {
        unused.putIfAbsent(path.text(), at);
      }
    }

    /** The path within the value, which now has a use. */
    private @Nullable Text use(Value value) {
      if (unwrap(value) instanceof Text path) {
        used.add(path.text());
        return path;
      }
      return null;
    }

    @Override
    protected void derived(Node expression, Frame frame, Value from, Value result) {
      boolean followed = false;
      for (Value option : Values.options(result)) {
        Value inner = option instanceof Items parts ? session.elements(parts) : unwrap(option);
        Value path = Values.options(inner).isEmpty() ? inner : Values.options(inner).get(0);
        if (path instanceof Text text && isRuntimeInput(text)) {
          followed = true;
        } else if (isLocated(path) && session.conditions.isReachable(expression)) {
          followed = true;
          built(option, expression);
          pushResult(expression, frame, option instanceof Items ? Values.anyOf(path) : option);
        }
      }
      if (followed) {
        use(from);
      }
    }

    @Override
    protected void passedToBuiltin(Node call, Frame frame, Builtin callee, int index, Value value) {
      String name = callee.name();
      FileFunction function = FileFunction.of(name);
      if (!(unwrap(value) instanceof Text path) || !session.conditions.isReachable(call)) {
        return;
      }
      if (function != null) {
        use(value);
        passedToFileFunction(call, function, index, value, path);
        if (name.startsWith("fs.realpath")) {
          push(call, frame, value);
        }
      } else if (name.equals("require")
          || name.equals("require.resolve")
          || name.equals("module.createRequire")) {
        use(value);
        if (index == 0 && name.startsWith("require")) {
          imported(Use.REQUIRE, call, path);
        }
      } else if (name.startsWith("path.") && name.endsWith(".bind")) {
        use(value);
        push(call, frame, callee);
      } else if (name.equals("path.relative")) {
        use(value);
        if (index == 1) {
          // The same place, said another way.
          escaped(call, value, callee);
        }
      } else if (name.startsWith("path.")
          || name.startsWith("url.")
          || name.startsWith("decodeURI")) {
        use(value);
        derived(call, frame, value, session.callWith(call, frame, callee, index, value));
      } else if (!name.startsWith("Object.") || name.equals("Object.assign") || index > 0) {
        escaped(call, value, callee);
      }
    }

    private void passedToFileFunction(
        Node call, FileFunction function, int index, Value value, Text path) {
      boolean isDirect = value instanceof Text;
      boolean runs =
          function == FileFunction.RUNS
              || function == FileFunction.LOADS
              || function == FileFunction.RUNS_COMMAND;
      if (isDirect && (index == 0 || function == FileFunction.LOADS)) {
        targets.add(function, path, call);
        // Printed by itself, a path is output for some other program to open.
        if (Syntax.calleeName(call).equals("log")
            && call.childCount() == 2
            && !Holes.in(path.text())) {
          targets.add(Use.READ, path, call);
        }
      } else if (runs && !(value instanceof Fields option && "cwd".equals(option.name()))) {
        targets.addWords(path, call);
      }
    }

    /** A function of {@code path} that was bound to the path. */
    @Override
    protected void called(Node call, Frame frame, Value value, Arguments arguments) {
      if (value instanceof Builtin function && function.name().endsWith(".bind")) {
        derived(call, frame, value, session.evaluate(call, frame));
      }
    }

    @Override
    protected void imported(Node call, Value value) {
      Text path = use(value);
      if (path != null) {
        imported(Use.IMPORT, call, path);
      }
    }

    private void imported(Use use, Node call, Text path) {
      new ModuleTargets(findings).addPossible(use, path, findings.source.path(), call);
    }

    @Override
    protected void escaped(Node at, Value value, @Nullable Value receiver) {
      Text path = use(value);
      if (path == null
          || !findings.options.pureExpressions()
          || accountedFor.contains(path.text())) {
        return;
      }
      if (isSelf(path.text())) {
        new MentionedFiles(findings).addIn(PosixPaths.dirname(findings.source.path()), at);
      } else if (session.conditions.isReachable(at)) {
        targets.add(Use.HAND_OVER, path, at);
        addJoinedArguments(at, value);
      }
    }

    /**
     * {@code load(__dirname, "routes")} and {@code send("a.html", {root: __dirname})} join the two.
     */
    private void addJoinedArguments(Node call, Value value) {
      if (!(unwrap(value) instanceof Text text) || !Syntax.isCall(call) || !isWideFolder(text)) {
        return;
      }
      String folder = PosixPaths.fromUrl(text.text());
      String joined = folder;
      for (Node argument : call.children().subList(1, call.childCount())) {
        if (argument.is(Kind.STRING)) {
          joined = PosixPaths.join(joined, argument.text());
          if (loadsByName(call)) {
            findings.add(Use.REQUIRE, argument.text(), Reference.Certainty.POSSIBLE, argument);
          }
        } else if (value instanceof Fields
            && (argument.is(Kind.OBJECT) || argument.is(Kind.ARRAY))) {
          for (Node string : argument.descendants(Kind.STRING)) {
            if (string.function().equals(call.function())) {
              targets.add(
                  Use.HAND_OVER, new Text(PosixPaths.join(folder, string.text()), true), string);
            }
          }
        }
      }
      targets.add(Use.HAND_OVER, new Text(joined, true), call);
    }

    /** Such as {@code resolveFrom(__dirname, "pkg")}. */
    private static boolean loadsByName(Node call) {
      String name = Syntax.calleeName(call).toLowerCase(Locale.ROOT);
      return name.contains("resolve") || name.contains("require") || name.contains("import");
    }

    private boolean isWideFolder(Value value) {
      if (!(unwrap(value) instanceof Text text)) {
        return false;
      }
      String path = PosixPaths.normalize(PosixPaths.fromUrl(text.text()));
      return sweeps.isWide(path)
          && (findings.isProjectFile()
              || !sweeps.isProjectWide(PosixPaths.withoutFinalSlash(path)));
    }

    /** Any other path is listed whole where it leaves, so there is no need to go after it. */
    @Override
    protected boolean crossesFiles(Value value) {
      boolean follows = isWideFolder(value);
      if (follows) {
        findings.needImporters();
      }
      return follows;
    }

    @Override
    protected boolean entersFiles(Value value) {
      return isWideFolder(value) || (unwrap(value) instanceof Text path && isSelf(path.text()));
    }
  }
}
