package dev.nodetrace.analyzer.internal.finders;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.api.NodeFlag;
import dev.nodetrace.analyzer.internal.guesses.LoaderGuesses;
import dev.nodetrace.analyzer.internal.model.BlindSpot.Action;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.shell.ShellLine;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import dev.nodetrace.analyzer.internal.values.Budget.Size;
import dev.nodetrace.analyzer.internal.values.EvaluationContext;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a program changes how Node runs: flags for a child process or a worker, as in {@code
 * execArgv: ["--require", "./setup.js"]}, further folders to search for modules, and source maps.
 */
public final class NodeSettingsFinder {
  /** The names that this search starts from. */
  static final List<String> NAMES =
      List.of(
          "execArgv",
          "execPath",
          "NODE_OPTIONS",
          "NODE_PATH",
          "paths",
          "globalPaths",
          "setSourceMapsEnabled",
          "setSourceMapsSupport");

  private static final int MAX_FLAGS_BYTES = 500;

  /** In a file that starts processes, a long string may well be a command line. */
  private static final int MAX_COMMAND_BYTES = 8 << 10;

  private final ReferenceCollector collector;
  private final StartingPoints starts;

  public NodeSettingsFinder(ReferenceCollector collector, StartingPoints starts) {
    this.collector = collector;
    this.starts = starts;
  }

  public void find() {
    boolean startsNode =
        starts.mentions("execArgv")
            || starts.mentions("execPath")
            || starts.mentions("NODE_OPTIONS");
    boolean startsProcess = startsNode || collector.imports("child_process");
    if (startsProcess || collector.isProjectFile()) {
      int maxBytes = startsProcess ? MAX_COMMAND_BYTES : MAX_FLAGS_BYTES;
      for (Node string : starts.tree.shortStringsWith('-', maxBytes)) {
        if (!mayHoldFlag(string.text())) {
          continue;
        }
        List<String> words = ShellLine.words(string.text());
        boolean namesNode = startsNode || words.contains("node") || isAfterNode(string);
        if (words.stream().anyMatch(word -> LoaderGuesses.isFlagOfNode(word, namesNode))) {
          collector.budget.question(Size.FULL, () -> addFlags(string));
        }
      }
    }
    addFlagsOfFirstLine();
    for (Node name : starts.named("NODE_PATH")) {
      addSearchPathsIn(valueGivenTo(name));
    }
    for (String variable : collector.options.env().keySet()) {
      starts.tree.named(variable).forEach(this::addChangeOfEnv);
    }
    for (String list : List.of("paths", "globalPaths")) {
      starts.named(list).forEach(this::addPushedSearchPaths);
    }
    for (String function : List.of("setSourceMapsEnabled", "setSourceMapsSupport")) {
      starts.named(function).forEach(this::addSourceMaps);
    }
  }

  /** Most strings with a dash are no command lines, and are not worth parsing. */
  private static boolean mayHoldFlag(String text) {
    return text.contains("--") || text.contains("-r") || text.contains("-C");
  }

  /** For {@code #!/usr/bin/env -S node --require ./setup.js}. */
  private void addFlagsOfFirstLine() {
    byte[] source = starts.tree.source();
    if (source.length > 1 && source[0] == '#' && source[1] == '!') {
      String line =
          new String(source, 0, Math.min(source.length, MAX_FLAGS_BYTES), UTF_8)
              .lines()
              .findFirst()
              .orElse("");
      for (NodeFlag.Given given : NodeFlag.among(ShellLine.words(line.substring(2)))) {
        collector.budget.question(Size.FULL, () -> add(given, false, starts.tree.root()));
      }
    }
  }

  /** Whether the string is in the list of {@code spawn("node", [...])}. */
  private static boolean isAfterNode(Node string) {
    Node call = string.parent().parent();
    return call.is(Kind.CALL)
        && call.argumentCount() > 1
        && call.argument(0).is(Kind.STRING)
        && call.argument(0).isNamed("node");
  }

  private void addFlags(Node string) {
    EvaluationContext context = collector.context();
    Node whole = string;
    while (whole.parent().is(Kind.TEMPLATE)
        || (whole.parent().is(Kind.BINARY) && whole.parent().operator() == Operator.ADD)) {
      whole = whole.parent();
    }
    // In a list, the value of a flag is the next item.
    Node list = whole.parent();
    int next = whole.indexInParent() + 1;
    boolean hasNext = (list.is(Kind.ARRAY) || list.is(Kind.CALL)) && next < list.childCount();
    List<Text> values =
        hasNext
            ? Values.texts(context.forced(list.child(next), context.top))
            : List.of(Values.text(""));
    for (Text line : Values.texts(context.forced(whole, context.top))) {
      for (Text value : values) {
        List<List<String>> commands = ShellLine.commands(line.text());
        for (int i = 0; i < commands.size(); i++) {
          List<String> words = new ArrayList<>(commands.get(i));
          words.add(i == commands.size() - 1 ? value.text() : "");
          for (NodeFlag.Given given : NodeFlag.among(words)) {
            add(given, line.fromLocation() || value.fromLocation(), string);
          }
        }
      }
    }
  }

  private void add(NodeFlag.Given given, boolean fromLocation, Node at) {
    if (given.flag() == NodeFlag.SOURCE_MAPS) {
      addSourceMaps(at);
      return;
    }
    // Other programs have a --loader too, so an unknown value counts only in a file that starts
    // Node.
    boolean isPreload =
        (given.flag() == NodeFlag.REQUIRE || given.flag() == NodeFlag.IMPORT)
            && (collector.isProjectFile()
                || starts.mentions("execArgv")
                || starts.mentions("NODE_OPTIONS"));
    if (given.value().isEmpty() || (Holes.in(given.value()) && !isPreload)) {
      return;
    }
    Text value = new Text(given.value(), fromLocation && !given.value().startsWith("."));
    switch (given.flag()) {
      case REQUIRE, IMPORT -> {
        Use use = given.flag() == NodeFlag.REQUIRE ? Use.REQUIRE : Use.IMPORT;
        // Node resolves it from the child's working directory, which is mostly the same or the
        // file's own.
        for (String anchor :
            List.of(PosixPaths.anyFileIn(collector.options.cwd()), collector.source.path())) {
          new ModuleReferences(collector).addPossible(use, value, anchor, at);
        }
      }
      case CONDITION -> collector.add(Use.CONDITION, given.value(), Certainty.POSSIBLE, at);
      default -> new PathReferences(collector).add(Use.HAND_OVER, value, at);
    }
  }

  /**
   * For {@code process.env.MODE = "b"}, where the user has given MODE another value. A package that
   * does so only in some function does it for a command of its own.
   */
  private void addChangeOfEnv(Node name) {
    Node access = name.parent();
    if (!access.is(Kind.MEMBER)
        || !CodeShapes.isAssigned(access)
        || access.parent().operator() != Operator.ASSIGN
        || !(collector.isProjectFile() || Certainties.at(access) == Certainty.CERTAIN)) {
      return;
    }
    EvaluationContext context = collector.context();
    collector.budget.question(
        Size.FULL,
        () -> {
          if (context.evaluate(access.object(), context.top) instanceof Value.Builtin owner
              && owner.name().equals("process.env")
              && context.conditions.isReachable(access)
              && !Objects.equals(
                  Values.knownText(context.forced(access.parent().value(), context.top)),
                  collector.options.env().get(name.text()))) {
            collector.add(Use.CHANGES_ENV, name.text(), Certainty.POSSIBLE, access);
          }
        });
  }

  /** The {@code x} in {@code env.NAME = x} or <code>{NAME: x}</code>. */
  private static @Nullable Node valueGivenTo(Node name) {
    Node parent = name.parent();
    if (parent.is(Kind.PROPERTY) && name.is(Kind.NAME)) {
      return parent.value().isTarget() ? null : parent.value();
    }
    return parent.is(Kind.MEMBER) && CodeShapes.isAssigned(parent) ? parent.parent().value() : null;
  }

  /** For {@code module.paths.push(folder)}, {@code require.main.paths = [...]} and the like. */
  private void addPushedSearchPaths(Node name) {
    Node list = name.parent();
    if (!list.is(Kind.MEMBER)
        || !name.is(Kind.NAME)
        || !(name.isNamed("globalPaths") || isModuleObject(list.object()))) {
      return;
    }
    Node method = list.parent();
    if (method.is(Kind.MEMBER)
        && CodeShapes.isCallee(method)
        && List.of("push", "unshift", "splice").contains(method.property().text())) {
      method.parent().arguments().forEach(this::addSearchPathsIn);
    }
    addSearchPathsIn(valueGivenTo(name));
  }

  private static boolean isModuleObject(Node node) {
    return node.isNamed("module")
        || (node.is(Kind.MEMBER)
            && List.of("main", "mainModule", "parent").contains(node.property().text()));
  }

  private void addSearchPathsIn(@Nullable Node expression) {
    if (expression == null) {
      return;
    }
    EvaluationContext context = collector.context();
    collector.budget.question(
        Size.FULL,
        () -> {
          Value value = context.forced(expression, context.top);
          for (Text text :
              Values.texts(Values.union(value, context.force(context.elements(value))))) {
            // On Windows a location starts with its drive, as /C:/app does.
            for (String folder : text.text().split(";|(?<!(^|[;:])/[A-Z]):", -1)) {
              String path =
                  Holes.in(folder)
                      ? null
                      : new PathReferences(collector)
                          .absolute(
                              new Text(folder, text.fromLocation() && folder.startsWith("/")));
              if (path != null) {
                collector.add(Use.SEARCH_PATH, path, Certainty.POSSIBLE, expression);
              } else if (Holes.in(folder)
                  && Values.texts(value).stream().anyMatch(own -> Values.same(own, text))
                  && !(value instanceof Value.Allocated)) {
                collector.blindSpots.add(
                    Action.LOAD,
                    String.valueOf(folder.charAt(Holes.first(folder))),
                    text.text().length() > folder.length() || Values.hasDefault(value),
                    expression);
              }
            }
          }
        });
  }

  /**
   * A package that turns source maps on only in some function does so for a mode that few programs
   * use.
   */
  private void addSourceMaps(Node at) {
    Node call = at.parent().parent();
    boolean turnsOff =
        call.is(Kind.CALL) && call.argumentCount() > 0 && call.argument(0).is(Kind.FALSE);
    if (!turnsOff
        && (collector.isProjectFile()
            || (at.is(Kind.NAME) && Certainties.at(at) == Certainty.CERTAIN))) {
      collector.add(Use.SOURCE_MAPS, "", Certainty.POSSIBLE, at);
    }
  }
}
