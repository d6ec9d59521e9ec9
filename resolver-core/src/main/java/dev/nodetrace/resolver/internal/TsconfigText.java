package dev.nodetrace.resolver.internal;

import java.util.HexFormat;

/**
 * Rewrites the strings and spaces of a tsconfig.json as JSON has them. TypeScript reads the file
 * with its JavaScript scanner, which allows more.
 *
 * <p>That is also why it reads a file in Shift JIS, GBK or Big5. There the second byte of a
 * character may be a backslash, and JavaScript allows one before almost any character.
 */
final class TsconfigText {
  private final String text;
  private final StringBuilder json = new StringBuilder();

  /** Stands in for what a string has lost, after its end, so that errors keep their lines. */
  private final StringBuilder padding = new StringBuilder();

  private int position;

  private TsconfigText(String text) {
    this.text = text;
  }

  /** Comments stay, and so does whatever TypeScript refuses, for the JSON parser to report. */
  static String asJson(String text) {
    return new TsconfigText(text).rewrite();
  }

  private String rewrite() {
    while (position < text.length()) {
      char c = text.charAt(position);
      if (c == '"') {
        string();
      } else if (text.startsWith("//", position)) {
        comment(lineEnd());
      } else if (text.startsWith("/*", position)) {
        int close = text.indexOf("*/", position + 2);
        comment(close < 0 ? text.length() : close + 2);
      } else {
        json.append(isUnusualSpace(c) ? ' ' : c);
        position++;
      }
    }
    return json.toString();
  }

  private int lineEnd() {
    int end = position;
    while (end < text.length() && !isLineBreak(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private void comment(int end) {
    while (position < end) {
      char c = text.charAt(position++);
      json.append(c < ' ' && !isLineBreak(c) ? ' ' : c);
    }
  }

  private void string() {
    json.append(text.charAt(position++));
    while (position < text.length()) {
      char c = text.charAt(position++);
      if (c == '"' || isLineBreak(c)) {
        json.append(c).append(padding);
        padding.setLength(0);
        return;
      }
      if (c == '\\' && position < text.length()) {
        escape(text.charAt(position++));
      } else {
        character(c);
      }
    }
  }

  /** Rewrites the escape that has this character after its backslash. */
  private void escape(char c) {
    if (c == 'x' && hex(position, position + 2) >= 0) {
      codePoint(hex(position, position + 2));
      position += 2;
    } else if (c == 'u' && text.startsWith("{", position) && bracedHex() >= 0) {
      codePoint(bracedHex());
      position = text.indexOf('}', position) + 1;
    } else if (c == 'v') {
      codePoint(0x0B);
    } else if (c == '0' && !isDigitAt(position)) {
      codePoint(0);
    } else if (isLineBreak(c)) {
      // The string goes on in the next line.
      padding.append('\n');
      position += c == '\r' && text.startsWith("\n", position) ? 1 : 0;
    } else if ("\"\\/bfnrtux".indexOf(c) >= 0 || isDigitAt(position - 1)) {
      json.append('\\').append(c);
    } else {
      character(c);
      padding.append(' ');
    }
  }

  private void character(char c) {
    if (c < ' ') {
      codePoint(c);
    } else {
      json.append(c);
    }
  }

  private void codePoint(int value) {
    for (char unit : Character.toChars(value)) {
      json.append("\\u").append(HexFormat.of().toHexDigits(unit));
    }
  }

  private int bracedHex() {
    int end = position + 1;
    while (end < text.length() && HexFormat.isHexDigit(text.charAt(end))) {
      end++;
    }
    return text.startsWith("}", end) ? hex(position + 1, end) : -1;
  }

  /** The code point that hexadecimal digits stand for, or -1 if the range holds none. */
  private int hex(int start, int end) {
    if (end <= start || end > text.length()) {
      return -1;
    }
    int value = 0;
    for (int i = start; i < end; i++) {
      if (!HexFormat.isHexDigit(text.charAt(i)) || value > Character.MAX_CODE_POINT) {
        return -1;
      }
      value = value * 16 + HexFormat.fromHexDigit(text.charAt(i));
    }
    return value > Character.MAX_CODE_POINT ? -1 : value;
  }

  private boolean isDigitAt(int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  private static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  private static boolean isUnusualSpace(char c) {
    return Character.isSpaceChar(c) || "\f\013\u0085\u200B\uFEFF".indexOf(c) >= 0;
  }
}
