package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.check.Gap;
import dev.nodetrace.cli.internal.check.IncludeItems;
import dev.nodetrace.cli.internal.check.MissingFiles;
import dev.nodetrace.cli.internal.check.RecordedRun;
import dev.nodetrace.cli.internal.config.ConfigIncludes;
import dev.nodetrace.cli.internal.config.ConfigLocation;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.SignalGuard;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.options.IgnoredGlob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Runs the user's command under Node, and compares what it loads with the trace. */
final class CheckCommand implements Command {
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
    return "[ENTRY...] -- COMMAND...";
  }

  @Override
  public String summary() {
    return "Run a command, and list the files it loads that the trace lacks";
  }

  @Override
  public List<Option> options() {
    return TraceOption.flagsAfter(WRITE, FROM_TRACED);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "nodetrace check job.js -- node job.js",
        "nodetrace check server.js --from-traced --write -- node --test");
  }

  @Override
  public int run(CommandLine arguments, Terminal terminal) throws IOException {
    List<String> command = arguments.operandsAfterDashes();
    if (command.isEmpty()) {
      throw Failure.usage("check needs a command to run: nodetrace check ENTRY -- node ENTRY");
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
    MissingFiles missing =
        new MissingFiles(
            result,
            run,
            arguments.values(TraceOption.IGNORE.flag()).stream()
                .map(glob -> new IgnoredGlob(glob).from(result.base()))
                .toList());
    List<MissingFiles.MissingFile> lacking = missing.behindTracedFiles();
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
      write(lacking, result.base(), ConfigLocation.of(arguments, terminal), terminal);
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
  private static String count(List<MissingFiles.MissingFile> lacking) {
    SortedSet<String> names = MissingFiles.namesOf(lacking);
    int folders = (int) names.stream().filter(name -> name.endsWith("/")).count();
    int files = names.size() - folders;
    if (folders == 0) {
      return Units.count(files, "file");
    }
    return (files == 0 ? "" : Units.count(files, "file") + " and ")
        + Units.count(folders, "folder");
  }

  private static void write(
      List<MissingFiles.MissingFile> lacking, Path base, Path config, Terminal terminal)
      throws IOException {
    IncludeItems chooser = new IncludeItems(new DiskFileTree(), base);
    List<String> files = new ArrayList<>();
    SortedSet<String> items = new TreeSet<>();
    for (MissingFiles.MissingFile file : lacking) {
      String name = file.reachedAs();
      if (name.startsWith("../")) {
        terminal.warn(name + " is outside the base; only a higher --base can add it");
      } else if (file.isFolder()) {
        items.add(Glob.escape(name) + "/");
        terminal.note(name + "/ will exist, but be empty; to ship its files, end the item in /**");
      } else if (chooser.isSecret(name)) {
        terminal.warn(name + " may hold secrets; include it by hand if it should ship");
      } else {
        files.add(name);
      }
    }
    items.addAll(chooser.covering(files));
    int added = ConfigIncludes.add(config, items, terminal);
    if (added > 0) {
      terminal.note(
          "Added " + Units.count(added, "item") + " to include in " + terminal.show(config));
    }
  }
}
