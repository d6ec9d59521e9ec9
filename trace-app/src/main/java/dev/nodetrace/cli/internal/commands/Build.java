package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.config.Job;
import dev.nodetrace.cli.internal.config.Jobs;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.output.BuildManifest;
import dev.nodetrace.cli.internal.output.BuildSummary;
import dev.nodetrace.cli.internal.output.Progress;
import dev.nodetrace.cli.internal.output.WarningPrinter;
import dev.nodetrace.cli.internal.rebuild.FunctionReport;
import dev.nodetrace.deploy.Deployment;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.deploy.internal.bundle.Bundler;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One run of the command build. It traces what has changed, writes that, and tells of it. */
final class Build {
  private final CommandLine arguments;
  private final Terminal terminal;
  private final List<Job> jobs;
  private final UnchangedFunctions unchanged;
  private final TraceRunner runner;
  private final BuildSummary summary;

  /** The result of each job that was traced, by its function. */
  private final Map<String, TraceResult> results = new LinkedHashMap<>();

  Build(CommandLine arguments, Terminal terminal) throws IOException {
    this.arguments = arguments;
    this.terminal = terminal;
    this.jobs = Jobs.each(arguments.operands(), arguments, terminal);
    this.unchanged = new UnchangedFunctions(jobs, terminal);
    this.runner = new TraceRunner(jobs.size(), terminal, unchanged.tree());
    this.summary = new BuildSummary(terminal);
  }

  BuildManifest run() throws IOException {
    Job first = jobs.get(0);
    BuildManifest manifest;
    Path folder;
    try {
      folder = traceChanged();
      manifest = write(folder);
      if (first.function().isEmpty()) {
        summary.printStart(resultOf(first), outputsOf(first, folder).keySet().iterator().next());
      }
    } finally {
      // Warnings follow what was written, and come before an error.
      terminal.flush();
      jobs.forEach(this::showWarnings);
      unchanged.save();
    }
    boolean isOfAll = !arguments.has(TraceOption.FUNCTION.flag());
    if (first.function().isEmpty()) {
      summary.printScripts(resultOf(first), command -> runner.traceAlone(command, first));
    } else if (isOfAll) {
      summary.printOtherBuildsBeside(terminal.outputs());
    }
    List<TraceResult> traced = List.copyOf(results.values());
    summary.printDecisions(traced, isOfAll && traced.size() == jobs.size());
    summary.printLeftAtHome(traced, jobs.size() == 1, runner.shown());
    return manifest;
  }

  /** Gives the folder to write, which depends on what is traced. */
  private Path traceChanged() throws IOException {
    trace(jobs.stream().filter(job -> unchanged.reportOf(job).isEmpty()).toList());
    boolean isDistTaken = false;
    for (Job job : jobs) {
      FunctionReport earlier = unchanged.reportOf(job).orElse(null);
      isDistTaken |= earlier != null ? earlier.usesDist() : usesDist(resultOf(job));
    }
    Path folder =
        terminal.path(arguments.value(BuildCommand.OUT).orElse(isDistTaken ? "deploy" : "dist"));
    List<Job> moved = new ArrayList<>();
    for (Job job : jobs) {
      if (!isTraced(job) && !unchanged.isAt(job, outputsOf(job, folder).keySet())) {
        moved.add(job);
      }
    }
    trace(moved);
    return folder;
  }

  private void trace(List<Job> changed) {
    boolean isShown = terminal.showsProgress() && !arguments.isOn(TraceOption.QUIET.flag());
    try (Progress progress =
        new Progress("Tracing", terminal, done -> done + " of " + jobs.size() + " functions")) {
      for (Job job : changed) {
        boolean takesStores = job.options().isOn(TraceOption.NO_LINKS.flag());
        results.put(job.function(), unchanged.trace(job, () -> runner.trace(job, takesStores)));
        if (isShown && jobs.size() > 1) {
          progress.accept(jobs.size() - changed.size() + results.size());
        }
      }
    }
  }

  /** A compiler often has dist for its own output, from where package.json then names the entry. */
  private boolean usesDist(TraceResult result) throws IOException {
    Path dist = terminal.folder().toRealPath().resolve("dist");
    String name = ListedNames.of(result, dist);
    return arguments.operands().isEmpty()
        && (result.base().startsWith(dist)
            || result.fileList().contains(name)
            || !result.fileList().subSet(name + "/", name + "0").isEmpty());
  }

  private BuildManifest write(Path folder) throws IOException {
    List<Job> traced = jobs.stream().filter(this::isTraced).toList();
    traced.forEach(job -> TraceRunner.enforceStrict(resultOf(job), job.options(), terminal));
    Iterator<TraceResult> packed =
        Bundler.bundleIfWanted(
                traced.stream().map(job -> TraceRunner.requestFor(resultOf(job), job)).toList())
            .iterator();
    List<OutputWriter.Task> tasks = new ArrayList<>();
    for (Job job : traced) {
      results.put(job.function(), packed.next());
      tasks.add(new OutputWriter.Task(job, resultOf(job), outputsOf(job, folder)));
    }
    Map<String, List<OutputWriter.Written>> written =
        new OutputWriter(tasks, summary, terminal).writeAll(this::noteBuilt);
    summary.printUnchanged(jobs.stream().filter(job -> !isTraced(job)).map(Job::function).toList());
    BuildManifest manifest = new BuildManifest();
    for (Job job : jobs) {
      outputsOf(job, folder).keySet().forEach(terminal::noteOutput);
      if (isTraced(job)) {
        Objects.requireNonNull(written.get(job.function()))
            .forEach(output -> manifest.add(output.manifest(), output.isChanged()));
      } else {
        unchanged
            .reportOf(job)
            .orElseThrow()
            .manifest()
            .forEach(fields -> manifest.add(fields, false));
      }
    }
    return manifest;
  }

  private void noteBuilt(OutputWriter.Task task, List<OutputWriter.Written> outputs)
      throws IOException {
    TraceResult result = TraceDetails.withImports(task.result());
    unchanged.noteBuilt(
        task.job(),
        task.outputs().keySet(),
        new FunctionReport(
            result.base(),
            result.warnings(),
            usesDist(result),
            outputs.stream().map(OutputWriter.Written::manifest).toList()));
  }

  private void showWarnings(Job job) {
    if (isTraced(job)) {
      runner.show(resultOf(job), job);
    } else {
      unchanged
          .reportOf(job)
          .ifPresent(
              earlier ->
                  runner.show(
                      earlier.warnings(),
                      new WarningPrinter(earlier.base(), new DiskFileTree(), terminal),
                      job));
    }
  }

  private boolean isTraced(Job job) {
    return results.containsKey(job.function());
  }

  private TraceResult resultOf(Job job) {
    return Objects.requireNonNull(results.get(job.function()));
  }

  /** A job's folder comes before its archive. */
  private Map<Path, OutputWriter.Format> outputsOf(Job job, Path folder) {
    String function = job.function();
    Optional<Path> zip = job.options().value(BuildCommand.ZIP).map(terminal::path);
    Map<Path, OutputWriter.Format> outputs = new LinkedHashMap<>();
    if (job.options().has(BuildCommand.OUT) || zip.isEmpty()) {
      outputs.put(folder.resolve(function), Deployment::writeFolder);
    }
    zip.ifPresent(
        path ->
            outputs.put(
                function.isEmpty() ? path : path.resolve(function + ".zip"), Deployment::writeZip));
    return outputs;
  }
}
