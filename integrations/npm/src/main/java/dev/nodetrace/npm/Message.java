package dev.nodetrace.npm;

import dev.nodetrace.resolver.internal.Json;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One message of the protocol: the fields of a JSON object, and any bytes that go with them. */
@SuppressWarnings(
    "ArrayRecordComponent") // A file's text is too large to copy, and is never compared.
record Message(Map<String, Object> fields, byte[] body) {
  boolean has(String key) {
    return fields.containsKey(key) && !Json.NULL.equals(fields.get(key));
  }

  String text(String key) {
    if (fields.get(key) instanceof String text) {
      return text;
    }
    throw new IllegalArgumentException(key + " must be a string");
  }

  long number(String key) {
    if (fields.get(key) instanceof Number number) {
      return number.longValue();
    }
    throw new IllegalArgumentException(key + " must be a number");
  }

  boolean isTrue(String key) {
    return Objects.equals(fields.get(key), true);
  }

  List<String> texts(String key) {
    return Json.strings(fields.get(key));
  }
}
