package dev.nodetrace.resolver;

/** Ends a resolution from any depth, as Node's own throw does. Callers see it as a value. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final ErrorCode code;
  final String reason;

  Refusal(ErrorCode code, String reason) {
    super(reason, null, false, false);
    this.code = code;
    this.reason = reason;
  }
}
