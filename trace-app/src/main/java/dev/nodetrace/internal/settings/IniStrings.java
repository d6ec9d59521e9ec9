package dev.nodetrace.internal.settings;

import dev.nodetrace.resolver.internal.Json;
import java.util.ArrayList;
import java.util.List;

/** Reads INI as npm does, which refuses no line. A colon may also stand for the equals sign. */
final class IniStrings {
  private IniStrings() {}

  static List<String> in(String text) {
    List<String> strings = new ArrayList<>();
    for (String line : lines(text)) {
      int separator = separatorIn(line);
      if (isSection(line)) {
        strings.add(unquote(line.substring(1, line.indexOf(']'))));
      } else if (separator < 0) {
        strings.add(unquote(line));
      } else {
        // A key such as "files[]" adds to a list.
        String key = unquote(line.substring(0, separator));
        strings.add(key.endsWith("[]") ? key.substring(0, key.length() - 2) : key);
        strings.add(unquote(line.substring(separator + 1)));
      }
    }
    return strings;
  }

  /** Whether the first line is a section or is like {@code a=b: c}, which YAML would misread. */
  static boolean beginsWithAssignment(String text) {
    List<String> lines = lines(text);
    if (lines.isEmpty()) {
      return true;
    }
    String line = lines.get(0);
    int equals = line.indexOf('=');
    return isSection(line)
        || (equals > 0 && !line.startsWith("-") && line.lastIndexOf(": ", equals) < 0);
  }

  /** False for a script, or for settings in a language of their own such as that of nginx. */
  static boolean isPlausible(String text) {
    for (String line : lines(text)) {
      int separator = separatorIn(line);
      String key = separator < 0 ? unquote(line) : line.substring(0, separator);
      // In .npmrc a key may hold a variable, as in //${HOST}/:_authToken.
      boolean isCode = !key.contains("${") && (key.contains("{") || key.contains("}"));
      boolean isWords = separator < 0 && (key.contains(" ") || key.contains("\t"));
      if (!isSection(line) && (isCode || isWords || key.contains("("))) {
        return false;
      }
    }
    return true;
  }

  private static List<String> lines(String text) {
    List<String> lines = new ArrayList<>();
    for (String written : text.split("\n", -1)) {
      String line = written.strip();
      if (!line.isEmpty() && !isCommentSign(line.charAt(0))) {
        lines.add(line);
      }
    }
    return lines;
  }

  private static boolean isSection(String line) {
    return line.startsWith("[") && line.contains("]");
  }

  private static int separatorIn(String line) {
    int equals = line.indexOf('=');
    return equals >= 0 ? equals : line.indexOf(": ");
  }

  /** Takes away the quotes, or else a comment at the end. */
  private static String unquote(String written) {
    String text = written.strip();
    int closing = closingQuoteIn(text);
    if (closing > 0) {
      String within = text.substring(1, closing);
      return text.startsWith("\"") && within.contains("\\") ? unescape(within) : within;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length() && !isCommentSign(text.charAt(i)); i++) {
      boolean isEscape =
          text.charAt(i) == '\\'
              && i + 1 < text.length()
              && "\\;#".indexOf(text.charAt(i + 1)) >= 0;
      plain.append(text.charAt(isEscape ? ++i : i));
    }
    return plain.toString().strip();
  }

  /** The place of the quote that ends a text which is all in quotes, or -1. */
  private static int closingQuoteIn(String text) {
    if (!text.startsWith("\"") && !text.startsWith("'")) {
      return -1;
    }
    int closing = Quotes.closing(text, 0);
    String rest = text.substring(closing + 1).stripLeading();
    return rest.isEmpty() || isCommentSign(rest.charAt(0)) ? closing : -1;
  }

  /** Double quotes hold the escapes of JSON. */
  private static String unescape(String within) {
    try {
      return Json.parse('"' + within + '"').toString();
    } catch (Json.MalformedException notJson) {
      return within;
    }
  }

  private static boolean isCommentSign(char c) {
    return c == ';' || c == '#';
  }
}
