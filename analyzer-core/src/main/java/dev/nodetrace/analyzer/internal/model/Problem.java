package dev.nodetrace.analyzer.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * A reason why the trace may lack a file, at a place in the file that is being analysed.
 *
 * @param expected whether the program is likely to work all the same, which makes it a notice
 *     instead of a warning
 * @param subject what is missing or unknown, for a blind spot or a missing file
 */
public record Problem(
    WarningCode code,
    String message,
    boolean expected,
    int line,
    int column,
    @Nullable Subject subject) {
  public Problem(WarningCode code, String message, boolean expected, int line, int column) {
    this(code, message, expected, line, column, null);
  }
}
