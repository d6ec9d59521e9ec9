package dev.nodetrace.graaljs;

import org.jspecify.annotations.Nullable;

/** A module that cannot be loaded. The script sees it as a JavaScript error. */
final class LoadFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The {@code code} of Node's own error, or null for a SyntaxError, which has none. */
  final @Nullable String code;

  LoadFailure(@Nullable String code, String message) {
    super(message);
    this.code = code;
  }

  static LoadFailure syntax(String message) {
    return new LoadFailure(null, message);
  }
}
