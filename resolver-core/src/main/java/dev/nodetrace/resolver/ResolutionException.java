package dev.nodetrace.resolver;

/** A failed resolution, for callers of {@link Resolution#orElseThrow()}. */
public final class ResolutionException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ErrorCode code;

  ResolutionException(ErrorCode code, String message) {
    super(message);
    this.code = code;
  }

  /** Why it failed. */
  public ErrorCode code() {
    return code;
  }
}
