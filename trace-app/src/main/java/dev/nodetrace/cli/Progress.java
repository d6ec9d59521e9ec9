package dev.nodetrace.cli;

import java.util.function.IntConsumer;

/** Counts traced files on a terminal, once a trace has lasted long enough to wonder about. */
final class Progress implements IntConsumer, AutoCloseable {
  private static final long FIRST_AFTER_NANOS = 700_000_000;
  private static final long EVERY_NANOS = 100_000_000;

  private final Terminal terminal;
  private long due = System.nanoTime() + FIRST_AFTER_NANOS;
  private boolean shown;
  private boolean closed;

  Progress(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public synchronized void accept(int filesSoFar) {
    long now = System.nanoTime();
    if (!closed && now - due >= 0) {
      due = now + EVERY_NANOS;
      shown = true;
      terminal.progress("Tracing: " + Words.count(filesSoFar, "file"));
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
