package dev.nodetrace.resolver.packages;

import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the JSON object in a file. Faults name the file. */
final class JsonFiles {
  private JsonFiles() {}

  static Map<String, Object> strict(Path file, byte[] bytes) throws IOException {
    try {
      return object(file, Json.parse(bytes));
    } catch (Json.MalformedException malformed) {
      throw new IOException("Invalid " + file + ": " + malformed.getMessage(), malformed);
    }
  }

  static Map<String, Object> lenient(Path file, byte[] bytes) throws IOException {
    try {
      return object(file, Json.parseLenient(bytes));
    } catch (Json.MalformedException malformed) {
      throw new IOException("Invalid " + file + ": " + malformed.getMessage(), malformed);
    }
  }

  private static Map<String, Object> object(Path file, Object value) throws IOException {
    if (!(value instanceof Map<?, ?>)) {
      throw new IOException("Invalid " + file + ": expected an object");
    }
    return Json.object(value);
  }

  /** The object for users, who get Java's null for JSON's. */
  static Map<String, @Nullable Object> published(Map<String, Object> object) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    object.forEach((key, value) -> members.put(key, publishedValue(value)));
    return Collections.unmodifiableMap(members);
  }

  /** The value that the keys lead to through nested objects, for users. */
  static Optional<Object> at(Map<String, Object> object, String... keys) {
    Object value = object;
    for (String key : keys) {
      value = Json.object(value).get(key);
    }
    return Optional.ofNullable(value).map(JsonFiles::publishedValue);
  }

  private static @Nullable Object publishedValue(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(JsonFiles::publishedValue).toList();
    }
    if (value instanceof Map<?, ?>) {
      return published(Json.object(value));
    }
    return value.equals(Json.NULL) ? null : value;
  }

  /** The members of an object that are strings, in the order written. */
  static Map<String, String> strings(@Nullable Object object) {
    Map<String, String> strings = new LinkedHashMap<>();
    Json.object(object)
        .forEach(
            (key, value) -> {
              if (value instanceof String text) {
                strings.put(key, text);
              }
            });
    return Collections.unmodifiableMap(strings);
  }
}
