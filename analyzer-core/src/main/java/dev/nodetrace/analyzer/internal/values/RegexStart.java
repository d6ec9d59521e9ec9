package dev.nodetrace.analyzer.internal.values;

/**
 * The plain text that a regular expression begins with. It tells what a replacement does to a
 * string with holes, on which no expression can be run.
 *
 * @param isWhole whether the expression is nothing but this text and its anchors
 */
record RegexStart(String text, boolean atStart, boolean atEnd, boolean isWhole, boolean isGlobal) {
  private static final String SPECIAL = ".*+?()[]{}|^$";

  static RegexStart of(String literal) {
    int end = literal.lastIndexOf('/');
    String flags = literal.substring(end + 1);
    if (literal.indexOf('|') >= 0 || !(flags.isEmpty() || flags.equals("g"))) {
      return new RegexStart("", false, false, false, false);
    }
    boolean atStart = literal.startsWith("/^");
    StringBuilder plain = new StringBuilder();
    int i = atStart ? 2 : 1;
    for (; i < end; i++) {
      char c = literal.charAt(i);
      if (c == '\\' && !Character.isLetterOrDigit(literal.charAt(i + 1))) {
        plain.append(literal.charAt(++i));
      } else if (c == '\\' || SPECIAL.indexOf(c) >= 0) {
        // A quantifier may make the last character optional.
        plain.setLength(Math.max(0, plain.length() - ("*?{".indexOf(c) >= 0 ? 1 : 0)));
        break;
      } else {
        plain.append(c);
      }
    }
    boolean atEnd = i == end - 1 && literal.charAt(i) == '$';
    return new RegexStart(plain.toString(), atStart, atEnd, i == end || atEnd, !flags.isEmpty());
  }

  /** Where the text first stands as the anchors allow, or -1: then the expression cannot match. */
  int find(String subject) {
    int at = atEnd ? subject.length() - text.length() : atStart ? 0 : subject.indexOf(text);
    return subject.startsWith(text, at) && (!atStart || at == 0) ? at : -1;
  }
}
