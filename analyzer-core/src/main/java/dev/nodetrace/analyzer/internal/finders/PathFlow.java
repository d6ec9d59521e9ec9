package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.api.Role;
import dev.nodetrace.analyzer.internal.guesses.CallGuesses;
import dev.nodetrace.analyzer.internal.guesses.FolderGuesses;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Budget.Size;
import dev.nodetrace.analyzer.internal.values.CallArguments;
import dev.nodetrace.analyzer.internal.values.ForwardFlow;
import dev.nodetrace.analyzer.internal.values.Frame;
import dev.nodetrace.analyzer.internal.values.StringMethods;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Field;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows a path that starts at a known location, and each path that is built from it, to see
 * whether it is read, loaded, only written, or handed to code that is out of sight.
 */
final class PathFlow extends ForwardFlow {
  /** Once so many paths are built from one location, no further pattern is. */
  private static final int MAX_PATHS = 64;

  private final ReferenceCollector collector;
  private final PathReferences targets;
  private final FolderGuesses folders;

  /** The paths of modules that are listed already, because they were resolved. */
  private final Set<String> accountedFor = new HashSet<>();

  /** Each path that was built, and where, until some use of it is found. */
  private final Map<String, Node> unused = new LinkedHashMap<>();

  private final Set<String> used = new HashSet<>();

  /** The paths that a limit has stopped somewhere, and that therefore count as handed over. */
  private final Set<String> givenUp = new HashSet<>();

  private boolean isCwdInPackage;

  /** The location that is being followed. */
  private String start = "";

  PathFlow(ReferenceCollector collector) {
    super(collector.context());
    this.collector = collector;
    this.targets = new PathReferences(collector);
    this.folders = collector.folders;
  }

  /** A package mostly joins the working directory with input, which is not worth many steps. */
  @Override
  protected Size stepsPerPlace() {
    return isCwdInPackage ? Size.SMALL : Size.FULL;
  }

  @Override
  protected boolean losesLittleIfCutShort() {
    return true;
  }

  /** As {@link #run}, for the path of a module that has been resolved. */
  void runFromModule(Node origin, Frame frame, Value value) {
    Values.texts(value).forEach(path -> accountedFor.add(path.text()));
    run(origin, frame, value);
  }

  void run(Node origin, Frame frame, Value value) {
    List<Node> globs = PathGuesses.globsStartingAt(origin);
    if (!globs.isEmpty() && value instanceof Text folder && addMatches(globs, folder.text())) {
      return;
    }
    for (Value option : Values.options(value)) {
      if (option instanceof Builtin || isFromLocation(option)) {
        isCwdInPackage =
            !collector.isProjectFile()
                && option instanceof Text path
                && path.text().equals(collector.options.cwd());
        start =
            option instanceof Text location
                ? PosixPaths.fromUrl(location.text())
                : collector.source.path();
        built(option, origin);
        follow(origin, frame, option);
      }
    }

    unused.forEach(
        (path, at) -> {
          if (!used.contains(path)
              && collector.options.has(Feature.PURE_EXPRESSIONS)
              && !isSelf(path)
              && !accountedFor.contains(path)) {
            if (isRequired(at)) {
              imported(Use.REQUIRE, at.parent(), new Text(path, true));
            } else {
              targets.add(PathGuesses.useOfUnusedPath(path), new Text(path, true), at);
            }
          }
        });
  }

  /** False, and adds nothing, if a glob is too broad or too odd to be searched for. */
  private boolean addMatches(List<Node> globs, String folder) {
    for (Node glob : globs) {
      for (String pattern :
          PathGuesses.withHolesForWildcards(
              PosixPaths.join(folder, glob.text()), collector.source.path())) {
        if (!glob.text().startsWith("!")
            && (!folders.allowsFiles(pattern) || glob.text().matches(".*[(\\[?].*"))) {
          return false;
        }
      }
    }
    globs.stream()
        .filter(glob -> !glob.text().startsWith("!"))
        .forEach(
            glob ->
                targets.add(
                    Use.HAND_OVER, new Text(PosixPaths.join(folder, glob.text()), true), glob));
    return true;
  }

  /**
   * Whether the expression is the argument of the global {@code require}, which is then its only
   * use.
   */
  private static boolean isRequired(Node path) {
    Node call = path.parent();
    return call.is(Kind.CALL)
        && path.indexInParent() == 1
        && call.callee().isNamed("require")
        && call.callee().is(Kind.IDENTIFIER)
        && call.callee().binding() == null;
  }

  private static boolean isFromLocation(Value value) {
    return value instanceof Text text && text.fromLocation();
  }

  /** Whether this is a package's path to whatever its caller names in the working directory. */
  private boolean isRuntimeInput(Text path) {
    String text = path.text();
    return !collector.isProjectFile()
        && Holes.in(text)
        && Holes.prefix(text).equals(collector.options.cwd() + "/");
  }

  private boolean isSelf(String path) {
    return PosixPaths.fromUrl(path).equals(collector.source.path());
  }

  private void built(Value value, Node at) {
    if (value instanceof Text path) {
      unused.putIfAbsent(path.text(), at);
    }
  }

  /** Notes that the path in a value has a use, and gives it. Null if the value holds no path. */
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
      Value inner = option instanceof Items parts ? context.elements(parts) : unwrap(option);
      Value path = Values.options(inner).isEmpty() ? inner : Values.options(inner).get(0);
      if (path instanceof Text text && isRuntimeInput(text)) {
        followed = true;
        targets.blindSpot(Use.READ, text.text(), expression);
      } else if (isFromLocation(path)
          && unused.size() >= MAX_PATHS
          && Holes.in(((Text) path).text())
          && !unused.containsKey(((Text) path).text())) {
        // In a minified bundle a path can grow without end, through names that only look alike.
        followed = true;
        cutShort(expression, from, Limit.ALTERNATIVES);
      } else if (isFromLocation(path) && context.conditions.isReachable(expression)) {
        followed = true;
        built(option, expression);
        pushResult(expression, frame, option instanceof Items ? Values.anyOf(path) : option);
      }
    }
    if (followed) {
      use(from);
    } else if (isFromLocation(from)
        && CodeShapes.isCall(expression)
        && CodeShapes.calleeName(expression).equals("join")
        && !isCwdInPackage
        && CodeShapes.plainCallee(expression).is(Kind.MEMBER)
        && expression.argumentCount() == 1
        && Values.options(result).stream().noneMatch(PathFlow::isFromLocation)) {
      // The path was split into names, and these are joined again in a way that cannot be followed.
      String folder = PosixPaths.extname(start).isEmpty() ? start : PosixPaths.dirname(start);
      targets.blindSpot(
          Use.READ, PosixPaths.join(folder, String.valueOf(Holes.UNKNOWN)), expression);
    } else if (isFromLocation(from)
        && CodeShapes.isCall(expression)
        && Values.options(result).stream().anyMatch(option -> option instanceof Value.Unknown)
        && StringMethods.givesText(CodeShapes.calleeName(expression))) {
      // The path is changed in a way that cannot be followed.
      escaped(expression, from, null);
    }
  }

  @Override
  protected void passedToBuiltin(Node call, Frame frame, Builtin callee, int index, Value value) {
    if (!(unwrap(value) instanceof Text path) || !context.conditions.isReachable(call)) {
      return;
    }
    String name = callee.name();
    NodeFunction function = callee.function();
    Role role = function.role();
    if (role.needsFile() || role == Role.WRITES || role == Role.NEEDS_NOTHING) {
      use(value);
      passedToFileFunction(call, callee, index, value, path);
      if (name.startsWith("fs.realpath")) {
        push(call, frame, value);
      }
    } else if (function == NodeFunction.REQUIRE || function == NodeFunction.REQUIRE_RESOLVE) {
      use(value);
      if (index == 0) {
        imported(Use.REQUIRE, call, path);
      }
    } else if (function == NodeFunction.CREATE_REQUIRE) {
      use(value);
    } else if (name.startsWith("path.") && name.endsWith(".bind")) {
      use(value);
      push(call, frame, callee);
    } else if (function == NodeFunction.PATH_RELATIVE) {
      use(value);
      if (index == 1) {
        // The result names the same file as this argument, so that file counts as handed over.
        escaped(call, value, callee);
      }
    } else if (role == Role.BUILDS_PATH || role == Role.RESOLVES_PATH) {
      use(value);
      derived(call, frame, value, context.callWith(call, frame, callee, index, value));
    } else if (!name.startsWith("Object.") || function == NodeFunction.OBJECT_ASSIGN || index > 0) {
      escaped(call, value, callee);
    }
  }

  private void passedToFileFunction(Node call, Builtin callee, int index, Value value, Text path) {
    NodeFunction function = callee.function();
    if (value instanceof Text && (index == 0 || function.role() == Role.LOADS)) {
      targets.add(function, path, call);
      if (PathGuesses.printsPathAlone(callee.name(), call) && !Holes.in(path.text())) {
        targets.add(Use.READ, path, call);
      }
    } else if (index == 1 && function.writesSecondArgument()) {
      targets.addWritten(path, call);
    } else if (function.role().startsProgram()
        && !(value instanceof Field option && "cwd".equals(option.name()))) {
      targets.addWords(path, call);
    } else if (function.role().startsProgram() && !folders.isWide(path.text())) {
      // The folder that a child process starts in must exist.
      targets.add(Use.READ, path, call);
    }
  }

  /** For {@code const inData = path.join.bind(null, __dirname)}, where that function is called. */
  @Override
  protected void called(Node call, Frame frame, Value value, CallArguments arguments) {
    if (value instanceof Builtin function && function.name().endsWith(".bind")) {
      derived(call, frame, value, context.evaluate(call, frame));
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
    new ModuleReferences(collector).addPossible(use, path, collector.source.path(), call);
  }

  /**
   * The value may have any use from here on. A folder around the project gives one blind spot, not
   * one a place.
   */
  @Override
  protected void cutShort(Node at, Value value, Limit limit) {
    if (unwrap(value) instanceof Text path && !givenUp.add(path.text())) {
      return;
    }
    Text folder = isWideFolder(value) ? use(value) : null;
    if (folder == null) {
      escaped(at, value, null);
    } else {
      targets.blindSpot(
          Use.HAND_OVER,
          PosixPaths.join(PosixPaths.fromUrl(folder.text()), String.valueOf(limit.hole())),
          at);
    }
  }

  @Override
  protected void escaped(Node at, Value value, @Nullable Value receiver) {
    Text path = use(value);
    if (path == null
        || !collector.options.has(Feature.PURE_EXPRESSIONS)
        || accountedFor.contains(path.text())
        || (isWideFolder(value) && CallGuesses.onlyJoinsFolder(at))) {
      return;
    }
    if (isRequired(at)) {
      imported(Use.REQUIRE, at.parent(), path);
      return;
    }
    // A folder that is only stored or exported is followed further by its name.
    PathReferences targets = new PathReferences(collector, receiver == null);
    if (isSelf(path.text())) {
      String folder = PosixPaths.dirname(collector.source.path());
      targets.add(Use.HAND_OVER, new Text(folder, true), at);
    } else if (context.conditions.isReachable(at)) {
      targets.add(Use.HAND_OVER, path, at);
      addJoinedArguments(at, value);
    }
  }

  /**
   * {@code load(__dirname, "routes")} and {@code send("a.html", {root: __dirname})} join the two.
   */
  private void addJoinedArguments(Node call, Value value) {
    if (!(unwrap(value) instanceof Text text) || !CodeShapes.isCall(call) || !isWideFolder(text)) {
      return;
    }
    String folder = PosixPaths.fromUrl(text.text());
    String joined = folder;
    for (Node argument : call.arguments()) {
      if (argument.is(Kind.STRING)) {
        joined = PathGuesses.joinedWithArgument(joined, argument);
        if (CallGuesses.loadsByName(call)) {
          collector.add(Use.REQUIRE, argument.text(), Certainty.POSSIBLE, argument);
        }
      } else if (value instanceof Field && (argument.is(Kind.OBJECT) || argument.is(Kind.ARRAY))) {
        for (Node string : argument.descendants(Kind.STRING)) {
          if (string.function().equals(call.function())) {
            targets.add(
                Use.HAND_OVER,
                new Text(PathGuesses.joinedWithArgument(folder, string), true),
                string);
          }
        }
      }
    }
    targets.add(Use.HAND_OVER, new Text(joined, true), call);
  }

  private boolean isWideFolder(Value value) {
    if (!(unwrap(value) instanceof Text text)) {
      return false;
    }
    String path = PosixPaths.normalize(PosixPaths.fromUrl(text.text()));
    return folders.isWide(path)
        && (collector.isProjectFile()
            || !folders.isProjectWide(PosixPaths.withoutFinalSlash(path)));
  }

  /**
   * Only a folder around the project is followed into importers. Any other path is listed whole
   * when it is exported.
   */
  @Override
  protected boolean followsIntoImporters(Value value) {
    boolean follows = isWideFolder(value);
    if (follows) {
      collector.needImporters();
    }
    return follows;
  }

  @Override
  protected boolean followsIntoImportedFunctions(Value value) {
    return isWideFolder(value) || (unwrap(value) instanceof Text path && isSelf(path.text()));
  }
}
