package dev.nodetrace;

/** A trace could not be done. The message is one line that names the file and the cause. */
public final class TraceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A failure that no other exception caused. */
  public TraceException(String message) {
    super(message);
  }

  /** A failure with its cause. */
  public TraceException(String message, Throwable cause) {
    super(message, cause);
  }
}
