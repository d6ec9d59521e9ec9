package dev.nodetrace.cli.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.output.StartPlan;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One start command that runs in the output, under supervisor.cjs. */
final class StartedCommand {
  private static final int STOP_SECONDS = 6;
  private static final int MOST_SHOWN = 80;
  private static final Pattern PERMISSION = Pattern.compile("--(experimental-)?permission\\b");

  private final StartPlan.Start start;
  private final Preload preload;
  private final int port;
  private final Process supervisor;
  private final RandomAccessFile printed;
  private long logBytes;
  private boolean hasListened;
  private boolean hasLog;
  private boolean isLineOpen;
  private long lastActive = System.nanoTime();
  private volatile boolean wasStopped;
  private volatile List<ProcessHandle> known = List.of();

  /**
   * Starts the command.
   *
   * @param variables those that the user has declared with {@code --env}
   */
  StartedCommand(
      StartPlan.Start start, StartPlan plan, Map<String, String> variables, TrialFolder folder)
      throws IOException {
    Path scratch = folder.newFolder();
    this.start = start;
    this.preload = Preload.unpackInto(scratch);
    this.port = Endpoint.freePort();
    Path workingFolder = Files.createDirectories(folder.inOutput(plan.folder()));
    // A pipe would close when the shell ends, and so break a server that it has left behind.
    Path output = Files.createFile(scratch.resolve("printed.txt"));
    ProcessBuilder builder =
        new ProcessBuilder("node", preload.supervisor().toString())
            .directory(workingFolder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(output.toFile()));
    Map<String, String> env = builder.environment();
    TrialEnvironment.restoreLocale(env);
    TrialEnvironment.leadToOutput(env, folder, workingFolder);
    TrialEnvironment.keepToItself(env, scratch);
    if (start.isScript()) {
      TrialEnvironment.addForScript(env, workingFolder);
    }
    env.put("NODE_ENV", "production");
    env.put("PORT", String.valueOf(port));
    env.putAll(variables);
    String flags = Objects.requireNonNullElse(env.remove("NODE_OPTIONS"), "");
    writeTrial(nodeOptions(flags, plan, workingFolder), folder);
    try {
      this.supervisor = builder.start();
    } catch (IOException fault) {
      Throwable cause = Objects.requireNonNullElse(fault.getCause(), fault);
      throw Failure.failed("check needs node on the PATH: " + cause.getMessage());
    }
    this.printed = new RandomAccessFile(output.toFile(), "r");
  }

  private String nodeOptions(String own, StartPlan plan, Path workingFolder) {
    List<String> flags = new ArrayList<>();
    for (String word : own.contains(".pnp.cjs") ? List.<String>of() : plan.nodeFlags()) {
      // The command may change its folder.
      Path file = workingFolder.resolve(word).normalize();
      flags.add(
          word.startsWith("-")
              ? word
              : Preload.quote(word.endsWith(".mjs") ? file.toUri().toString() : file.toString()));
    }
    flags.add(own);
    return isRestricted() ? String.join(" ", flags) : preload.nodeOptions(String.join(" ", flags));
  }

  private void writeTrial(String nodeOptions, TrialFolder folder) throws IOException {
    Files.writeString(
        preload.trial(),
        ("{\"lines\":" + JsonText.array(start.lines()))
            + (",\"nodeOptions\":" + JsonText.quote(nodeOptions))
            + (",\"output\":" + JsonText.quote(folder.output().toString()))
            + (",\"checkout\":" + JsonText.quote(folder.checkout().toString()))
            + ",\"supplied\":"
            + JsonText.array(folder.supplied().stream().map(Path::toString).toList())
            + "}");
  }

  /** Node would not let our preload in, so the command runs unwatched. */
  boolean isRestricted() {
    return start.lines().stream().anyMatch(line -> PERMISSION.matcher(line).find());
  }

  String shown() {
    String text = start.shown();
    return text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN) + "..." : text;
  }

  /**
   * Passes on what the command has printed since the last look, and notes whether it is at work.
   */
  void look(Terminal terminal) throws IOException {
    byte[] buffer = new byte[8192];
    for (long left = printed.length() - printed.getFilePointer(); left > 0; ) {
      int count = printed.read(buffer);
      if (count <= 0) {
        break;
      }
      terminal.err().write(buffer, 0, count);
      isLineOpen = buffer[count - 1] != '\n';
      left -= count;
    }
    long bytes = preload.log().toFile().length();
    if (bytes != logBytes) {
      logBytes = bytes;
      lastActive = System.nanoTime();
    }
  }

  /** Whether a Node process has started, as far as that can be seen. */
  boolean hasReachedNode() {
    // The log is removed with the trial's folder, before the report asks.
    hasLog = hasLog || Files.exists(preload.log());
    return isRestricted() || hasLog;
  }

  /** For how long it has used no new file. */
  long idleMillis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lastActive);
  }

  boolean isRunning() {
    return supervisor.isAlive();
  }

  /** The status with which it has ended by itself, or else 0. */
  int status() {
    return supervisor.isAlive() ? 0 : supervisor.exitValue();
  }

  boolean wasStopped() {
    return wasStopped;
  }

  /** Where it listens, with the port that it was given first. */
  List<Endpoint> endpoints() throws IOException {
    List<Endpoint> all = new ArrayList<>(Endpoint.allIn(textOf(preload.ports())));
    // A server in native code is not seen by the preload.
    if (isRunning() && all.stream().noneMatch(this::isAtGivenPort)) {
      Endpoint.openAt(port).ifPresent(all::add);
    }
    all.sort((first, second) -> Boolean.compare(isAtGivenPort(second), isAtGivenPort(first)));
    hasListened |= !all.isEmpty();
    return all;
  }

  boolean hasListened() {
    return hasListened;
  }

  /** The scripts, as Node was given them, whose processes have died of an exception so far. */
  List<String> crashes() throws IOException {
    return textOf(preload.crashes()).lines().filter(line -> !line.isEmpty()).toList();
  }

  private static String textOf(Path file) throws IOException {
    return Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
  }

  boolean isAtGivenPort(Endpoint endpoint) {
    return endpoint.port() == port;
  }

  /** Tells the supervisor to stop all processes. Any thread may call this. */
  void askToStop() {
    if (isRunning() && !wasStopped) {
      wasStopped = true;
      // Among these may be some that have left the command's process group.
      known = supervisor.descendants().toList();
    }
    try {
      supervisor.getOutputStream().close();
    } catch (IOException ended) {
      // The supervisor has gone, and has stopped them already.
    }
  }

  /** Waits until its processes are gone, and passes on the last that they print. */
  void awaitStop(Terminal terminal) throws IOException {
    supervisor.onExit().completeOnTimeout(supervisor, STOP_SECONDS, TimeUnit.SECONDS).join();
    known.forEach(ProcessHandle::destroyForcibly);
    supervisor.destroyForcibly();
    try (printed) {
      look(terminal);
    }
    if (isLineOpen) {
      terminal.note("");
    }
  }

  /** What it has used. Null if no Node process was watched. */
  @Nullable RunLog log() throws IOException {
    hasLog = Files.exists(preload.log());
    return hasLog ? RunLog.read(preload.log()) : null;
  }
}
