package dev.nodetrace.cli.internal.console;

import dev.nodetrace.resolver.internal.JsonText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A parsed command line. The parser is our own because picocli takes longer to start than a small
 * trace takes to finish.
 */
public final class CommandLine {
  private final Map<String, List<String>> values = new HashMap<>();
  private final List<String> operands = new ArrayList<>();
  private int dashesAt = -1;

  private CommandLine() {}

  public static CommandLine none() {
    return new CommandLine();
  }

  /**
   * Options may stand anywhere before {@code --}, as {@code --name value} or {@code --name=value}.
   */
  public static CommandLine parse(List<String> words, List<Option> options) {
    CommandLine parsed = new CommandLine();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      if (parsed.dashesAt >= 0 || !word.startsWith("-")) {
        parsed.operands.add(word);
      } else if (word.equals("--")) {
        parsed.dashesAt = parsed.operands.size();
      } else {
        parsed.readOption(
            switch (word) {
              case "-h" -> "--help";
              case "-0" -> "--null";
              default -> word;
            },
            rest,
            options);
      }
    }
    return parsed;
  }

  private void readOption(String word, Iterator<String> rest, List<Option> options) {
    int equals = word.indexOf('=');
    String name = equals < 0 ? word : word.substring(0, equals);
    Option option = find(name, options);
    if (!option.takesValue()) {
      if (equals >= 0) {
        throw Failure.usage(name + " takes no value");
      }
      add(option, String.valueOf(name.equals(option.name())));
      return;
    }
    String value = equals >= 0 ? word.substring(equals + 1) : rest.hasNext() ? rest.next() : null;
    if (value == null || (equals < 0 && value.startsWith("--"))) {
      throw Failure.usage(name + " needs a value: " + name + " " + option.value());
    }
    List<String> choices = option.choices();
    if (!choices.isEmpty() && !choices.contains(value)) {
      throw Failure.usage(
          name + " must be one of " + String.join(", ", choices) + ", not '" + value + "'");
    }
    addTyped(option, value);
  }

  /** No value is dropped for a later one: both count, or that is an error. */
  private void addTyped(Option option, String value) {
    List<String> earlier = values(option);
    if (option.value().contains(",") && !earlier.isEmpty()) {
      earlier.set(0, earlier.get(0) + "," + value);
      return;
    }
    String key = option.value().contains("=") ? value.substring(0, value.indexOf('=') + 1) : "";
    for (String other : earlier) {
      if (!other.equals(value)
          && (!option.isRepeatable() || (!key.isEmpty() && other.startsWith(key)))) {
        throw Failure.usage(
            option.name() + " is given as both '" + other + "' and '" + value + "'; keep one");
      }
    }
    add(option, value);
  }

  private static Option find(String name, List<Option> options) {
    List<String> names = new ArrayList<>();
    for (Option option : options) {
      if (option.name().equals(name) || (option.negatable() && option.opposite().equals(name))) {
        return option;
      }
      names.add(option.name());
    }
    throw Failure.usage(
        "unknown option " + name + Spelling.suggest(name, names, "; see nodetrace --help"));
  }

  /** Records one more use of an option. A flag's value is {@code true} or {@code false}. */
  public void add(Option option, String value) {
    List<String> given = values.get(option.name());
    if (given == null) {
      given = new ArrayList<>();
      values.put(option.name(), given);
    }
    given.add(value);
  }

  public void remove(Option option) {
    values.remove(option.name());
  }

  /** Puts options before those given, so that the given ones win, and lists hold both. */
  public void addDefaults(CommandLine defaults) {
    for (Map.Entry<String, List<String>> option : defaults.values.entrySet()) {
      List<String> both = new ArrayList<>(option.getValue());
      both.addAll(values.getOrDefault(option.getKey(), List.of()));
      values.put(option.getKey(), both);
    }
  }

  /** Takes the options of another command line in place of its own. */
  public void replaceOptions(CommandLine other) {
    values.clear();
    addDefaults(other);
  }

  /** The same options, which can change without changing these. */
  public CommandLine copy() {
    CommandLine copy = new CommandLine();
    copy.addDefaults(this);
    return copy;
  }

  /** A text that differs whenever an option does. */
  public String key() {
    StringBuilder key = new StringBuilder();
    new TreeMap<>(values).forEach((name, given) -> key.append(name).append(JsonText.array(given)));
    return key.toString();
  }

  public boolean has(Option option) {
    return values.containsKey(option.name());
  }

  public boolean isOn(Option flag) {
    return value(flag).orElse("").equals("true");
  }

  /** The last value given. */
  public Optional<String> value(Option option) {
    List<String> given = values(option);
    return given.isEmpty() ? Optional.empty() : Optional.of(given.get(given.size() - 1));
  }

  /** Every value given, in order. */
  public List<String> values(Option option) {
    return values.getOrDefault(option.name(), List.of());
  }

  /** The last value given, which must be a whole number. */
  public Optional<Integer> number(Option option) {
    Optional<String> text = value(option);
    try {
      return text.isEmpty() ? Optional.empty() : Optional.of(Integer.parseInt(text.get()));
    } catch (NumberFormatException notANumber) {
      throw Failure.usage(option.name() + " must be a whole number, not '" + text.orElse("") + "'");
    }
  }

  /** The words that are not options, those after {@code --} included. */
  public List<String> operands() {
    return operands;
  }

  public List<String> operandsBeforeDashes() {
    return dashesAt < 0 ? operands : operands.subList(0, dashesAt);
  }

  public List<String> operandsAfterDashes() {
    return dashesAt < 0 ? List.of() : operands.subList(dashesAt, operands.size());
  }
}
