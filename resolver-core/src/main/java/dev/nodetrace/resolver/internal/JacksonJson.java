package dev.nodetrace.resolver.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.nodetrace.resolver.internal.Json.MalformedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads any JSON into the values of {@link Json}, or says what is wrong with it. */
final class JacksonJson {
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

  private JacksonJson() {}

  static Object read(String text, boolean lenient) throws MalformedException {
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
    if (token.isStructStart() && depth > Json.MAX_DEPTH) {
      throw malformed(Json.TOO_DEEP, parser.currentTokenLocation());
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
    return token == JsonToken.VALUE_STRING ? parser.getText() : Json.NULL;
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
