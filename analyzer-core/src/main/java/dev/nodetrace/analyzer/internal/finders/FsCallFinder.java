package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.api.Role;
import dev.nodetrace.analyzer.internal.guesses.LoaderGuesses;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.NameSet;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Budget.Size;
import dev.nodetrace.analyzer.internal.values.CallArguments;
import dev.nodetrace.analyzer.internal.values.EvaluationContext;
import dev.nodetrace.analyzer.internal.values.Frame;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Starts at each call of a file function, such as {@code fs.readFileSync("data.txt")}, and
 * evaluates its path. This finds what {@link DirnamePathFinder} cannot: relative paths, and those
 * from other modules.
 */
public final class FsCallFinder {
  private static final NameSet PATH_OF_URL = NameSet.of(List.of("pathname"));

  private final ReferenceCollector collector;

  public FsCallFinder(ReferenceCollector collector) {
    this.collector = collector;
  }

  public void find(List<Node> names) {
    if (collector.isProjectFile()) {
      findChangedUrls();
    }
    for (Node name : names) {
      if (name.is(Kind.NAME)) {
        new FileFlow(collector.context()).followName(name);
      }
    }
  }

  private final class FileFlow extends BuiltinFlow {
    FileFlow(EvaluationContext context) {
      super(context);
    }

    /** In a package only relative paths are left to find, and those stand close to their use. */
    @Override
    Size stepsPerCall() {
      return collector.isProjectFile() ? Size.FULL : Size.SMALL;
    }

    @Override
    void builtinCalled(Node call, Frame frame, Builtin builtin, CallArguments arguments) {
      Role role = builtin.function().role();
      if (role == Role.RESOLVES_PATH) {
        if (startsWithRelativeText(arguments)) {
          new DirnamePathFinder(collector).follow(call, frame);
        }
        return;
      }
      if (role == Role.REGISTERS) {
        register(call, arguments);
      } else if (role == Role.FINDS_PACKAGE) {
        findPackageJson(call, arguments);
      } else if (role.needsFile() || role == Role.WRITES) {
        addPaths(call, builtin.function(), arguments);
      }
    }

    private void addPaths(Node call, NodeFunction function, CallArguments arguments) {
      Value paths = firstPath(function, arguments);
      PathReferences targets = new PathReferences(collector, Values.hasDefault(paths));
      for (Text path : Values.texts(paths)) {
        targets.add(function, path, call);
      }
      if (function == NodeFunction.SPAWN && startsNode(paths) && arguments.size() > 1) {
        Value script = context.force(context.member(arguments.get(1), "0"));
        Values.texts(script).stream()
            .filter(first -> Holes.first(first.text()) == 0)
            .forEach(first -> targets.addScript(first, call));
      }
      if (function == NodeFunction.SPAWN
          || function == NodeFunction.EXEC
          || function == NodeFunction.FORK) {
        new CommandFinder(collector).add(call, function, arguments);
      }
      if (function.writesSecondArgument() && collector.isProjectFile()) {
        Values.texts(context.force(arguments.get(1)))
            .forEach(path -> targets.addWritten(path, call));
      }
      if (function.role() == Role.RUNS && arguments.size() > 1) {
        for (Text word : Values.texts(context.force(context.elements(arguments.get(1))))) {
          if (collector.isProjectFile() || word.fromLocation()) {
            targets.addWords(word, call);
          }
        }
      }
      if (collector.isProjectFile()
          && function.failsIfMissing()
          && call.argumentCount() > 0
          && !PathReferences.opensForWriting(function, call)) {
        expect(call, function);
      }
    }

    private static boolean startsNode(Value program) {
      return "node".equals(Values.knownText(program))
          || (program instanceof Builtin builtin && builtin.name().equals("process.execPath"));
    }

    private Value firstPath(NodeFunction function, CallArguments arguments) {
      if (function == NodeFunction.LOAD_ENV_FILE && arguments.size() == 0) {
        return Values.text(".env");
      }
      Value path = context.force(arguments.get(0));
      if (function != NodeFunction.GLOB) {
        return path;
      }
      // A glob may be a list of globs, and starts at the option "cwd".
      Value globs = path instanceof Text ? path : context.force(context.elements(path));
      Value cwd =
          arguments.size() > 1
              ? context.force(context.member(arguments.get(1), "cwd"))
              : Constant.UNDEFINED;
      return Values.inFolder(cwd, globs);
    }

    /** Notes each file that must be there for the call to succeed. */
    private void expect(Node call, NodeFunction function) {
      if (!collector.isOwn(call)
          || Certainties.mayBeTested(call)
          || mayStartElsewhere(call, function)) {
        return;
      }
      for (Map.Entry<Node, Value> each : context.forcedPerCall(call.argument(0))) {
        String path =
            each.getValue() instanceof Text text
                    && (function != NodeFunction.SPAWN || text.text().contains("/"))
                ? knownPartOf(text)
                : null;
        if (path != null
            && !Certainties.mayBeTested(each.getKey())
            && context.conditions.isReachable(each.getKey())) {
          collector.expect(path, call);
        }
      }
    }

    /** The path, or the folder that a pattern starts in. Null if every deployment has that. */
    private @Nullable String knownPartOf(Text value) {
      if (!Holes.in(value.text())) {
        return new PathReferences(collector).absolute(value);
      }
      String pattern = value.fromLocation() ? new PathReferences(collector).absolute(value) : null;
      return pattern == null || collector.folders.isWide(Holes.folderOf(pattern))
          ? null
          : Holes.folderOf(pattern);
    }

    /** With options, the first argument may be code, or a path from another working directory. */
    private static boolean mayStartElsewhere(Node call, NodeFunction function) {
      return function.role().startsProgram()
          && call.descendants(Kind.NAME).stream()
              .anyMatch(
                  key ->
                      key.parent().is(Kind.PROPERTY)
                          && (key.isNamed("eval") || key.isNamed("cwd")));
    }

    /** For {@code module.findPackageJSON(specifier, base)}. */
    private void findPackageJson(Node call, CallArguments arguments) {
      Text base = Values.texts(context.force(arguments.get(1))).get(0);
      String anchor =
          base.fromLocation() && !Holes.in(base.text())
              ? PosixPaths.fromUrl(base.text())
              : collector.source.path();
      for (Text specifier : Values.texts(context.force(arguments.get(0)))) {
        if (!Holes.in(specifier.text())) {
          collector.add(
              Use.PACKAGE_JSON,
              PosixPaths.fromUrl(specifier.text()),
              anchor,
              Certainty.POSSIBLE,
              call);
        }
      }
    }

    private boolean startsWithRelativeText(CallArguments arguments) {
      if (arguments.size() == 0) {
        return true;
      }
      for (Text first : Values.texts(arguments.get(0))) {
        if (!first.fromLocation()
            && Holes.first(first.text()) != 0
            && !first.text().startsWith("/")) {
          return true;
        }
      }
      return false;
    }

    /** For {@code module.register(specifier, parentURL)}. */
    private void register(Node call, CallArguments arguments) {
      Value parent = context.force(arguments.get(1));
      if (!(parent instanceof Text)) {
        parent = context.force(context.member(parent, "parentURL"));
      }
      for (Text url : Values.texts(parent)) {
        String anchor =
            url.fromLocation() ? PosixPaths.fromUrl(url.text()) : collector.source.path();
        Value specifier = context.force(arguments.get(0));
        if (anchor.equals(collector.options.cwd() + "/")) {
          for (String folder : LoaderGuesses.foldersOfRegisteredModule(collector.options)) {
            new ModuleReferences(collector)
                .addPossible(Use.IMPORT, specifier, PosixPaths.anyFileIn(folder), call);
          }
        } else {
          new ModuleReferences(collector)
              .add(
                  Use.IMPORT,
                  specifier,
                  anchor.endsWith("/") ? PosixPaths.anyFileIn(anchor) : anchor,
                  call);
        }
      }
    }

    @Override
    protected boolean followsIntoImporters(Value value) {
      return false;
    }
  }

  /** For {@code url.pathname += "/a.txt"}, where the URL is that of a file. */
  private void findChangedUrls() {
    for (Node name : collector.source.tree().named(PATH_OF_URL)) {
      if (name.is(Kind.NAME) && CodeShapes.isAssigned(name.parent())) {
        collector.add(Use.READS_BY_STATE, "", Certainty.POSSIBLE, name);
        Node assignment = name.parent().parent();
        EvaluationContext context = collector.context();
        Value paths =
            collector.budget.answer(Size.FULL, () -> context.forced(assignment, context.top));
        Values.texts(paths).stream()
            .filter(Text::fromLocation)
            .forEach(path -> new PathReferences(collector).add(Use.LIKELY_PATH, path, assignment));
      }
    }
  }
}
