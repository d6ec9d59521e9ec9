package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.config.Job;
import dev.nodetrace.cli.internal.config.Jobs;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.SignalGuard;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.output.BuildSummary;
import dev.nodetrace.cli.internal.output.Progress;
import dev.nodetrace.deploy.Deployment;
import dev.nodetrace.deploy.internal.ClosedFolders;
import dev.nodetrace.deploy.internal.EditedOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Copies the files to a folder, or packs them. */
final class BuildCommand implements Command {
  private static final Option OUT =
      Option.valued("--out", "DIR", "The folder to write (default: dist, unless --zip)");
  private static final Option ZIP =
      Option.valued("--zip", "FILE", "The zip archive to write; for functions, their folder");
  private static final Option FORCE =
      Option.flag("--force", "Replace output that no build made, or that was changed since");

  @Override
  public String name() {
    return "build";
  }

  @Override
  public String operands() {
    return "[ENTRY...]";
  }

  @Override
  public String summary() {
    return "Copy the files to a folder, or pack them in a zip archive";
  }

  @Override
  public List<Option> options() {
    return TraceOption.flagsAfter(OUT, ZIP, TraceOption.NO_LINKS.flag(), FORCE);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "nodetrace build server.js --out dist",
        "nodetrace build --workspace --no-links --zip app.zip",
        "nodetrace build handler.mjs --zip function.zip --platform linux-arm64 --node-version 22");
  }

  @Override
  public int run(CommandLine arguments, Terminal terminal) throws IOException {
    List<Job> jobs = Jobs.each(arguments.operands(), arguments, terminal);
    TraceRunner runner = new TraceRunner(jobs.size(), terminal);
    List<TraceResult> results = new ArrayList<>();
    for (Job job : jobs) {
      results.add(runner.trace(job, job.options().isOn(TraceOption.NO_LINKS.flag())));
    }
    BuildSummary summary = new BuildSummary(terminal);
    Job first = jobs.get(0);
    List<Path> outputs;
    try {
      outputs = writeAll(jobs, results, arguments, summary, terminal);
      if (first.function().isEmpty()) {
        summary.printStart(results.get(0), outputs.get(0));
      }
    } finally {
      // Warnings follow what was written, and come before an error.
      terminal.flush();
      for (int i = 0; i < jobs.size(); i++) {
        runner.show(results.get(i), jobs.get(i));
      }
    }
    if (first.function().isEmpty()) {
      summary.printScripts(results.get(0), command -> runner.traceAlone(command, first));
    } else if (!arguments.has(TraceOption.FUNCTION.flag())) {
      summary.printOtherBuildsBeside(outputs);
    }
    summary.printDecisions(results);
    summary.printLeftAtHome(results, runner.shown());
    return ExitStatus.DONE;
  }

  /** Gives the folders and archives, with a job's folder before its archive. */
  private static List<Path> writeAll(
      List<Job> jobs,
      List<TraceResult> results,
      CommandLine arguments,
      BuildSummary summary,
      Terminal terminal)
      throws IOException {
    // Nothing is written unless every function passes, and can be laid out.
    List<Deployment> deployments = new ArrayList<>();
    for (int i = 0; i < jobs.size(); i++) {
      CommandLine options = jobs.get(i).options();
      TraceRunner.enforceStrict(results.get(i), options, terminal);
      Deployment deployment =
          Deployment.of(results.get(i))
              .links(!options.isOn(TraceOption.NO_LINKS.flag()))
              .force(options.isOn(FORCE));
      deployment.entries();
      deployments.add(deployment);
    }
    Path folder = folder(arguments, results, terminal);
    Map<Path, List<String>> edited = editedFiles(jobs, deployments, folder, terminal);
    // Interrupted writing removes its temporary folder.
    SignalGuard guard = new SignalGuard(Thread.currentThread()::interrupt);
    List<Path> outputs = new ArrayList<>();
    jobs.forEach(job -> outputs.addAll(outputsOf(job, folder, terminal).keySet()));
    int written = 0;
    try {
      for (int i = 0; i < jobs.size(); i++) {
        for (Map.Entry<Path, Writing> output :
            outputsOf(jobs.get(i), folder, terminal).entrySet()) {
          write(
              jobs.get(i),
              deployments.get(i),
              output.getValue(),
              output.getKey(),
              summary,
              terminal);
          written++;
          for (String lost : edited.getOrDefault(output.getKey(), List.of())) {
            terminal.warn(
                "discarded "
                    + terminal.show(output.getKey())
                    + "/"
                    + lost
                    + ", which was added or changed after its build");
          }
        }
        terminal.flush();
      }
    } catch (IOException fault) {
      if (written == 0 || written == outputs.size()) {
        throw fault;
      }
      throw new IOException(
          fault.getMessage()
              + "; new: "
              + shown(outputs.subList(0, written), terminal)
              + "; as before: "
              + shown(outputs.subList(written, outputs.size()), terminal),
          fault);
    } finally {
      guard.release();
    }
    return outputs;
  }

  /**
   * Looks at all outputs before any is written, so that one error names all that --force would
   * discard.
   */
  private static Map<Path, List<String>> editedFiles(
      List<Job> jobs, List<Deployment> deployments, Path folder, Terminal terminal)
      throws IOException {
    Map<Path, List<String>> edited = new LinkedHashMap<>();
    Map<String, List<String>> refused = new LinkedHashMap<>();
    for (int i = 0; i < jobs.size(); i++) {
      for (Path output : outputsOf(jobs.get(i), folder, terminal).keySet()) {
        List<String> files = deployments.get(i).editedFiles(output);
        edited.put(output, files);
        if (!files.isEmpty() && !jobs.get(i).options().isOn(FORCE)) {
          refused.put(terminal.show(output), files);
        }
      }
    }
    if (!refused.isEmpty()) {
      throw EditedOutput.refusal(refused);
    }
    return edited;
  }

  /** A compiler often has dist for its own output, from where package.json then names the entry. */
  private static Path folder(CommandLine arguments, List<TraceResult> results, Terminal terminal)
      throws IOException {
    if (arguments.value(OUT).orElse("").endsWith(".zip")) {
      terminal.warn("--out names a folder, whatever its ending; --zip writes an archive");
    }
    Path dist = terminal.folder().toRealPath().resolve("dist");
    boolean isTaken =
        arguments.operands().isEmpty()
            && results.stream()
                .anyMatch(
                    result ->
                        result.fileList().stream()
                            .anyMatch(file -> result.base().resolve(file).startsWith(dist)));
    return terminal.path(arguments.value(OUT).orElse(isTaken ? "deploy" : "dist"));
  }

  private static String shown(List<Path> outputs, Terminal terminal) {
    return String.join(", ", outputs.stream().map(terminal::show).toList());
  }

  private static Map<Path, Writing> outputsOf(Job job, Path out, Terminal terminal) {
    String function = job.function();
    Optional<Path> zip = job.options().value(ZIP).map(terminal::path);
    Map<Path, Writing> outputs = new LinkedHashMap<>();
    if (job.options().has(OUT) || zip.isEmpty()) {
      outputs.put(out.resolve(function), Deployment::writeFolder);
    }
    zip.ifPresent(
        path ->
            outputs.put(
                function.isEmpty() ? path : path.resolve(function + ".zip"), Deployment::writeZip));
    return outputs;
  }

  private interface Writing {
    Deployment.Summary to(Deployment deployment, Path output) throws IOException;
  }

  private static void write(
      Job job,
      Deployment deployment,
      Writing writing,
      Path output,
      BuildSummary summary,
      Terminal terminal)
      throws IOException {
    Deployment.Summary written;
    try (Progress progress = new Progress("Writing " + terminal.show(output), terminal)) {
      boolean isShown = terminal.showsProgress() && !job.options().isOn(TraceOption.QUIET.flag());
      written = writing.to(isShown ? deployment.progress(progress) : deployment, output);
    }
    terminal.noteOutput(output);
    summary.printOutput(deployment, written, output);
    List<String> closed = Files.isRegularFile(output) ? ClosedFolders.in(output) : List.of();
    if (!closed.isEmpty()) {
      terminal.warn(
          "a host that runs as another user, as AWS Lambda does, cannot read these folders of "
              + terminal.show(output)
              + ": "
              + EditedOutput.names(closed)
              + "; for such a host, chmod o+rx them in the project");
    }
  }
}
