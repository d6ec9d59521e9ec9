package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.config.Job;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.SignalGuard;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.output.BuildManifest;
import dev.nodetrace.cli.internal.output.BuildSummary;
import dev.nodetrace.cli.internal.output.Progress;
import dev.nodetrace.deploy.Deployment;
import dev.nodetrace.deploy.internal.ClosedFolders;
import dev.nodetrace.deploy.internal.EditedOutput;
import dev.nodetrace.deploy.internal.PackedPackages;
import dev.nodetrace.deploy.internal.TraceDetails;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Writes the outputs of a build, several functions at a time, and tells of each in order. */
final class OutputWriter {
  interface Format {
    Deployment.Summary write(Deployment deployment, Path output) throws IOException;
  }

  /** What is to be written for one job. */
  record Task(Job job, TraceResult result, Map<Path, Format> outputs) {}

  /**
   * One finished output.
   *
   * @param manifest its fields in the manifest, which are empty if none is asked for
   */
  record Written(
      Path path,
      Deployment.Summary summary,
      boolean isChanged,
      List<String> closedFolders,
      String manifest) {}

  /** Is told, on any thread, when all outputs of a job are written. */
  interface Listener {
    void done(Task task, List<Written> outputs) throws IOException;
  }

  private final List<Task> tasks;
  private final BuildSummary summary;
  private final Terminal terminal;
  private final Map<Path, List<String>> edited = new ConcurrentHashMap<>();
  private final Set<Path> finished = ConcurrentHashMap.newKeySet();

  OutputWriter(List<Task> tasks, BuildSummary summary, Terminal terminal) {
    this.tasks = tasks;
    this.summary = summary;
    this.terminal = terminal;
  }

  /** Nothing is written unless every job can be laid out, and may replace what is there. */
  Map<String, List<Written>> writeAll(Listener listener) throws IOException {
    Map<String, Deployment> deployments = new HashMap<>();
    InOrder.run(
        tasks,
        threads(),
        this::prepare,
        (task, deployment) -> deployments.put(task.job().function(), deployment));
    refuseEdited();
    Function<Task, Deployment> deploymentOf =
        task -> Objects.requireNonNull(deployments.get(task.job().function()));
    Map<String, List<Written>> written = new HashMap<>();
    // Interrupted writing removes its temporary folder.
    SignalGuard guard = new SignalGuard(Thread.currentThread()::interrupt);
    try {
      InOrder.run(
          tasks,
          threads(),
          task -> write(task, deploymentOf.apply(task), listener),
          (task, outputs) -> {
            written.put(task.job().function(), outputs);
            for (Written output : outputs) {
              print(output, deploymentOf.apply(task));
            }
          });
    } catch (IOException fault) {
      throw withStateOfOutputs(fault);
    } finally {
      guard.release();
    }
    return written;
  }

  private int threads() {
    return tasks.isEmpty() ? 1 : TraceDetails.concurrencyOf(tasks.get(0).result());
  }

  private Deployment prepare(Task task) throws IOException {
    CommandLine options = task.job().options();
    Deployment deployment =
        Deployment.of(task.result())
            .links(!options.isOn(TraceOption.NO_LINKS.flag()))
            .sbom(options.isOn(TraceOption.SBOM.flag()))
            .force(options.isOn(BuildCommand.FORCE));
    for (Path output : task.outputs().keySet()) {
      edited.put(output, deployment.editedFiles(output));
    }
    return deployment;
  }

  /** One error names all that --force would discard. */
  private void refuseEdited() throws IOException {
    Map<String, List<String>> refused = new LinkedHashMap<>();
    for (Task task : tasks) {
      for (Path output : task.outputs().keySet()) {
        List<String> files = edited.getOrDefault(output, List.of());
        if (!files.isEmpty() && !task.job().options().isOn(BuildCommand.FORCE)) {
          refused.put(terminal.show(output), files);
        }
      }
    }
    if (!refused.isEmpty()) {
      throw EditedOutput.refusal(refused);
    }
  }

  private List<Written> write(Task task, Deployment deployment, Listener listener)
      throws IOException {
    CommandLine options = task.job().options();
    boolean isShown =
        tasks.size() == 1 && terminal.showsProgress() && !options.isOn(TraceOption.QUIET.flag());
    List<Written> written = new ArrayList<>();
    for (Map.Entry<Path, Format> output : task.outputs().entrySet()) {
      Path path = output.getKey();
      List<Object> before = identityOf(path);
      Deployment.Summary contents;
      try (Progress progress = new Progress("Writing " + terminal.show(path), terminal)) {
        contents =
            output.getValue().write(isShown ? deployment.progress(progress) : deployment, path);
      }
      finished.add(path);
      boolean mayHaveClosedFolder = TraceDetails.sharedFilesOf(task.result()).hasClosedFolder();
      written.add(
          new Written(
              path,
              contents,
              !identityOf(path).equals(before),
              mayHaveClosedFolder && Files.isRegularFile(path) ? ClosedFolders.in(path) : List.of(),
              options.isOn(BuildCommand.JSON)
                  ? BuildManifest.fieldsOf(
                      task.job().function(),
                      path,
                      terminal.show(path),
                      deployment.entries(),
                      contents,
                      PackedPackages.of(task.result()))
                  : ""));
    }
    listener.done(task, written);
    return written;
  }

  /**
   * An output that would come out the same is left alone, and any other is a new file or folder.
   */
  private static List<Object> identityOf(Path output) throws IOException {
    if (!Files.exists(output, LinkOption.NOFOLLOW_LINKS)) {
      return List.of();
    }
    BasicFileAttributes found =
        Files.readAttributes(output, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    return List.of(Objects.requireNonNullElse(found.fileKey(), found.lastModifiedTime()));
  }

  private void print(Written output, Deployment deployment) throws IOException {
    String shown = terminal.show(output.path());
    summary.printOutput(deployment, output.summary(), output.path());
    if (!output.closedFolders().isEmpty()) {
      terminal.warn(
          ("a host that runs as another user, as AWS Lambda does, cannot read these folders of "
                  + shown)
              + (": " + EditedOutput.names(output.closedFolders()))
              + "; for such a host, chmod o+rx them in the project");
    }
    for (String lost : edited.getOrDefault(output.path(), List.of())) {
      terminal.warn(
          "discarded " + shown + "/" + lost + ", which was added or changed after its build");
    }
    terminal.flush();
  }

  private IOException withStateOfOutputs(IOException fault) {
    List<String> replaced = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    for (Task task : tasks) {
      for (Path output : task.outputs().keySet()) {
        (finished.contains(output) ? replaced : kept).add(terminal.show(output));
      }
    }
    return replaced.isEmpty() || kept.isEmpty()
        ? fault
        : new IOException(
            (fault.getMessage() + "; new: " + String.join(", ", replaced))
                + ("; as before: " + String.join(", ", kept)),
            fault);
  }
}
