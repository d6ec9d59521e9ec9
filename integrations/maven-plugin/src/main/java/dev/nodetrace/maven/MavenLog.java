package dev.nodetrace.maven;

import dev.nodetrace.cli.internal.console.HostLog;
import org.apache.maven.plugin.logging.Log;

/** Passes what a command says on to Maven's log. */
record MavenLog(Log log) implements HostLog {
  @Override
  public void info(String message) {
    log.info(message);
  }

  @Override
  public void warn(String message) {
    log.warn(message);
  }
}
