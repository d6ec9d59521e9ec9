package dev.nodetrace.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes parameters as a command line. A parameter that is not set adds nothing, which leaves the
 * say to nodetrace.json.
 */
final class Flags {
  private final List<String> options = new ArrayList<>();
  private final List<String> operands = new ArrayList<>();
  private final @Nullable Path module;

  /** Relative paths start at the module's folder, which is null if the command runs there. */
  Flags(@Nullable Path module) {
    this.module = module;
  }

  void path(String name, @Nullable String path) {
    value(name, path == null || module == null ? path : module.resolve(path));
  }

  void value(String name, @Nullable Object value) {
    if (value != null) {
      options.add("--" + name + "=" + value);
    }
  }

  /** A flag without an opposite. */
  void flag(String name, boolean on) {
    if (on) {
      options.add("--" + name);
    }
  }

  /** A switch that overrules nodetrace.json either way. */
  void toggle(String name, @Nullable Boolean on) {
    if (on != null) {
      options.add((on ? "--" : "--no-") + name);
    }
  }

  void repeated(String name, @Nullable List<@Nullable String> values) {
    items(name, values).forEach(item -> value(name, item));
  }

  void joined(String name, @Nullable List<@Nullable String> values) {
    List<String> items = items(name, values);
    if (!items.isEmpty()) {
      value(name, String.join(",", items));
    }
  }

  /** Maven gives null for an empty element, which here is the empty string. */
  void pairs(String name, @Nullable Map<String, @Nullable String> pairs) {
    if (pairs != null) {
      pairs.forEach((key, text) -> value(name, key + "=" + Objects.requireNonNullElse(text, "")));
    }
  }

  void operands(String name, @Nullable List<@Nullable String> values) {
    operands.addAll(items(name, values));
  }

  List<String> words(String command) {
    List<String> words = new ArrayList<>(List.of(command));
    words.addAll(options);
    words.add("--");
    words.addAll(operands);
    return words;
  }

  private static List<String> items(String name, @Nullable List<@Nullable String> values) {
    if (values == null) {
      return List.of();
    }
    List<String> items = new ArrayList<>();
    for (String value : values) {
      if (value == null || value.isBlank()) {
        throw new IllegalArgumentException(
            "item "
                + (items.size() + 1)
                + " of <"
                + name
                + "> is empty, or a property that is not set");
      }
      items.add(value);
    }
    return items;
  }
}
