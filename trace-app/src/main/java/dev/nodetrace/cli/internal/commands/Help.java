package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.Option;
import java.util.List;

/** The help texts, made from the table of commands. */
final class Help {
  private static final int HELP_COLUMN = 29;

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
    List<Option> own = Commands.optionsOf(command);
    boolean traces = own.containsAll(TraceOption.flags());
    if (traces) {
      own.removeAll(TraceOption.flags());
    }
    text.append("\nOptions:\n");
    rows(text, own);
    if (traces) {
      text.append("\nTracing (flags win over nodetrace.json):\n");
      rows(text, TraceOption.flags());
    }
    text.append("\nExamples:\n");
    for (String example : command.examples()) {
      text.append("  ").append(example).append('\n');
    }
    return text.toString();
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
