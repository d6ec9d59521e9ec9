package dev.nodetrace.analyzer.internal.values;

/** Tells, without loading a regular expression engine, when a pattern cannot match. */
final class RegexFilter {
  private static final String SPECIAL = ".*+?()[]{}|^$";

  private RegexFilter() {}

  /** False only if the literal begins with plain text that the subject lacks. */
  static boolean mayMatch(String literal, String subject) {
    int end = literal.lastIndexOf('/');
    if (literal.indexOf('|') >= 0 || literal.indexOf('i', end) >= 0) {
      return true;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = literal.startsWith("/^") ? 2 : 1; i < end; i++) {
      char c = literal.charAt(i);
      if (c == '\\' && !Character.isLetterOrDigit(literal.charAt(i + 1))) {
        plain.append(literal.charAt(++i));
      } else if (c == '\\' || SPECIAL.indexOf(c) >= 0) {
        if ("*?{".indexOf(c) >= 0 && !plain.isEmpty()) {
          plain.setLength(plain.length() - 1);
        }
        break;
      } else {
        plain.append(c);
      }
    }
    return subject.contains(plain);
  }
}
