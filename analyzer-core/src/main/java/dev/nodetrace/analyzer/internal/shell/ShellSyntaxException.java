package dev.nodetrace.analyzer.internal.shell;

/** Says at which word a text stops being a shell script. */
public final class ShellSyntaxException extends Exception {
  private static final long serialVersionUID = 1L;

  ShellSyntaxException(String message) {
    // Many strings in code are only tried as commands, so this must be cheap.
    super(message, null, false, false);
  }
}
