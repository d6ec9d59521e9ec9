package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.check.PageRequest;
import dev.nodetrace.cli.internal.check.Trial;
import dev.nodetrace.cli.internal.check.TrialFolder;
import dev.nodetrace.cli.internal.check.TrialReport;
import dev.nodetrace.cli.internal.config.ConfigIncludes;
import dev.nodetrace.cli.internal.config.ConfigLocation;
import dev.nodetrace.cli.internal.config.Job;
import dev.nodetrace.cli.internal.config.Jobs;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.SignalGuard;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.cli.internal.output.StartPlan;
import dev.nodetrace.deploy.Deployment;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.resolve.TaskFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/** What {@code check} does with no command: it packs the program, and tries the output. */
final class OutputCheck {
  private static final int DEFAULT_SECONDS = 30;
  private static final int MAX_SECONDS = 86_400;

  static final Option REQUEST =
      Option.valued("--request", "PATH", "Wait for the port, and get this path; repeatable");
  static final Option TIMEOUT =
      Option.valued(
          "--timeout",
          "SECONDS",
          "How long to wait for the program to end, listen or answer (default: 30)");

  private final CommandLine arguments;
  private final Terminal terminal;
  private final List<PageRequest> requests;
  private final int seconds;
  private volatile @Nullable Trial running;

  OutputCheck(CommandLine arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
    this.requests = arguments.values(REQUEST).stream().map(PageRequest::of).toList();
    this.seconds = arguments.number(TIMEOUT).orElse(DEFAULT_SECONDS);
    if (seconds < 1 || seconds > MAX_SECONDS) {
      throw Failure.usage("--timeout must be from 1 to " + MAX_SECONDS + " seconds");
    }
  }

  /** Each function is packed and tried by itself. */
  void run(boolean writes) throws IOException {
    List<Job> jobs = Jobs.each(arguments.operandsBeforeDashes(), arguments, terminal);
    TraceRunner runner = new TraceRunner(jobs.size(), terminal);
    List<String> faults = new ArrayList<>();
    for (Job job : jobs) {
      TraceResult result = runner.run(job, job.options().isOn(TraceOption.NO_LINKS.flag()));
      TraceRunner.enforceStrict(result, job.options(), terminal);
      TrialReport report = tryGuarded(job, TraceRunner.asPacked(result, job));
      report.print(terminal);
      if (writes) {
        addToConfig(job.key(), "include", report.includeItems(), arguments, terminal);
      }
      if (!report.faults().isEmpty()) {
        faults.add(
            (job.function().isEmpty() ? "" : "in " + job.function() + ", ")
                + String.join(", and ", report.faults()));
      }
    }
    if (!faults.isEmpty()) {
      throw Failure.failed(String.join("; ", faults));
    }
    terminal.println(
        jobs.size() == 1 ? "The output runs." : "All " + jobs.size() + " outputs run.");
  }

  /** After Ctrl-C, the program is stopped and the temporary folder is removed. */
  private TrialReport tryGuarded(Job job, TraceResult result) throws IOException {
    Thread worker = Thread.currentThread();
    SignalGuard guard =
        new SignalGuard(
            () -> {
              worker.interrupt();
              Trial trial = running;
              if (trial != null) {
                trial.askToStop();
              }
            });
    try (TrialFolder folder = new TrialFolder(result)) {
      return tryIn(folder, job, result);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw Failure.failed("interrupted");
    } finally {
      guard.release();
    }
  }

  private TrialReport tryIn(TrialFolder folder, Job job, TraceResult result)
      throws IOException, InterruptedException {
    StartPlan plan = StartPlan.of(result);
    if (plan.starts().isEmpty()) {
      throw Failure.usage(
          "no entry is a script that Node can start; give the command with --start");
    }
    Deployment.Summary packed = folder.pack(!job.options().isOn(TraceOption.NO_LINKS.flag()));
    terminal.note(
        ("Packed " + Units.count(packed.files(), "file") + " (" + Units.bytes(packed.bytes()) + ")")
            + (job.function().isEmpty() ? "" : " of " + Terminal.printable(job.function()))
            + " into a temporary folder");
    Trial trial = new Trial(folder, wishesFor(job, result, folder), terminal);
    running = trial;
    trial.run(plan);
    return new TrialReport(result, plan.folder(), trial, folder);
  }

  private Trial.Wishes wishesFor(Job job, TraceResult result, TrialFolder folder)
      throws IOException {
    Map<String, String> variables = new HashMap<>();
    for (String pair : job.options().values(TraceOption.ENV.flag())) {
      variables.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    if (TraceDetails.withImports(result).settings().get(Setting.LAMBDA)) {
      // The output stands for the folder into which Lambda unpacks a function.
      String nodePath = variables.getOrDefault("NODE_PATH", TaskFolder.NAME);
      variables.put("NODE_PATH", nodePath.replace(TaskFolder.NAME, folder.output().toString()));
    }
    return new Trial.Wishes(
        requests, variables, Duration.ofSeconds(seconds), arguments.has(TIMEOUT));
  }

  /**
   * Adds items to a list in nodetrace.json, and says so.
   *
   * @param function whose list it is, or empty
   */
  static void addToConfig(
      String function,
      String key,
      SortedSet<String> items,
      CommandLine arguments,
      Terminal terminal)
      throws IOException {
    Path config = ConfigLocation.of(arguments, terminal);
    List<String> keys = function.isEmpty() ? List.of(key) : List.of("functions", function, key);
    int added = ConfigIncludes.add(config, keys, items, terminal);
    if (added > 0) {
      terminal.note(
          "Added " + Units.count(added, "item") + " to " + key + " in " + terminal.show(config));
    }
  }
}
