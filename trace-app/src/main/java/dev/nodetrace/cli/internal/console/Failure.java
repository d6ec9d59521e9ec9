package dev.nodetrace.cli.internal.console;

import dev.nodetrace.TraceException;
import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.deploy.internal.OutputRefusal;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.result.Wordings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;

/** Ends a command with one line on stderr. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String line;
  private final int status;

  private Failure(String line, int status) {
    this.line = line;
    this.status = status;
  }

  /** The command was asked for properly, but cannot be done. */
  public static Failure failed(String line) {
    return new Failure(line, ExitStatus.FAILED);
  }

  /** The command line or the configuration is wrong. */
  public static Failure usage(String line) {
    return new Failure(line, ExitStatus.WRONG_USAGE);
  }

  /** What a user is told of any exception. */
  public static Failure of(Throwable problem) {
    for (Throwable cause = problem; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return failed(
            "out of memory with a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB; allow more, as in NODETRACE_JAVA_OPTS=-Xmx4g, or lower --concurrency");
      }
    }
    if (problem instanceof Failure failure) {
      return failure;
    }
    if (problem instanceof TraceException) {
      return failed(String.valueOf(problem.getMessage()));
    }
    if (problem instanceof UncheckedIOException unchecked) {
      return of(Objects.requireNonNull(unchecked.getCause()));
    }
    if (problem instanceof OutputRefusal refusal) {
      return failed(
          Advice.worded(refusal.unworded(), advice -> Wordings.asFlag(advice, Path.of(""))));
    }
    if (problem instanceof IOException fault) {
      return failed(IoMessages.describe(fault));
    }
    if (problem instanceof InvalidPathException invalid) {
      return failed(invalid.getInput() + ": " + whyInvalid(invalid));
    }
    return failed("internal error: " + problem + " (--debug shows where)");
  }

  private static String whyInvalid(InvalidPathException invalid) {
    String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
    return encoding.equals("UTF-8") || invalid.getInput().chars().allMatch(c -> c < 128)
        ? invalid.getReason()
        : "Java reads file names as " + encoding + " here; set LC_ALL to an installed UTF-8 locale";
  }

  @Override
  public String getMessage() {
    return line;
  }

  public int status() {
    return status;
  }
}
