package dev.nodetrace.internal.settings;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads JSON5, of which JSON with comments is a part. */
final class Json5Strings {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
              JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Json.MAX_DEPTH).build())
          .build();

  private Json5Strings() {}

  /** Null if the text does not parse. */
  static @Nullable List<String> in(String text) {
    List<String> strings = new ArrayList<>();
    try (JsonParser parser = FACTORY.createParser(forJackson(text))) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.FIELD_NAME || token == JsonToken.VALUE_STRING) {
          strings.add(parser.getText());
        }
      }
      return strings;
    } catch (IOException malformed) {
      return null;
    }
  }

  /** Rewrites what Jackson lacks, which is hexadecimal numbers and a few escapes. */
  private static String forJackson(String text) {
    StringBuilder json = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      char c = text.charAt(at);
      if (c == '"' || c == '\'') {
        at = copyString(text, at, json);
      } else if (text.startsWith("//", at) || text.startsWith("/*", at)) {
        String closing = text.startsWith("//", at) ? "\n" : "*/";
        int found = text.indexOf(closing, at + 2);
        int end = found < 0 ? text.length() : found + closing.length();
        json.append(text, at, end);
        at = end;
      } else if (isHexNumber(text, at)) {
        json.append('0');
        at += 2;
        while (at < text.length() && Character.digit(text.charAt(at), 16) >= 0) {
          at++;
        }
      } else {
        json.append(text.charAt(at++));
      }
    }
    return json.toString();
  }

  private static boolean isHexNumber(String text, int at) {
    return text.regionMatches(true, at, "0x", 0, 2)
        && (at == 0 || !Character.isJavaIdentifierPart(text.charAt(at - 1)));
  }

  /** Returns the place after the string. */
  private static int copyString(String text, int opening, StringBuilder json) {
    char quote = text.charAt(opening);
    json.append(quote);
    for (int at = opening + 1; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '\\' && at + 1 < text.length()) {
        json.append(escapeFor(text.charAt(++at)));
      } else {
        json.append(c);
      }
      if (c == quote) {
        return at + 1;
      }
    }
    return text.length();
  }

  private static String escapeFor(char escaped) {
    return switch (escaped) {
      case '\n' -> "";
      case 'x' -> "\\u00";
      case 'v' -> "\\u000b";
      case '0' -> "\\u0000";
      default -> "\\" + escaped;
    };
  }
}
