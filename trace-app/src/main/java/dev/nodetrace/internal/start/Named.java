package dev.nodetrace.internal.start;

/**
 * A word of a command that may be a path. It may have wildcards and holes.
 *
 * @param folder where the command runs
 */
public record Named(String folder, String word, Use use) {
  public enum Use {
    /** It is given to a program, which may take it for a file or a folder. */
    ARGUMENT,
    /** It is read or run. */
    FILE,
    /** It is a file of variables, as .env is. */
    VARIABLES,
    /** It is written or entered, so only its folder must be there. */
    PLACE
  }
}
