package dev.nodetrace.resolver.internal;

import java.util.Collection;
import java.util.HexFormat;

/** Writes JSON values. Loading and warming up a generator costs more than a result is long. */
public final class JsonText {
  private JsonText() {}

  /** A string literal. */
  public static String quote(String text) {
    StringBuilder json = new StringBuilder(text.length() + 2);
    appendQuoted(json, text);
    return json.toString();
  }

  /** An array of strings. */
  public static String array(Collection<String> texts) {
    StringBuilder json = new StringBuilder("[");
    for (String text : texts) {
      if (json.length() > 1) {
        json.append(',');
      }
      appendQuoted(json, text);
    }
    return json.append(']').toString();
  }

  private static void appendQuoted(StringBuilder json, String text) {
    json.append('"');
    int copied = 0;
    // An array is far quicker to read than a string, until the optimising compiler has run.
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c == '"' || c == '\\') {
        json.append(text, copied, i).append('\\');
        copied = i;
      } else if ((c < ' ' || c > '~') && (Character.isISOControl(c) || Character.isSurrogate(c))) {
        // Half a surrogate pair has no UTF-8 form.
        json.append(text, copied, i).append("\\u").append(HexFormat.of().toHexDigits(c));
        copied = i + 1;
      }
    }
    json.append(text.substring(copied)).append('"');
  }

  /** An empty text is JSON's null. */
  public static String quotedOrNull(String text) {
    return text.isEmpty() ? "null" : quote(text);
  }
}
