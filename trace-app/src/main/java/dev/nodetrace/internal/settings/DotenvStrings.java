package dev.nodetrace.internal.settings;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads variables as the dotenv package and Node's {@code --env-file} do. Both pass over a line
 * that sets nothing, and neither expands {@code $NAME}. Where they differ, both values are given.
 */
final class DotenvStrings {
  private final String text;
  private final List<String> strings = new ArrayList<>();

  private final Map<String, String> variables = new LinkedHashMap<>();

  private DotenvStrings(String text) {
    this.text = text;
  }

  static List<String> in(String text) {
    return read(text).strings;
  }

  static Map<String, String> variablesIn(String text) {
    return read(text).variables;
  }

  private static DotenvStrings read(String text) {
    DotenvStrings reader = new DotenvStrings(text.replace('\r', '\n') + "\n");
    int at = 0;
    while (at < reader.text.length()) {
      at = reader.endOfLine(reader.readVariable(at)) + 1;
    }
    return reader;
  }

  /** Returns a place in the last line of the variable. */
  private int readVariable(int line) {
    int start = afterBlanks(line);
    start = text.startsWith("export ", start) ? afterBlanks(start + "export ".length()) : start;
    int end = start;
    while (Character.isLetterOrDigit(text.charAt(end)) || "_.-".indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    int sign = afterBlanks(end);
    if (end == start || !(text.startsWith("=", sign) || text.startsWith(": ", end))) {
      return line;
    }
    strings.add(text.substring(start, end));
    int last = readValue(afterBlanks(sign + 1));
    variables.put(text.substring(start, end), strings.get(strings.size() - 1));
    return last;
  }

  private int readValue(int start) {
    if ("\"'`".indexOf(text.charAt(start)) >= 0) {
      // Node ends the value at the first quote, whatever comes before or after that.
      int first = text.indexOf(text.charAt(start), start + 1);
      if (first > 0 && first < endOfLine(start)) {
        addQuoted(start, first);
      }
      int closing = Quotes.closing(text, start);
      int end = endsValue(closing) ? closing : first;
      if (endsValue(end)) {
        addQuoted(start, end);
        return end;
      }
    }
    int end = start;
    while (!isEnd(end)) {
      end++;
    }
    strings.add(text.substring(start, end).strip());
    return end;
  }

  private void addQuoted(int opening, int closing) {
    String value = text.substring(opening + 1, closing);
    strings.add(
        text.charAt(opening) == '"' ? value.replace("\\n", "\n").replace("\\r", "\r") : value);
  }

  private boolean endsValue(int quote) {
    return quote > 0 && isEnd(afterBlanks(quote + 1));
  }

  private boolean isEnd(int at) {
    return text.charAt(at) == '\n' || text.charAt(at) == '#';
  }

  private int afterBlanks(int from) {
    int at = from;
    while (text.charAt(at) == ' ' || text.charAt(at) == '\t') {
      at++;
    }
    return at;
  }

  private int endOfLine(int from) {
    return text.indexOf('\n', from);
  }
}
