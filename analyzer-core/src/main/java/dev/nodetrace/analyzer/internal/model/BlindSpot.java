package dev.nodetrace.analyzer.internal.model;

/**
 * A load, a read or a run whose target the analysis cannot name, such as {@code require(name)}. The
 * tracer gives it a bound: the files that it could mean.
 *
 * @param pattern a specifier or an absolute path, with {@link Holes} for what is unknown
 * @param isExpected whether the program is likely to work with what is known, as for {@code
 *     require(process.env.DRIVER || "./driver")}
 * @param message what is unknown and why, in words for a user
 */
public record BlindSpot(
    Action action, String pattern, boolean isExpected, String message, int line, int column) {
  /** What the code does with the target. */
  public enum Action {
    /** Loads or resolves a module. */
    LOAD,
    /** Starts a script, as a worker or a child process. */
    RUN,
    /** Reads a file or lists a folder. */
    READ,
    /** Gives a folder to code that is out of sight, which may read or run anything in it. */
    HAND_OVER;

    /** Whether the target is a module, and not any kind of file. */
    public boolean isModule() {
      return this == LOAD || this == RUN;
    }
  }

  /** The code under which a user is told of it. */
  public WarningCode code() {
    return Limit.in(pattern) == null ? WarningCode.BLIND_SPOT : WarningCode.LIMIT_EXCEEDED;
  }
}
