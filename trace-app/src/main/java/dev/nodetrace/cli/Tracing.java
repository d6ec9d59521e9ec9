package dev.nodetrace.cli;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.TraceResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What every command that traces does first: read the options, trace, and show the warnings. */
final class Tracing {
  private Tracing() {}

  /** Traces the entries. From here on, {@code arguments} also holds the configuration's options. */
  static TraceResult run(List<String> entries, Arguments arguments, Terminal terminal)
      throws IOException {
    if (entries.isEmpty()) {
      throw Failure.usage("name at least one entry file; see nodetrace --help");
    }
    if (arguments.has(TraceOptions.TSCONFIG) && arguments.has(TraceOptions.NO_TSCONFIG)) {
      throw Failure.usage("--tsconfig and --no-tsconfig exclude each other");
    }
    Path config = configFile(arguments, terminal);
    if (arguments.has(TraceOptions.CONFIG) || config.toFile().exists()) {
      arguments.addDefaults(Config.read(config, terminal).defaultsFor(arguments));
    }
    List<Path> paths = new ArrayList<>();
    for (String entry : entries) {
      paths.add(terminal.path(entry));
    }
    boolean quiet = arguments.isOn(TraceOptions.QUIET);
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
      if (arguments.isOn(TraceOptions.VERBOSE)) {
        printer.printEverything();
      } else {
        printer.printGrouped();
      }
    }
    return result;
  }

  /** Where the configuration is, or would be. */
  static Path configFile(Arguments arguments, Terminal terminal) {
    return terminal.path(arguments.value(TraceOptions.CONFIG).orElse("nodetrace.json"));
  }

  /** Fails where {@code --strict} meets a warning. What was printed so far is still shown. */
  static void enforceStrict(TraceResult result, Arguments arguments, Terminal terminal) {
    if (arguments.isOn(TraceOptions.STRICT) && !result.warnings().isEmpty()) {
      terminal.flush();
      throw Failure.failed("--strict met " + Words.count(result.warnings().size(), "warning"));
    }
  }

  private static NodeTrace configure(
      NodeTrace.Builder builder, Arguments arguments, Terminal terminal) {
    try {
      if (!arguments.has(TraceOptions.BASE)) {
        builder.base(terminal.folder());
      }
      TraceOptions.apply(arguments, terminal, builder);
      return builder.build();
    } catch (IllegalArgumentException wrong) {
      throw Failure.usage(String.valueOf(wrong.getMessage()));
    }
  }
}
