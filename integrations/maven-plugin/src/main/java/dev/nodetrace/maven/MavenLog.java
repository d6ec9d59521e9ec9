package dev.nodetrace.maven;

import dev.nodetrace.cli.EmbeddedCommand;
import java.util.List;
import java.util.Optional;
import org.apache.maven.plugin.logging.Log;

/**
 * Passes what a command says on to Maven's log. Modules may be built side by side, so each line
 * names its own. A warning has its file's path.
 */
record MavenLog(Log log, String module) implements EmbeddedCommand.Log {
  @Override
  public void info(String message) {
    log.info(module.isEmpty() || message.isEmpty() ? message : module + ": " + message);
  }

  @Override
  public void warn(String message) {
    log.warn(message);
  }

  @Override
  public Optional<String> option(String key, List<String> values) {
    String text = String.join(":", values).replace("&", "&amp;").replace("<", "&lt;");
    return Optional.of(
        switch (key) {
          case "workspace", "bundle" -> element(key, "true");
          case "accept" -> element(key, element("warning", text));
          default ->
              values.isEmpty()
                  ? "<" + key + ">"
                  : element(key, key.equals("include") ? element("glob", text) : text);
        });
  }

  private static String element(String name, String content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }
}
