package dev.nodetrace.analyzer.internal.model;

/**
 * A reason why the trace may lack a file, at a place in the file that is being analysed.
 *
 * @param expected whether the program is likely to work all the same, which makes it a notice
 *     instead of a warning
 */
public record Problem(WarningCode code, String message, boolean expected, int line, int column) {

  /** The warning for a file on which nodetrace itself failed. */
  public static Problem ofFailure(Throwable failure) {
    StackTraceElement[] stack = failure.getStackTrace();
    String place = "";
    for (int i = stack.length - 1; i >= 0; i--) {
      place = stack[i].getClassName().startsWith("dev.nodetrace.") ? " at " + stack[i] : place;
    }
    String message =
        "nodetrace failed on this file, so only its plain imports are followed; name what else it needs with "
            + Advice.option("include")
            + ". Please report the file and this: "
            + failure
            + place;
    return new Problem(WarningCode.INTERNAL_ERROR, message, false, 0, 0);
  }
}
