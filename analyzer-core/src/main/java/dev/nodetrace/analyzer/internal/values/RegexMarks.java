package dev.nodetrace.analyzer.internal.values;

/**
 * Proves that a regular expression cannot match, from a punctuation mark that every match must
 * hold. Packages try many expressions for Windows on their paths, such as {@code /^[A-Z]:/}, and
 * starting Rhino for one takes as long as a small trace.
 */
final class RegexMarks {
  /** The marks that stand for themselves without a backslash. */
  private static final String PLAIN_MARKS = "!\"#%&'-:;<=>@_`~ ";

  private static final char NONE = 0;

  private RegexMarks() {}

  /** False also where the expression is too involved to tell. */
  static boolean cannotMatch(String literal, String subject) {
    int end = literal.lastIndexOf('/');
    // These give further characters a meaning, as the "=" in \p{sc=Greek} or the "<" in \k<name>.
    if (literal.indexOf('u', end) > 0 || literal.indexOf('v', end) > 0 || literal.contains("\\k")) {
      return false;
    }
    boolean lacksMark = false;
    int openGroups = 0;
    for (int start = 1, next; start < end; start = next) {
      next = endOfItem(literal, start, end);
      char first = literal.charAt(start);
      openGroups += first == '(' ? 1 : first == ')' ? -1 : 0;
      if (openGroups == 0 && first == '|') {
        return false;
      }
      char mark = markOf(literal.substring(start, next));
      boolean isNeeded = openGroups == 0 && "*?{".indexOf(literal.charAt(next)) < 0;
      lacksMark |= isNeeded && mark != NONE && subject.indexOf(mark) < 0;
    }
    return lacksMark;
  }

  /** An item is a character, an escape, or a set in brackets. */
  private static int endOfItem(String literal, int start, int end) {
    boolean isSet = literal.charAt(start) == '[';
    int at = start;
    do {
      at += literal.charAt(at) == '\\' ? 2 : 1;
    } while (isSet && at < end && literal.charAt(at) != ']');
    return Math.min(end, isSet ? at + 1 : at);
  }

  /** The mark that an item such as {@code :}, {@code \?} or {@code ["]} stands for. */
  private static char markOf(String item) {
    if (item.length() == 2 && item.charAt(0) == '\\') {
      char escaped = item.charAt(1);
      return escaped < 127 && !Character.isLetterOrDigit(escaped) ? escaped : NONE;
    }
    char only = item.length() == 1 ? item.charAt(0) : item.length() == 3 ? item.charAt(1) : NONE;
    return PLAIN_MARKS.indexOf(only) >= 0 ? only : NONE;
  }
}
