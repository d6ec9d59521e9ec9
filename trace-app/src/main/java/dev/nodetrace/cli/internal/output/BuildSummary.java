package dev.nodetrace.cli.internal.output;

import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.deploy.Deployment;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.OwnOutput;
import dev.nodetrace.internal.files.ShellWord;
import dev.nodetrace.internal.options.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Tells what a build wrote and how to start it, then what needs a decision, and last what stayed
 * home. An instance serves one build.
 */
public final class BuildSummary {
  private static final long LAMBDA_ZIPPED_BYTES = 50L << 20;
  private static final long LAMBDA_UNZIPPED_BYTES = 250L << 20;
  private static final int MOST_NAMED = 5;

  private final Terminal terminal;
  private final Map<Deployment, Integer> links = new HashMap<>();
  private final Set<String> skippedLinks = new HashSet<>();

  public BuildSummary(Terminal terminal) {
    this.terminal = terminal;
  }

  public void printOutput(Deployment deployment, Deployment.Summary written, Path output)
      throws IOException {
    for (String link : written.skippedLinks()) {
      if (skippedLinks.add(link)) {
        terminal.warn(
            link + " is left out: the link leads nowhere, or out of the base (see --base)");
      }
    }
    long zipped = Files.isRegularFile(output) ? Files.size(output) : 0;
    List<String> entries = deployment.entries();
    line(
        ("Wrote " + Units.count(written.files(), "file"))
            + (" (" + Units.bytes(written.bytes()) + ") to " + terminal.show(output))
            + (zipped == 0 ? "" : " (" + Units.bytes(zipped) + " compressed)")
            + (entries.size() == 1 ? " with the entry " : " with the entries ")
            + Units.some(entries, MOST_NAMED));
    int count = deployment.linkList().size();
    if (count > 0) {
      links.put(deployment, count);
    }
    passedLimits(written.bytes(), zipped).forEach(limit -> line("  " + limit));
  }

  public void printUnchanged(List<String> functions) {
    if (!functions.isEmpty()) {
      line("Unchanged: " + Units.some(functions, MOST_NAMED));
    }
  }

  static List<String> passedLimits(long bytes, long zipped) {
    List<String> passed = new ArrayList<>();
    if (zipped > LAMBDA_ZIPPED_BYTES) {
      passed.add(
          "That is over AWS Lambda's limit of 50 MiB for a direct upload; upload it through S3");
    }
    if (bytes > LAMBDA_UNZIPPED_BYTES) {
      passed.add(
          "That is over AWS Lambda's limit of 250 MiB unzipped; nodetrace size shows what weighs most");
    }
    return passed;
  }

  /**
   * Shows the command for each start. An entry that nothing starts may be a handler or a library.
   */
  public void printStart(TraceResult result, Path output) throws IOException {
    StartPlan plan = StartPlan.of(result);
    boolean isArchive = Files.isRegularFile(output);
    if (!isStarted(plan, result) && (isArchive || plan.starts().size() > 1)) {
      return;
    }
    String inner = ListedNames.of(result, plan.folder());
    String folder = isArchive ? inner : terminal.show(output.resolve(inner));
    for (StartPlan.Start start : plan.starts()) {
      line(
          (isArchive ? "  Start it, once unpacked: " : "  Start it: ")
              + (folder.isEmpty() ? "" : "cd " + ShellWord.plain(folder, output) + " && ")
              + plan.withNodeFlags(start));
    }
  }

  private static boolean isStarted(StartPlan plan, TraceResult result) throws IOException {
    return plan.starts().stream().anyMatch(StartPlan.Start::isScript)
        || !TraceDetails.withImports(result).settings().get(Setting.START).isEmpty();
  }

  /**
   * Says which scripts of package.json would not run in the output.
   *
   * @param tracer traces one command, for what it certainly needs
   */
  public void printScripts(TraceResult result, Function<String, TraceResult> tracer)
      throws IOException {
    Path folder = StartPlan.workingFolder(result);
    for (String file : new PackageScripts(result, folder).programsStartedBy("start")) {
      if (!result.fileList().contains(file)) {
        String shown = terminal.show(result.base().resolve(file));
        line("  The start script runs " + shown + ", which is not packed");
      }
    }
    StartPlan plan = StartPlan.of(result);
    if (plan.folder().equals(folder) && (isStarted(plan, result) || plan.starts().size() == 1)) {
      OperationScripts.lineFor(result, plan, tracer).ifPresent(text -> line("  " + text));
    }
  }

  /** Says what the user may want to change about the outputs, each thing once for all of them. */
  public void printDecisions(List<TraceResult> results, boolean areAll) throws IOException {
    PrivateFiles.linesFor(results).forEach(text -> line("  " + text));
    if (areAll) {
      // A function that was not traced may import what the others do not.
      UnimportedDependencies.lineFor(results).ifPresent(text -> line("  " + text));
    }
    if (!links.isEmpty()) {
      int count = links.values().stream().mapToInt(Integer::intValue).sum();
      line(
          (results.size() == 1 ? "  It holds " : "  The outputs hold ")
              + Units.count(count, "symbolic link")
              + ", which some hosts and unzip tools drop; --no-links writes none");
    }
  }

  /**
   * Names what stayed home.
   *
   * @param shown the warnings that the user has just seen
   */
  public void printLeftAtHome(List<TraceResult> results, boolean isOneOutput, List<Warning> shown)
      throws IOException {
    LeftAtHome.lineFor(results, isOneOutput, terminal.folder(), shown)
        .ifPresent(text -> line("  " + text));
  }

  /**
   * Names each earlier build beside the functions' outputs, such as that of a function which is
   * gone.
   */
  public void printOtherBuildsBeside(List<Path> outputs) throws IOException {
    FileTree disk = new DiskFileTree();
    for (Path folder : outputs.stream().map(Path::getParent).distinct().toList()) {
      for (String name : disk.readDir(folder)) {
        Path path = folder.resolve(name);
        FileStat stat = disk.stat(path);
        if (!outputs.contains(path)
            && !name.startsWith(".")
            && (stat.isDirectory() || name.endsWith(".zip"))
            && Files.isReadable(path)
            && OwnOutput.isAt(disk, path, stat)) {
          line(
              terminal.show(path)
                  + " is from an earlier build, and belongs to none of these functions; delete it if its function is gone");
        }
      }
    }
  }

  private void line(String text) {
    terminal.println(Terminal.printable(text));
  }
}
