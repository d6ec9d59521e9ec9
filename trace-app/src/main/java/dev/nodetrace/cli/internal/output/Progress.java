package dev.nodetrace.cli.internal.output;

import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/** Counts files on a terminal, once the work has lasted long enough to wonder about. */
public final class Progress implements IntConsumer, AutoCloseable {
  private static final long FIRST_AFTER_NANOS = 700_000_000;
  private static final long EVERY_NANOS = 100_000_000;

  private final String work;
  private final Terminal terminal;
  private final IntFunction<String> wording;
  private long due = System.nanoTime() + FIRST_AFTER_NANOS;
  private boolean shown;
  private boolean closed;

  public Progress(String work, Terminal terminal) {
    this(work, terminal, files -> Units.count(files, "file"));
  }

  /** Counts something else than files. */
  public Progress(String work, Terminal terminal, IntFunction<String> wording) {
    this.wording = wording;
    this.work = work;
    this.terminal = terminal;
  }

  @Override
  public synchronized void accept(int soFar) {
    long now = System.nanoTime();
    if (!closed && now - due >= 0) {
      due = now + EVERY_NANOS;
      shown = true;
      terminal.progress(Terminal.printable(work) + ": " + wording.apply(soFar));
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
