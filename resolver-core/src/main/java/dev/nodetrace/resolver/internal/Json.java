package dev.nodetrace.resolver.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON as unmodifiable plain values: {@link Map} in the order written, {@link List}, {@link
 * String}, {@link Double}, {@link Boolean} and {@link #NULL}. As in JavaScript, a repeated key
 * keeps its first position and takes its last value.
 */
public final class Json {
  /** JSON's {@code null}. */
  public static final Object NULL = Null.NULL;

  /** The deepest nesting that is read. */
  public static final int MAX_DEPTH = 500;

  public static final String TOO_DEEP = "it is nested more than " + MAX_DEPTH + " levels deep";

  private enum Null {
    NULL;

    @Override
    public String toString() {
      return "null";
    }
  }

  /** Text that is not JSON. The message gives the cause and the position, but no file name. */
  public static final class MalformedException extends Exception {
    private static final long serialVersionUID = 1L;

    MalformedException(String message) {
      super(message);
    }
  }

  private Json() {}

  /** Reads strict JSON in UTF-8, with or without a byte order mark. */
  public static Object parse(byte[] bytes) throws MalformedException {
    if (Decoding.isUtf16(bytes)) {
      throw new MalformedException("it is encoded as UTF-16, not UTF-8");
    }
    return read(Decoding.asNodeDoes(bytes), false);
  }

  /** Reads strict JSON. */
  public static Object parse(String text) throws MalformedException {
    return read(text, false);
  }

  /**
   * Reads JSON as tsconfig.json is written: with comments, trailing commas and the escapes of
   * JavaScript, in UTF-8 or UTF-16. A file with no value in it is an empty object.
   */
  public static Object parseLenient(byte[] bytes) throws MalformedException {

    return read(TsconfigText.asJson(Decoding.asSaved(bytes)), true);
  }

  /** The value as an object, or an empty one if it is anything else. */
  @SuppressWarnings("unchecked")
  public static Map<String, Object> object(@Nullable Object value) {
    return value instanceof Map<?, ?> map ? (Map<String, Object>) map : Map.of();
  }

  /** The strings in an array, a lone string as a list of one, or nothing. */
  public static List<String> strings(@Nullable Object value) {
    if (value instanceof String text) {
      return List.of(text);
    }
    List<String> strings = new ArrayList<>();
    if (value instanceof List<?> items) {
      for (Object item : items) {
        if (item instanceof String text) {
          strings.add(text);
        }
      }
    }
    return strings;
  }

  private static Object read(String text, boolean lenient) throws MalformedException {
    Object plain = PlainJson.read(text);
    return plain != null ? plain : JacksonJson.read(text, lenient);
  }
}
