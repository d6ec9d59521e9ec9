package dev.nodetrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.TraceException;
import dev.nodetrace.cli.internal.commands.Commands;
import dev.nodetrace.cli.internal.config.Jobs;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.HostLog;
import dev.nodetrace.cli.internal.console.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Runs a command of nodetrace inside a build tool, with that tool's log. Several may run at once.
 */
public final class EmbeddedCommand {
  private EmbeddedCommand() {}

  /** Takes what a command says. A message may have several lines, and may come from any thread. */
  public interface Log {
    /** A line of the result, or a notice. */
    void info(String message);

    /** A warning, which starts with the absolute path of its file if it has one. */
    void warn(String message);

    /**
     * How the tool's user gives an option that a warning offers. By default it is shown as a flag.
     *
     * @param key as in nodetrace.json
     * @param values none if the warning only names the option; a code and a glob for {@code accept}
     */
    default Optional<String> option(String key, List<String> values) {
      return Optional.empty();
    }
  }

  /**
   * Runs a command line such as {@code build main.js --zip function.zip}.
   *
   * @param folder the command's current folder
   * @return the folders and archives that {@code build} has made
   * @throws TraceException if the command fails, with the line that the command would print
   */
  public static List<Path> run(Path folder, List<String> words, Log log) {
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    try {
      // A process knows its current folder by its real path, and so do the commands.
      Terminal terminal =
          new Terminal(
              folder.toRealPath(),
              result,
              new HostLog(
                  log::info, log::warn, advice -> log.option(advice.key(), advice.values())));
      try {
        Commands.dispatch(words, terminal);
        return terminal.outputs();
      } finally {
        terminal.flush();
        result.toString(UTF_8).lines().forEach(log::info);
      }
    } catch (IOException | RuntimeException problem) {
      throw new TraceException(Terminal.printable(Failure.of(problem).getMessage()), problem);
    }
  }

  /**
   * False if neither the command line, nor nodetrace.json, nor package.json names anything to
   * trace.
   */
  public static boolean hasEntry(Path folder, List<String> words) {
    try {
      Terminal terminal =
          new Terminal(
              folder.toRealPath(),
              new ByteArrayOutputStream(),
              new HostLog(line -> {}, line -> {}, advice -> Optional.empty()));
      CommandLine line =
          CommandLine.parse(words.subList(1, words.size()), Commands.named(words.get(0)).options());
      return !Jobs.each(line.operands(), line, terminal).isEmpty();
    } catch (IOException | RuntimeException problem) {
      // Running the command reports any other fault.
      return !Jobs.NO_ENTRY.equals(problem.getMessage());
    }
  }
}
