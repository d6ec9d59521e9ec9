package dev.nodetrace.conformance.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.resolver.Request;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A program that speaks the {@link BatchProtocol}. If it dies, the next request starts another. */
final class BatchProcess implements ResolverUnderTest, AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(30);

  private final ProcessBuilder builder;
  private final Duration patience;

  /** A read from a pipe cannot time out, so another thread does it. */
  private final ExecutorService talker = Executors.newSingleThreadExecutor(BatchProcess::daemon);

  private @Nullable Process running;
  private boolean hasAnswered;

  BatchProcess(List<String> command, Duration patience) {
    this.patience = patience;
    builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().keySet().removeAll(List.of("NODE_OPTIONS", "NODE_PATH"));
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "conformance-kit");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public Answer resolve(Request request) throws IOException {
    String question = BatchProtocol.lineOf(request);
    String line = exchange(question);
    if (line == null) {
      stop();
      if (!hasAnswered) {
        throw fault("ended before its first answer");
      }
      return Answer.crash("the process ended");
    }
    hasAnswered = true;
    return BatchProtocol.answerIn(line)
        .orElseThrow(
            () ->
                fault(
                    "printed "
                        + line
                        + ", which has no path, builtin, url or error, for "
                        + question));
  }

  /** Gives null if the program has ended. */
  private @Nullable String exchange(String question) throws IOException {
    if (running == null) {
      running = builder.start();
    }
    Writer in = running.outputWriter(UTF_8);
    BufferedReader out = running.inputReader(UTF_8);
    try {
      return talker
          .submit(
              () -> {
                in.append(question).append('\n').flush();
                return out.readLine();
              })
          .get(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException brokenPipe) {
      return null;
    } catch (TimeoutException late) {
      throw fault(
          "gave no answer within %d seconds, or did not flush it, for %s"
              .formatted(patience.toSeconds(), question));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private IOException fault(String what) {
    return new IOException(builder.command().get(0) + " " + what);
  }

  /** Ends the program, so that it forgets all it has seen. */
  void stop() {
    if (running != null) {
      running.descendants().forEach(ProcessHandle::destroyForcibly);
      running.destroyForcibly();
      running = null;
    }
  }

  @Override
  public void close() {
    stop();
    talker.shutdownNow();
  }
}
