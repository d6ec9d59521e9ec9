package dev.nodetrace.cli.internal.check;

import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.output.StartPlan;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Starts a packed program, asks it, and stops it. An instance serves one run. */
public final class Trial {
  private static final int PAUSE_MILLIS = 40;

  /** A server that uses no new file for so long has finished starting. */
  private static final int SERVER_IDLE_MILLIS = 1_000;

  /** A program with no port that uses no new file for so long is taken for a worker. */
  private static final int WORKER_IDLE_MILLIS = 5_000;

  /**
   * What the user asks for.
   *
   * @param patience the longest wait for a command to end or to listen, and for an answer
   * @param waitsInFull whether that time is also given to a command that seems to be a worker
   */
  public record Wishes(
      List<PageRequest> requests,
      Map<String, String> variables,
      Duration patience,
      boolean waitsInFull) {}

  private final TrialFolder folder;
  private final Wishes wishes;
  private final Terminal terminal;
  private final List<StartedCommand> commands = new CopyOnWriteArrayList<>();
  private final List<String> events = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private final Map<StartedCommand, String> crashed = new HashMap<>();
  private final List<RunLog> logs = new ArrayList<>();

  public Trial(TrialFolder folder, Wishes wishes, Terminal terminal) {
    this.folder = folder;
    this.wishes = wishes;
    this.terminal = terminal;
  }

  /** Each command starts once the one before it has ended, listens, or has come to rest. */
  public void run(StartPlan plan) throws IOException, InterruptedException {
    folder.supplyExternals(plan.folder());
    try {
      for (StartPlan.Start start : plan.starts()) {
        if (!hasFailedCommand()) {
          StartedCommand command = new StartedCommand(start, plan, wishes.variables(), folder);
          commands.add(command);
          terminal.note("Starting " + Terminal.printable(command.shown()));
          awaitStart(command, commands.size() == plan.starts().size());
        }
      }
      for (PageRequest request : hasFailedCommand() ? List.<PageRequest>of() : wishes.requests()) {
        if (!ask(request)) {
          break;
        }
      }
      awaitRest();
      // What fails while it is being stopped does not count.
      for (StartedCommand command : commands) {
        noteCrash(command);
      }
    } finally {
      stopAll();
    }
    for (StartedCommand command : commands) {
      noteEnd(command);
    }
    if (problems.isEmpty()
        && commands.stream().noneMatch(one -> one.hasReachedNode() || one.hasListened())) {
      problems.add("no Node process that took NODE_OPTIONS was started, so nothing was checked");
    }
  }

  /** Any thread may call this, to end a wait for an answer. */
  public void askToStop() {
    commands.forEach(StartedCommand::askToStop);
  }

  /** What went well, in words. */
  public List<String> events() {
    return events;
  }

  /** What went wrong, in words. */
  public List<String> problems() {
    return problems;
  }

  /** Whether every command was watched, so that a file which it missed would be known. */
  public boolean sawEverything() {
    return commands.stream()
            .noneMatch(one -> one.isRestricted() || (one.hasListened() && !one.hasReachedNode()))
        && logs.stream().noneMatch(log -> log.gaps().contains(Gap.PERMISSION));
  }

  List<RunLog> logs() {
    return logs;
  }

  private void awaitStart(StartedCommand command, boolean isLast)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (command.isRunning() && !hasFailedCommand() && !isOver(start)) {
      List<Endpoint> own = command.endpoints();
      boolean awaitsPort = isLast && !wishes.requests().isEmpty() && endpoints().isEmpty();
      // Another port may be that of a debugger or of metrics, with the server still to come.
      boolean hasStarted =
          own.isEmpty()
              ? !awaitsPort
                  && !wishes.waitsInFull()
                  && command.hasReachedNode()
                  && command.idleMillis() > WORKER_IDLE_MILLIS
              : command.isAtGivenPort(own.get(0)) || command.idleMillis() > SERVER_IDLE_MILLIS;
      if (hasStarted) {
        return;
      }
      pause();
    }
  }

  /** False if nothing listens, so that further requests are of no use. */
  private boolean ask(PageRequest request) throws IOException, InterruptedException {
    long start = System.nanoTime();
    // An earlier command may be slow to listen, where the last one has ended.
    boolean mayWait = commands.size() > 1;
    List<Endpoint> asked = new ArrayList<>();
    PageRequest.Answer answer = null;
    do {
      for (Endpoint endpoint : endpoints()) {
        if (!asked.contains(endpoint) && (answer == null || !answer.isGood())) {
          asked.add(endpoint);
          answer = better(answer, endpoint.onLoopback(), request);
        }
      }
      pause();
    } while (isAnyRunning()
        && !isOver(start)
        && (asked.isEmpty() ? mayWait : (answer == null || !answer.isGood()) && mayOpenPort()));
    if (answer == null) {
      problems.add(whyNotAsked(asked));
      return false;
    }
    (answer.isGood() ? events : problems).add(answer.text());
    return true;
  }

  /** Of several servers, any may have the path. If none has, the first one's answer is told. */
  private PageRequest.@Nullable Answer better(
      PageRequest.@Nullable Answer earlier, Optional<Endpoint> server, PageRequest request) {
    if (server.isEmpty()) {
      return earlier;
    }
    PageRequest.Answer answer = request.askOf(server.get(), wishes.patience());
    return earlier == null || answer.isGood() ? answer : earlier;
  }

  /**
   * Whether some command is still at work, and does not yet listen on the port that it was given.
   */
  private boolean mayOpenPort() throws IOException {
    for (StartedCommand command : commands) {
      if (command.isRunning()
          && command.idleMillis() < WORKER_IDLE_MILLIS
          && command.endpoints().stream().noneMatch(command::isAtGivenPort)) {
        return true;
      }
    }
    return false;
  }

  private String whyNotAsked(List<Endpoint> endpoints) {
    if (!isAnyRunning()) {
      return "the program ended before it was asked";
    }
    if (endpoints.isEmpty()) {
      return "the program listened on no port within "
          + wishes.patience().toSeconds()
          + " s; allow more with --timeout, or leave out --request if it is no server";
    }
    return endpoints.stream().anyMatch(Endpoint::hasLoopback)
        ? "the program closed its port before it was asked"
        : "the program listens only on "
            + endpoints.get(0).authority()
            + ", and check asks only on loopback; tell it another address, as in HOST=127.0.0.1";
  }

  /** A server may go on loading after it listens or answers, and may fail there. */
  private void awaitRest() throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (!hasFailedCommand()
        && System.nanoTime() - start < WORKER_IDLE_MILLIS * 1_000_000L
        && commands.stream()
            .anyMatch(one -> one.isRunning() && one.idleMillis() < SERVER_IDLE_MILLIS)) {
      pause();
    }
  }

  /** After {@code node server.js &}, or under nodemon, the command's status hides a crash. */
  private void noteCrash(StartedCommand command) throws IOException {
    if (command.status() == 0 && command.endpoints().isEmpty()) {
      for (String script : command.crashes()) {
        Optional<String> entry = folder.entryAt(script);
        if (entry.isPresent()) {
          crashed.put(command, entry.get());
        }
      }
    }
  }

  private void stopAll() throws IOException {
    // All of them are told first, so that a fault in stopping one leaves none running.
    commands.forEach(StartedCommand::askToStop);
    for (StartedCommand command : commands) {
      command.awaitStop(terminal);
    }
  }

  private void noteEnd(StartedCommand command) throws IOException {
    if (command.status() != 0) {
      problems.add(0, command.shown() + " exited with status " + command.status());
    } else if (crashed.containsKey(command)) {
      problems.add(0, crashed.get(command) + " died of an exception");
    } else if (!command.wasStopped()) {
      events.add(command.shown() + " ended with status 0");
    } else if (!command.hasListened()) {
      events.add(command.shown() + " kept running with no port, and was stopped");
    } else if (wishes.requests().isEmpty()) {
      events.add(command.shown() + " listened, and was stopped; --request / also asks for a page");
    }
    RunLog log = command.log();
    if (log != null) {
      logs.add(log);
    }
  }

  private List<Endpoint> endpoints() throws IOException {
    List<Endpoint> all = new ArrayList<>();
    for (StartedCommand command : commands) {
      all.addAll(command.isRunning() ? command.endpoints() : List.of());
    }
    return all;
  }

  private boolean hasFailedCommand() {
    return commands.stream().anyMatch(command -> command.status() != 0);
  }

  private boolean isAnyRunning() {
    return commands.stream().anyMatch(StartedCommand::isRunning);
  }

  private boolean isOver(long start) {
    return System.nanoTime() - start > wishes.patience().toNanos();
  }

  private void pause() throws IOException, InterruptedException {
    Thread.sleep(PAUSE_MILLIS);
    for (StartedCommand command : commands) {
      command.look(terminal);
    }
  }
}
