package dev.nodetrace.internal.start.shell;

/** Limits the work on one start command, however its scripts, loops and functions multiply. */
public final class Effort {
  /** Ends the reading of the whole command. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Exhausted() {
      super("there are too many steps, or too many ways to go", null, false, false);
    }
  }

  /** What one command costs. A character of text costs one. */
  private static final int COMMAND = 200;

  private static final int MAX_DEPTH = 300;

  private long left = 20_000_000;
  private int depth;

  public void spend(long amount) {
    left -= amount;
    if (left < 0) {
      throw new Exhausted();
    }
  }

  void enter() {
    spend(COMMAND);
    if (++depth > MAX_DEPTH) {
      throw new Exhausted();
    }
  }

  void leave() {
    depth--;
  }
}
