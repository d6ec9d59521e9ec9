package dev.nodetrace.cli.internal.output;

import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import java.util.function.IntConsumer;

/** Counts files on a terminal, once the work has lasted long enough to wonder about. */
public final class Progress implements IntConsumer, AutoCloseable {
  private static final long FIRST_AFTER_NANOS = 700_000_000;
  private static final long EVERY_NANOS = 100_000_000;

  private final String work;
  private final Terminal terminal;
  private long due = System.nanoTime() + FIRST_AFTER_NANOS;
  private boolean shown;
  private boolean closed;

  public Progress(String work, Terminal terminal) {
    this.work = work;
    this.terminal = terminal;
  }

  @Override
  public synchronized void accept(int filesSoFar) {
    long now = System.nanoTime();
    if (!closed && now - due >= 0) {
      due = now + EVERY_NANOS;
      shown = true;
      terminal.progress(Terminal.printable(work) + ": " + Units.count(filesSoFar, "file"));
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (shown) {
      terminal.progress("");
    }
  }
}
