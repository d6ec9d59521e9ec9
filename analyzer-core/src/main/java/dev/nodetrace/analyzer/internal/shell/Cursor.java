package dev.nodetrace.analyzer.internal.shell;

/** A place in the text of a script, and how deep the parser is nested there. */
final class Cursor {
  /** What {@link #peek} gives at the end. No script holds it. */
  static final char END = '\0';

  private static final int MAX_DEPTH = 100;
  private static final int MAX_SHOWN = 40;

  final String text;
  int at;
  private int depth;

  Cursor(String text) {
    this.text = text;
  }

  /** A cursor in a text that stands within this one, as between backticks. */
  Cursor within(String inner) {
    Cursor cursor = new Cursor(inner);
    cursor.depth = depth;
    return cursor;
  }

  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : END;
  }

  boolean isAt(String wanted) {
    return text.startsWith(wanted, at);
  }

  boolean take(String wanted) {
    boolean isThere = isAt(wanted);
    at += isThere ? wanted.length() : 0;
    return isThere;
  }

  /** Takes the first of these that is there. Empty if none is. */
  String takeAny(String... wanted) {
    for (String each : wanted) {
      if (take(each)) {
        return each;
      }
    }
    return "";
  }

  void expect(String wanted) throws ShellSyntaxException {
    if (!take(wanted)) {
      throw missing(wanted);
    }
  }

  /** Takes the name of a variable. Empty if none starts here. */
  String takeName() {
    int start = at;
    while (isLetter(peek()) || (at > start && isDigit(peek()))) {
      at++;
    }
    return text.substring(start, at);
  }

  String takeDigits() {
    int start = at;
    while (isDigit(peek())) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Passes blanks, continued lines and a comment, but no end of a line. */
  void skipBlanks() {
    while (peek() == ' ' || peek() == '\t' || isAt("\\\n")) {
      at += peek() == '\\' ? 2 : 1;
    }
    if (peek() == '#') {
      at = endOfLine();
    }
  }

  int endOfLine() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  void enter() throws ShellSyntaxException {
    if (++depth > MAX_DEPTH) {
      throw new ShellSyntaxException("it is nested more than " + MAX_DEPTH + " levels deep");
    }
  }

  void leave() {
    depth--;
  }

  ShellSyntaxException missing(String wanted) {
    return peek() == END ? new ShellSyntaxException("a " + wanted + " is missing") : unexpected();
  }

  ShellSyntaxException unexpected() {
    int end = Math.min(at + 1, text.length());
    while (end < Math.min(text.length(), at + MAX_SHOWN) && text.charAt(end) > ' ') {
      end++;
    }
    return new ShellSyntaxException(
        peek() == END || peek() == '\n'
            ? "a line ends too early"
            : "\"" + text.substring(at, end) + "\" is not expected there");
  }

  static boolean endsWord(char c) {
    return c == END || " \t\n;&|<>()".indexOf(c) >= 0;
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isLetter(char c) {
    return c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }
}
