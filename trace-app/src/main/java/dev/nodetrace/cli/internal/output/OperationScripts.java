package dev.nodetrace.cli.internal.output;

import dev.nodetrace.TraceException;
import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.internal.files.ShellWord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Finds the scripts, such as {@code migrate}, that belong to production and are not packed. */
final class OperationScripts {
  private static final int MOST_NAMED = 5;
  private static final Set<String> OPERATIONS =
      words(
          "migrate migration migrations seed seeds worker workers cron queue consumer scheduler"
              + " job jobs");
  private static final Set<String> OF_DEVELOPERS =
      words(
          "dev development test tests e2e local debug watch build lint make create generate new"
              + " reset fresh");

  private OperationScripts() {}

  /**
   * The line of the summary.
   *
   * @param tracer traces one command, for what it certainly needs
   */
  static Optional<String> lineFor(
      TraceResult trace, StartPlan plan, Function<String, TraceResult> tracer) throws IOException {
    PackageScripts scripts = new PackageScripts(trace, plan.folder());
    List<String> names = new ArrayList<>();
    for (String name : scripts.names()) {
      if (isOperation(name) && !runsInOutput(name, scripts, trace, tracer)) {
        names.add(name);
      }
    }
    if (names.isEmpty()) {
      return Optional.empty();
    }
    // A --start takes the place of the start script, so the commands so far are offered with it.
    List<String> commands = new ArrayList<>();
    plan.starts().forEach(start -> commands.add(start.shown()));
    commands.add(scripts.commandFor(names.get(0)));
    List<String> flags =
        commands.stream().map(one -> "--start " + ShellWord.quoted(one, trace.base())).toList();
    return Optional.of(
        (names.size() == 1 ? "The script " : "The scripts ")
            + Units.some(names, MOST_NAMED)
            + " would not run in the output; to pack "
            + (names.size() == 1 ? "it" : "one")
            + ", give "
            + String.join(" ", flags));
  }

  private static boolean isOperation(String name) {
    Set<String> parts = words(name.toLowerCase(Locale.ROOT));
    return !Collections.disjoint(parts, OPERATIONS) && Collections.disjoint(parts, OF_DEVELOPERS);
  }

  private static boolean runsInOutput(
      String name, PackageScripts scripts, TraceResult trace, Function<String, TraceResult> tracer)
      throws IOException {
    List<String> started = scripts.filesStartedBy(name);
    if (trace.entries().containsAll(started)) {
      return true;
    }
    try {
      // A bound copies a script without what it loads, so only a trace of its own can tell.
      return trace.fileList().containsAll(started)
          && trace.fileList().containsAll(tracer.apply(scripts.text(name)).fileList());
    } catch (TraceException refused) {
      return false;
    }
  }

  private static Set<String> words(String text) {
    return Set.copyOf(List.of(text.split("[^a-z0-9]+", -1)));
  }
}
