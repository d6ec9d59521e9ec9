package dev.nodetrace.cli.internal.console;

import java.util.List;

/**
 * A row in a command's table of options.
 *
 * @param name with its dashes
 * @param value what the help calls the value, or empty where there is none. {@code a|b} lists the
 *     only values allowed
 * @param negatable whether {@code --x} and {@code --no-x} undo each other
 */
public record Option(String name, String value, boolean negatable, String help) {
  public static Option flag(String name, String help) {
    return new Option(name, "", false, help);
  }

  /** A flag that has an opposite, so that it can overrule the configuration either way. */
  public static Option toggle(String name, String help) {
    return new Option(name, "", true, help);
  }

  public static Option valued(String name, String value, String help) {
    return new Option(name, value, false, help);
  }

  public boolean takesValue() {
    return !value.isEmpty();
  }

  /** Whether each use adds a value, as the help then says. */
  boolean isRepeatable() {
    return help.contains("repeatable");
  }

  String opposite() {
    return name.startsWith("--no-") ? "--" + name.substring(5) : "--no-" + name.substring(2);
  }

  /** The only values allowed, or none where any is. */
  public List<String> choices() {
    return value.indexOf('|') < 0 ? List.of() : List.of(value.split("\\|", -1));
  }
}
