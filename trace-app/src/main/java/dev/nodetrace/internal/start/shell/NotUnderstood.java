package dev.nodetrace.internal.start.shell;

import dev.nodetrace.analyzer.internal.model.Advice;

/** Says which word of a command is not understood. The commands after it are still read. */
public final class NotUnderstood extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String advice;

  public NotUnderstood(String message) {
    this(message, "give the command that it comes to with " + Advice.option("start"));
  }

  public NotUnderstood(String message, String advice) {
    super(message, null, false, false);
    this.advice = advice;
  }

  /** What is wrong, and the way out. */
  public String explanation() {
    return getMessage() + "; " + advice;
  }
}
