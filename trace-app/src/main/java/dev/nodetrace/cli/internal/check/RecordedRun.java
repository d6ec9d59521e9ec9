package dev.nodetrace.cli.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.nodetrace.cli.internal.config.Config;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Resources;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.deploy.internal.FolderRemoval;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The outcome of running a command with the preload that records what Node loads. */
public record RecordedRun(int status, List<Load> loads) {
  /**
   * One file being loaded or read.
   *
   * @param path as it was reached, links included
   * @param by the file whose code did it; null where Node started with it
   * @param isModule false for a file that was read or run
   */
  record Load(Path path, @Nullable Path by, boolean isModule) {}

  private static final Duration LAST_OUTPUT = Duration.ofSeconds(2);

  public static RecordedRun of(List<String> command, Terminal terminal) throws IOException {
    Path folder = Files.createTempDirectory("nodetrace-check").toRealPath();
    try {
      Path preload =
          Files.writeString(folder.resolve("preload.cjs"), Resources.text("preload.cjs"));
      int status = run(command, preload, terminal);
      Path log = folder.resolve("loads.jsonl");
      if (!Files.exists(log)) {
        throw Failure.failed(
            command.get(0)
                + " started no Node process that took NODE_OPTIONS, so nothing was checked");
      }
      return new RecordedRun(status, read(log));
    } finally {
      FolderRemoval.remove(folder);
    }
  }

  private static int run(List<String> command, Path preload, Terminal terminal) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(terminal.folder().toFile());
    Map<String, String> env = builder.environment();
    String quoted = '"' + preload.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    env.put(
        "NODE_OPTIONS",
        ("--require " + quoted + " " + env.getOrDefault("NODE_OPTIONS", "")).strip());
    String userLocale = System.getProperty("nodetrace.locale");
    if (userLocale != null) {
      env.compute("LC_ALL", (name, launchers) -> userLocale.isEmpty() ? null : userLocale);
    }
    Process process;
    try {
      process =
          builder.redirectInput(ProcessBuilder.Redirect.INHERIT).redirectErrorStream(true).start();
    } catch (IOException fault) {
      Throwable cause = Objects.requireNonNullElse(fault.getCause(), fault);
      throw Failure.failed("cannot run " + command.get(0) + ": " + cause.getMessage());
    }
    // Stdout is for the list. The thread may outlive us, where the command leaves a server behind.
    Thread output = new Thread(() -> forward(process, terminal));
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

  private static void forward(Process process, Terminal terminal) {
    try (InputStream output = process.getInputStream()) {
      output.transferTo(terminal.err());
    } catch (IOException fault) {
      terminal.warn("cannot show the command's output: " + fault.getMessage());
    }
  }

  /**
   * Each line is {@code [kind, path, by]}. What the run wrote before reading it, it can write
   * again.
   */
  private static List<Load> read(Path log) throws IOException {
    Set<Path> written = new HashSet<>();
    List<Load> loads = new ArrayList<>();
    for (String line : new String(Files.readAllBytes(log), UTF_8).lines().toList()) {
      List<String> fields = fieldsOf(line);
      if (fields.size() != 3) {
        continue;
      }
      Path path = Path.of(fields.get(1));
      if (fields.get(0).equals("write")) {
        written.add(path);
      } else if (!written.contains(path)) {
        Path by = fields.get(2).isEmpty() ? null : Path.of(fields.get(2));
        loads.add(new Load(path, by, fields.get(0).equals("module")));
      }
    }
    return loads;
  }

  private static List<String> fieldsOf(String line) throws IOException {
    List<String> fields = new ArrayList<>();
    try (JsonParser json = Config.JSON.createParser(line)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.VALUE_STRING) {
        fields.add(json.getText());
      }
      return fields;
    } catch (JsonProcessingException cutShort) {
      throw Failure.failed("the record of the run is damaged; is the temporary folder full?");
    }
  }
}
