package dev.nodetrace.cli.internal.console;

/**
 * The log of a build tool that runs a command in its own process. It takes the place of stderr. A
 * message may have several lines, and may come from any thread.
 */
public interface HostLog {
  void info(String message);

  void warn(String message);
}
