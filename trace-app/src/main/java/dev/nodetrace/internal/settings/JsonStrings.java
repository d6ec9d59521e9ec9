package dev.nodetrace.internal.settings;

import dev.nodetrace.resolver.internal.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON. Many tools allow comments and more in a .json file, so JSON5 is tried second. */
final class JsonStrings {
  private JsonStrings() {}

  /** Null if the text does not parse. */
  static @Nullable List<String> in(String text) {
    try {
      List<String> strings = new ArrayList<>();
      add(Json.parse(text), strings);
      return strings;
    } catch (Json.MalformedException notStrict) {
      return Json5Strings.in(text);
    }
  }

  private static void add(Object value, List<String> strings) {
    if (value instanceof String text) {
      strings.add(text);
    } else if (value instanceof List<?> items) {
      for (Object item : items) {
        add(item, strings);
      }
    } else {
      for (Map.Entry<String, Object> member : Json.object(value).entrySet()) {
        strings.add(member.getKey());
        add(member.getValue(), strings);
      }
    }
  }
}
