package dev.nodetrace.cli.internal.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.deploy.internal.FolderRemoval;
import dev.nodetrace.internal.options.WindowsText;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** The outcome of running a command with the preload that records what Node loads. */
public record RecordedRun(int status, List<Load> loads, Set<Gap> gaps) {
  private static final Duration LAST_OUTPUT = Duration.ofSeconds(2);

  public static RecordedRun of(List<String> command, Terminal terminal) throws IOException {
    Path folder = Files.createTempDirectory("nodetrace-check").toRealPath();
    try {
      Preload preload = Preload.unpackInto(folder);
      AtomicBoolean wasBlocked = new AtomicBoolean();
      int status = run(command, preload, wasBlocked, terminal);
      if (!Files.exists(preload.log())) {
        throw Failure.failed(
            wasBlocked.get()
                ? "nothing was checked: " + Gap.PERMISSION.message()
                : command.get(0)
                    + " started no Node process that took NODE_OPTIONS, so nothing was checked");
      }
      RunLog log = RunLog.read(preload.log());
      Set<Gap> gaps = EnumSet.noneOf(Gap.class);
      gaps.addAll(log.gaps());
      if (wasBlocked.get()) {
        gaps.add(Gap.PERMISSION);
      }
      return new RecordedRun(status, log.loads(), gaps);
    } finally {
      FolderRemoval.remove(folder);
    }
  }

  private static int run(
      List<String> command, Preload preload, AtomicBoolean wasBlocked, Terminal terminal) {
    ProcessBuilder builder =
        new ProcessBuilder(withExtension(preload.command(command), terminal.folder()))
            .directory(terminal.folder().toFile());
    Map<String, String> env = builder.environment();
    env.put("NODE_OPTIONS", preload.nodeOptions(env.getOrDefault("NODE_OPTIONS", "")));
    TrialEnvironment.restoreLocale(env);
    Process process;
    try {
      process =
          builder.redirectInput(ProcessBuilder.Redirect.INHERIT).redirectErrorStream(true).start();
    } catch (IOException fault) {
      Throwable cause = Objects.requireNonNullElse(fault.getCause(), fault);
      throw Failure.failed("cannot run " + command.get(0) + ": " + cause.getMessage());
    }
    // Stdout is for the list. The thread may outlive us, where the command leaves a server behind.
    Thread output = new Thread(() -> forward(process, wasBlocked, terminal));
    output.setDaemon(true);
    output.start();
    try {
      int status = process.waitFor();
      output.join(LAST_OUTPUT.toMillis());
      return status;
    } catch (InterruptedException interrupted) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw Failure.failed("interrupted");
    }
  }

  /**
   * Windows starts only an .exe by its bare name, while npm and the commands of packages are batch
   * files.
   */
  private static List<String> withExtension(List<String> command, Path folder) {
    String extensions = WindowsText.isWindows(folder) ? System.getenv("PATHEXT") : null;
    for (String place :
        extensions == null ? new String[0] : (".;" + System.getenv("PATH")).split(";", -1)) {
      for (String extension : String.valueOf(extensions).split(";", -1)) {
        String name = command.get(0) + extension;
        File home = new File(place.replace("\"", ""));
        File file =
            new File(name).isAbsolute()
                ? new File(name)
                : new File(
                    home.isAbsolute() ? home : new File(folder.toFile(), home.getPath()), name);
        if (extension.matches("(?i)\\.(com|exe|bat|cmd)") && file.isFile()) {
          return Stream.concat(Stream.of(file.getPath()), command.stream().skip(1)).toList();
        }
      }
    }
    return command;
  }

  /** Shows the command's output, and notes whether the preload says there that it was blocked. */
  private static void forward(Process process, AtomicBoolean wasBlocked, Terminal terminal) {
    try (InputStream output = process.getInputStream()) {
      byte[] buffer = new byte[8192];
      String tail = "";
      for (int count = output.read(buffer); count >= 0; count = output.read(buffer)) {
        terminal.err().write(buffer, 0, count);
        // The line may be split between two reads.
        String text = tail + new String(buffer, 0, count, ISO_8859_1);
        if (text.contains(Preload.BLOCKED)) {
          wasBlocked.set(true);
        }
        tail = text.substring(Math.max(0, text.length() - Preload.BLOCKED.length()));
      }
    } catch (IOException fault) {
      terminal.warn("cannot show the command's output: " + fault.getMessage());
    }
  }
}
