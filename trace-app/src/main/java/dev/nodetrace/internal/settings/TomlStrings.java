package dev.nodetrace.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads TOML. The library refuses nesting of more than 128 levels. */
final class TomlStrings {
  private TomlStrings() {}

  /** Null if the text does not parse. */
  static @Nullable List<String> in(String text) {
    TomlParseResult table = Toml.parse(text, TomlParseOptions.sourceless());
    if (!table.errors().isEmpty()) {
      return null;
    }
    List<String> strings = new ArrayList<>();
    add(table, strings);
    return strings;
  }

  private static void add(Object value, List<String> strings) {
    if (value instanceof String text) {
      strings.add(text);
    } else if (value instanceof TomlArray array) {
      for (int i = 0; i < array.size(); i++) {
        add(array.get(i), strings);
      }
    } else if (value instanceof TomlTable table) {
      for (Map.Entry<String, Object> entry : table.entrySet()) {
        strings.add(entry.getKey());
        add(entry.getValue(), strings);
      }
    }
  }
}
