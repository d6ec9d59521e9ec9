package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.check.Gap;
import dev.nodetrace.cli.internal.check.MissingFiles;
import dev.nodetrace.cli.internal.check.MissingFiles.MissingFile;
import dev.nodetrace.cli.internal.check.NewItems;
import dev.nodetrace.cli.internal.check.RecordedRun;
import dev.nodetrace.cli.internal.config.Job;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.SignalGuard;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.internal.options.IgnoredGlob;
import dev.nodetrace.internal.options.WindowsText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;

/**
 * Runs the user's command in the checkout, and compares what it loads with the trace. With no
 * command, {@link OutputCheck} tries the packed program.
 */
final class CheckCommand implements Command {
  private static final int MAX_ROUNDS = 5;
  private static final Option WRITE =
      Option.flag("--write", "Add what is lacking to include in nodetrace.json");
  private static final Option FROM_TRACED =
      Option.flag("--from-traced", "Count only what traced files load, not tests and their runner");

  @Override
  public String name() {
    return "check";
  }

  @Override
  public String operands() {
    return "[ENTRY...] [-- COMMAND...]";
  }

  @Override
  public String summary() {
    return "Start the packed program, or run a command, and name the files it lacks";
  }

  @Override
  public List<Option> options() {
    return TraceOption.flagsAfter(
        OutputCheck.REQUEST, OutputCheck.TIMEOUT, TraceOption.NO_LINKS.flag(), WRITE, FROM_TRACED);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "nodetrace check --request / --request /api/health",
        "nodetrace check job.js -- node job.js",
        "nodetrace check server.js --from-traced --write -- node --test");
  }

  @Override
  public int run(CommandLine arguments, Terminal terminal) throws IOException {
    List<String> command = arguments.operandsAfterDashes();
    if (command.isEmpty()) {
      if (arguments.isOn(FROM_TRACED)) {
        throw Failure.usage("--from-traced needs a command, as in nodetrace check -- node --test");
      }
      new OutputCheck(arguments, terminal).run(arguments.isOn(WRITE));
      return ExitStatus.DONE;
    }
    for (Option option :
        List.of(OutputCheck.REQUEST, OutputCheck.TIMEOUT, TraceOption.NO_LINKS.flag())) {
      if (arguments.has(option)) {
        throw Failure.usage(
            option.name()
                + " is for the packed program; give its command with --start, not after --");
      }
    }
    TraceResult result = TraceRunner.run(arguments.operandsBeforeDashes(), arguments, terminal);
    // Ctrl-C is how one ends a server, so it ends only the command.
    SignalGuard guard =
        new SignalGuard(
            () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroy));
    try {
      compare(result, RecordedRun.of(command, terminal), arguments, terminal);
    } finally {
      guard.release();
    }
    TraceRunner.enforceStrict(result, arguments, terminal);
    return ExitStatus.DONE;
  }

  private static void compare(
      TraceResult result, RecordedRun run, CommandLine arguments, Terminal terminal)
      throws IOException {
    MissingFiles missing = missingFrom(result, run, arguments);
    List<MissingFile> lacking = missing.behindTracedFiles();
    int ofTracedFiles = MissingFiles.namesOf(lacking).size();
    if (!arguments.isOn(FROM_TRACED)) {
      lacking = missing.all();
    }
    lacking.stream()
        .flatMap(file -> file.names().stream())
        .sorted()
        .distinct()
        .forEach(terminal::printName);
    terminal.flush();
    int ofOthers = MissingFiles.namesOf(lacking).size() - ofTracedFiles;
    if (ofOthers > 0) {
      terminal.note(
          "No traced file loaded "
              + ofOthers
              + " of these. If they are tests or tools, use --from-traced or --ignore.");
    }
    List<Gap> gaps =
        run.gaps().stream()
            .filter(gap -> gap != Gap.IMPORTERS || arguments.isOn(FROM_TRACED))
            .toList();
    gaps.forEach(gap -> terminal.warn(gap.message()));
    if (arguments.isOn(WRITE)) {
      write(lacking, result, run, arguments, terminal);
    }
    if (run.status() != 0) {
      throw Failure.failed(
          "the command exited with status "
              + run.status()
              + ", so it may not have loaded everything");
    }
    if (!lacking.isEmpty()) {
      throw Failure.failed(
          "the trace lacks "
              + count(lacking)
              + " that the command loaded"
              + (arguments.isOn(WRITE) ? "" : "; --write adds what it lacks to nodetrace.json"));
    }
    terminal.note(
        gaps.isEmpty()
            ? "The trace has every file that the command loaded."
            : "Nothing that check could see is lacking, but it could not see everything.");
  }

  /** Counts the names that are printed, in words such as "2 files and 1 folder". */
  private static String count(List<MissingFile> lacking) {
    SortedSet<String> names = MissingFiles.namesOf(lacking);
    int folders = (int) names.stream().filter(name -> name.endsWith("/")).count();
    int files = names.size() - folders;
    if (folders == 0) {
      return Units.count(files, "file");
    }
    return (files == 0 ? "" : Units.count(files, "file") + " and ")
        + Units.count(folders, "folder");
  }

  private static MissingFiles missingFrom(
      TraceResult result, RecordedRun run, CommandLine arguments) {
    return new MissingFiles(
        result,
        run,
        arguments.values(TraceOption.IGNORE.flag()).stream()
            .map(
                glob ->
                    new IgnoredGlob(WindowsText.glob(glob, result.base()))
                        .from(result.base(), WindowsText.isWindows(result.base())))
            .toList());
  }

  /**
   * An included file is traced too, and adds what it loads. So each round adds only what traced
   * files have used, and traces again.
   */
  private static void write(
      List<MissingFile> first,
      TraceResult result,
      RecordedRun run,
      CommandLine arguments,
      Terminal terminal)
      throws IOException {
    NewItems items = new NewItems(result.base(), terminal);
    List<Path> entries = result.entries().stream().map(result.base()::resolve).toList();
    List<MissingFile> lacking = first;
    for (int round = 1; items.add(lacking, round == MAX_ROUNDS) && round < MAX_ROUNDS; round++) {
      CommandLine options = arguments.copy();
      options.add(TraceOption.QUIET.flag(), "true");
      items.include.forEach(glob -> options.add(TraceOption.INCLUDE.flag(), glob));
      items.assets.forEach(glob -> options.add(TraceOption.ASSET.flag(), glob));
      MissingFiles missing =
          missingFrom(
              new TraceRunner(1, terminal).run(new Job("", "", entries, options)), run, arguments);
      lacking = arguments.isOn(FROM_TRACED) ? missing.behindTracedFiles() : missing.all();
    }
    // Several functions are traced together, so their items go to the list that they share.
    List<String> functions = arguments.values(TraceOption.FUNCTION.flag());
    String function = functions.size() == 1 ? functions.get(0) : "";
    OutputCheck.addToConfig(function, "include", items.include, arguments, terminal);
    OutputCheck.addToConfig(function, "asset", items.assets, arguments, terminal);
  }
}
