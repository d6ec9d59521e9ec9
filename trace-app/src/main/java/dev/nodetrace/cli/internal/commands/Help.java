package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The help texts, made from the table of commands. */
final class Help {
  private static final int HELP_COLUMN = 29;

  /** The options of every command that traces. Most users need only the first group. */
  private static final List<Group> GROUPS =
      List.of(
          new Group(
              "Most used",
              TraceOption.STRICT,
              TraceOption.START,
              TraceOption.INCLUDE,
              TraceOption.IGNORE,
              TraceOption.EXTERNAL,
              TraceOption.NODE_VERSION,
              TraceOption.PLATFORM,
              TraceOption.WORKSPACE,
              TraceOption.BUNDLE),
          new Group(
              "The project",
              TraceOption.CONFIG,
              TraceOption.FUNCTION,
              TraceOption.BASE,
              TraceOption.PROCESS_CWD,
              TraceOption.ENV,
              TraceOption.PRELOAD),
          new Group(
              "What is listed",
              TraceOption.KEEP,
              TraceOption.ASSET,
              TraceOption.PIN,
              TraceOption.SOURCE_MAPS,
              TraceOption.LICENSES),
          new Group(
              "Resolving modules",
              TraceOption.CONDITIONS,
              TraceOption.PATHS,
              TraceOption.TSCONFIG,
              TraceOption.NO_TSCONFIG,
              TraceOption.EXPORTS_ONLY,
              TraceOption.MODULE_SYNC_CATCHALL,
              TraceOption.HOOKS),
          new Group(
              "Less analysis",
              TraceOption.DEPTH,
              TraceOption.NO_ANALYSIS,
              TraceOption.NO_EMIT_GLOBS,
              TraceOption.NO_FILE_REFERENCES,
              TraceOption.NO_PURE_EXPRESSIONS,
              TraceOption.NO_MIXED_MODULES),
          new Group("Warnings", TraceOption.ACCEPT, TraceOption.VERBOSE, TraceOption.QUIET),
          new Group("Speed", TraceOption.CACHE, TraceOption.CONCURRENCY));

  private record Group(String title, List<Option> options) {
    Group(String title, TraceOption... options) {
      this(title, Stream.of(options).map(TraceOption::flag).toList());
    }
  }

  private Help() {}

  static String overview() {
    StringBuilder text =
        new StringBuilder(
            """
            nodetrace lists the files that a Node.js program needs at run time.

            Usage: nodetrace COMMAND [OPTIONS]

            Commands:
            """);
    for (Command command : Commands.ALL) {
      row(text, command.name(), 14, command.summary());
    }
    text.append("\nOptions:\n");
    rows(text, List.of(Commands.HELP, Commands.VERSION));
    text.append("\nExamples:\n");
    for (Command command : Commands.ALL) {
      text.append("  ").append(command.examples().get(0)).append('\n');
    }
    return text
        + """

        An entry is a file, a folder with a main file, or a glob. With none, nodetrace.json
        or package.json names them. nodetrace COMMAND --help shows a command's options.
        Exit status: 0 done, 1 failed, 2 wrong usage.
        """;
  }

  static String of(Command command) {
    StringBuilder text = new StringBuilder(command.summary()).append(".\n\n");
    text.append("Usage: nodetrace " + command.name() + " [OPTIONS] " + command.operands() + "\n");
    text.append("\nExamples:\n");
    for (String example : command.examples()) {
      text.append("  ").append(example).append('\n');
    }
    List<Option> own = new ArrayList<>(command.options());
    List<Group> shared = own.containsAll(TraceOption.flags()) ? GROUPS : List.of();
    shared.forEach(group -> own.removeAll(group.options()));
    section(text, "Options of " + command.name(), own);
    shared.forEach(group -> section(text, group.title(), group.options()));
    section(text, "Other", List.of(Commands.DEBUG, Commands.HELP));
    if (!shared.isEmpty()) {
      text.append("\nFlags win over nodetrace.json.\n");
    }
    return text.toString();
  }

  private static void section(StringBuilder text, String title, List<Option> options) {
    if (!options.isEmpty()) {
      text.append('\n').append(title).append(":\n");
      rows(text, options);
    }
  }

  private static void rows(StringBuilder text, List<Option> options) {
    for (Option option : options) {
      row(text, (option.name() + " " + option.value()).strip(), HELP_COLUMN, option.help());
    }
  }

  private static void row(StringBuilder text, String term, int column, String help) {
    int gap = column - 2 - term.length();
    text.append("  ").append(term);
    text.append(gap > 0 ? " ".repeat(gap) : "\n" + " ".repeat(column)).append(help).append('\n');
  }
}
