package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Terminal;
import java.io.IOException;
import java.util.List;

/** One command. Its options are a table, from which parsing, help and completion all follow. */
public interface Command {

  String name();

  /** What follows the name in the usage line, such as {@code ENTRY...}. */
  String operands();

  /** One line for the list of commands. */
  String summary();

  /** Its options, without those that every command has. */
  List<Option> options();

  /** Whole command lines for the help. */
  List<String> examples();

  /** Does the work and gives the exit status. Throws {@link Failure} to end with one line. */
  int run(CommandLine arguments, Terminal terminal) throws IOException;
}
