package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.Explanation;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.ResolverBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Tells which file a specifier means. It follows Node strictly unless asked for more. */
final class ResolveCommand implements Command {
  private static final Option FROM =
      Option.valued("--from", "PATH", "The file that asks, or a folder (default: .)");
  private static final Option REQUIRE =
      Option.flag("--require", "Resolve as require does (default)");
  private static final Option IMPORT = Option.flag("--import", "Resolve as import does");
  private static final Option EXPLAIN =
      Option.flag("--explain", "Show each step before the answer");
  private static final Option JSON =
      Option.flag("--json", "Answer as --batch does, with the format");
  private static final Option BATCH =
      Option.flag("--batch", "Answer JSON lines on stdin with JSON lines");
  private static final Option NODE_VERSION =
      Option.valued("--node-version", "N", "The Node to agree with: 20, 22, 24 (default) or 26");
  private static final Option TYPESCRIPT =
      Option.flag("--typescript", "Also find TypeScript, by the nearest tsconfig");
  private static final Option TSCONFIG =
      Option.valued("--tsconfig", "FILE", "As --typescript, with this tsconfig");

  @Override
  public String name() {
    return "resolve";
  }

  @Override
  public String operands() {
    return "SPECIFIER";
  }

  @Override
  public String summary() {
    return "Show which file a require or import means";
  }

  @Override
  public List<Option> options() {
    return List.of(
        FROM,
        REQUIRE,
        IMPORT,
        EXPLAIN,
        JSON,
        BATCH,
        NODE_VERSION,
        TraceOption.CONDITIONS.flag(),
        TYPESCRIPT,
        TSCONFIG);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "nodetrace resolve express --from server.js",
        "nodetrace resolve ./lib/db.js --from server.js --import --explain",
        "nodetrace resolve --batch --node-version 22 < requests.jsonl");
  }

  @Override
  public int run(CommandLine arguments, Terminal terminal) throws IOException {
    FileTree files = new DiskFileTree();
    if (arguments.isOn(BATCH)) {
      refuseWith(BATCH, arguments, FROM, REQUIRE, IMPORT, EXPLAIN);
      if (!arguments.operands().isEmpty()) {
        throw Failure.usage("--batch reads its specifiers from stdin");
      }
      new ResolveBatch(resolver(files, arguments, terminal), terminal).run();
      return ExitStatus.DONE;
    }
    if (arguments.operands().size() != 1) {
      throw Failure.usage("resolve needs one specifier: nodetrace resolve SPECIFIER --from PATH");
    }
    refuseWith(IMPORT, arguments, REQUIRE);
    refuseWith(JSON, arguments, EXPLAIN);

    // Node runs a module under its real path, which under pnpm has other neighbours.
    Path from =
        new RealPaths(files).resolve(terminal.path(arguments.value(FROM).orElse("."))).path();
    Explanation explanation =
        resolver(files, arguments, terminal)
            .explain(
                arguments.operands().get(0),
                files.stat(from).isDirectory() ? from.resolve("[module]") : from,
                arguments.isOn(IMPORT) ? Mode.IMPORT : Mode.REQUIRE);
    if (arguments.isOn(EXPLAIN)) {
      explanation.steps().forEach(step -> terminal.println("  " + Terminal.printable(step)));
    }
    return show(explanation.resolution(), arguments.isOn(JSON), terminal);
  }

  private static int show(Resolution answer, boolean asJson, Terminal terminal) {
    if (asJson) {
      terminal.println(ResolveBatch.toJson(answer, Resolution.Found::format));
    } else if (answer instanceof Resolution.Failed failed) {
      terminal.flush();
      terminal.error(failed.code() + ": " + failed.message());
    } else if (answer instanceof Resolution.Found found) {
      terminal.println(found.file() + found.suffix());
    } else {
      terminal.println(answer.toUrl().orElseThrow());
    }
    return answer instanceof Resolution.Failed ? ExitStatus.FAILED : ExitStatus.DONE;
  }

  private static void refuseWith(Option given, CommandLine arguments, Option... others) {
    for (Option other : others) {
      if (arguments.has(given) && arguments.has(other)) {
        throw Failure.usage(given.name() + " and " + other.name() + " do not go together");
      }
    }
  }

  private static Resolver resolver(FileTree files, CommandLine arguments, Terminal terminal)
      throws IOException {
    ResolverBuilder builder =
        Resolver.builder(files)
            .nodeVersion(nodeVersion(arguments))
            .syntaxDetector(
                (file, source) -> Tree.parse(source, Dialect.of(file.toString())).isModule());
    arguments
        .value(TraceOption.CONDITIONS.flag())
        .ifPresent(names -> builder.conditions(conditions(names)));
    if (arguments.isOn(TYPESCRIPT) || arguments.has(TSCONFIG)) {
      builder.typeScript().fullySpecified(false).nearestTsconfig();
    }
    if (arguments.has(TSCONFIG)) {
      Path tsconfig = terminal.path(arguments.value(TSCONFIG).orElseThrow());
      if (!files.stat(tsconfig).exists()) {
        throw Failure.failed(terminal.show(tsconfig) + ": no such file");
      }
      builder.tsconfig(tsconfig);
    }
    return builder.build();
  }

  /** The flag means what it does for a trace. */
  private static List<String> conditions(String commaSeparated) {
    List<String> conditions = new ArrayList<>(List.of("module-sync"));
    for (String name : commaSeparated.split(",", -1)) {
      if (!name.isBlank()) {
        conditions.add(name.strip());
      }
    }
    if (conditions.contains("node")) {
      conditions.add("node-addons");
    }
    return conditions;
  }

  private static NodeVersion nodeVersion(CommandLine arguments) {
    try {
      return NodeVersion.of(TraceOption.majorVersion(arguments.value(NODE_VERSION).orElse("24")));
    } catch (IllegalArgumentException unsupported) {
      throw Failure.usage(String.valueOf(unsupported.getMessage()));
    }
  }
}
