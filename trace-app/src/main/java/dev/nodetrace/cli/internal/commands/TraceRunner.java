package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.config.Config;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.cli.internal.output.Progress;
import dev.nodetrace.cli.internal.output.WarningPrinter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What every command that traces does first: read the options, trace, and show the warnings. */
final class TraceRunner {
  private TraceRunner() {}

  /** Traces the entries. From here on, {@code arguments} also holds the configuration's options. */
  static TraceResult run(List<String> entries, CommandLine arguments, Terminal terminal)
      throws IOException {
    if (entries.isEmpty()) {
      throw Failure.usage("name at least one entry file; see nodetrace --help");
    }
    if (arguments.has(TraceOption.TSCONFIG.flag())
        && arguments.has(TraceOption.NO_TSCONFIG.flag())) {
      throw Failure.usage("--tsconfig and --no-tsconfig exclude each other");
    }
    Path config = configFile(arguments, terminal);
    if (arguments.has(TraceOption.CONFIG.flag()) || config.toFile().exists()) {
      arguments.addDefaults(Config.read(config, terminal).defaultsFor(arguments));
    }
    List<Path> paths = new ArrayList<>();
    for (String entry : entries) {
      paths.add(terminal.path(entry));
    }
    boolean quiet = arguments.isOn(TraceOption.QUIET.flag());
    TraceResult result;
    try (Progress progress = new Progress(terminal)) {
      NodeTrace.Builder builder = NodeTrace.builder();
      if (terminal.showsProgress() && !quiet) {
        builder.progress(progress);
      }
      result = configure(builder, arguments, terminal).trace(paths);
    }
    if (!quiet) {
      WarningPrinter printer = new WarningPrinter(result, terminal);
      if (arguments.isOn(TraceOption.VERBOSE.flag())) {
        printer.printEverything();
      } else {
        printer.printGrouped();
      }
    }
    return result;
  }

  /** Where the configuration is, or would be. */
  static Path configFile(CommandLine arguments, Terminal terminal) {
    return terminal.path(arguments.value(TraceOption.CONFIG.flag()).orElse("nodetrace.json"));
  }

  /** Fails where {@code --strict} meets a warning. What was printed so far is still shown. */
  static void enforceStrict(TraceResult result, CommandLine arguments, Terminal terminal) {
    if (arguments.isOn(TraceOption.STRICT.flag()) && !result.warnings().isEmpty()) {
      terminal.flush();
      throw Failure.failed("--strict met " + Units.count(result.warnings().size(), "warning"));
    }
  }

  private static NodeTrace configure(
      NodeTrace.Builder builder, CommandLine arguments, Terminal terminal) {
    try {
      if (!arguments.has(TraceOption.BASE.flag())) {
        builder.base(terminal.folder());
      }
      TraceOption.apply(arguments, terminal, builder);
      return builder.build();
    } catch (IllegalArgumentException wrong) {
      throw Failure.usage(String.valueOf(wrong.getMessage()));
    }
  }
}
