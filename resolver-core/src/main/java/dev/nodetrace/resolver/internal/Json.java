package dev.nodetrace.resolver.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  private static final JsonFactory STRICT =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .build();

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
    if (utf16(bytes) != null) {
      throw new MalformedException("it is encoded as UTF-16, not UTF-8");
    }
    return read(withoutMark(new String(bytes, UTF_8)), false);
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
    String text = new String(bytes, Objects.requireNonNullElse(utf16(bytes), UTF_8));
    return read(TsconfigText.asJson(withoutMark(text)), true);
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

  /** The form of UTF-16 that a byte order mark or a zero beside the first character gives away. */
  public static @Nullable Charset utf16(byte[] bytes) {
    if (bytes.length < 2) {
      return null;
    }
    if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return null;
  }

  private static String withoutMark(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static Object read(String text, boolean lenient) throws MalformedException {
    try (JsonParser parser = STRICT.createParser(text)) {
      if (lenient) {
        parser.enable(JsonReadFeature.ALLOW_JAVA_COMMENTS.mappedFeature());
        parser.enable(JsonReadFeature.ALLOW_TRAILING_COMMA.mappedFeature());
      }
      if (parser.nextToken() == null) {
        if (lenient) {
          return Map.of();
        }
        throw new MalformedException("it is empty");
      }
      Object value = value(parser, 1);
      if (parser.nextToken() != null) {
        throw malformed("text follows the end of the value", parser.currentTokenLocation());
      }
      return value;
    } catch (JsonProcessingException bad) {
      throw malformed(withoutAdvice(bad.getOriginalMessage()), bad.getLocation());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private static Object value(JsonParser parser, int depth) throws IOException, MalformedException {
    JsonToken token = parser.currentToken();
    if (token.isStructStart() && depth > MAX_DEPTH) {
      throw malformed(TOO_DEEP, parser.currentTokenLocation());
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> members = new LinkedHashMap<>();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        parser.nextToken();
        members.put(key, value(parser, depth + 1));
      }
      return Collections.unmodifiableMap(members);
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser, depth + 1));
      }
      return Collections.unmodifiableList(items);
    }
    if (token.isNumeric()) {
      return Double.valueOf(parser.getText());
    }
    if (token.isBoolean()) {
      return token == JsonToken.VALUE_TRUE;
    }
    return token == JsonToken.VALUE_STRING ? parser.getText() : NULL;
  }

  /** Jackson's messages go on to speak of its own features and sources. */
  private static String withoutAdvice(String message) {
    for (String start : List.of(" (start marker", " (for ", " (not recognized", ": enable `")) {
      int at = message.indexOf(start);
      message = at < 0 ? message : message.substring(0, at);
    }
    return message;
  }

  private static MalformedException malformed(String cause, @Nullable JsonLocation at) {
    return new MalformedException(
        at == null ? cause : cause + " at line " + at.getLineNr() + ", column " + at.getColumnNr());
  }
}
