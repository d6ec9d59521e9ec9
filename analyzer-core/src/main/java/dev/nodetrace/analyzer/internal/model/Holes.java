package dev.nodetrace.analyzer.internal.model;

/**
 * The characters that stand for unknown text in a string. None can be part of valid Unicode text.
 */
public final class Holes {
  /** Text that cannot be known. */
  public static final char UNKNOWN = '\uFFFF';

  /** Text that callers in other files supply. */
  public static final char OPEN = '\uFFFE';

  /** A name out of a folder listing. */
  public static final char LISTED = '\uFDD0';

  private Holes() {}

  public static boolean isHole(char c) {
    return c == UNKNOWN || c == OPEN || c == LISTED;
  }

  /** The index of the first hole, or -1. */
  public static int first(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (isHole(text.charAt(i))) {
        return i;
      }
    }
    return -1;
  }

  public static boolean in(String text) {
    return first(text) >= 0;
  }

  /** The known text before the first hole. */
  public static String prefix(String text) {
    int hole = first(text);
    return hole < 0 ? text : text.substring(0, hole);
  }

  /** The text for people, with a star for each hole. */
  public static String show(String text) {
    return text.replace(UNKNOWN, '*').replace(OPEN, '*').replace(LISTED, '*');
  }

  /** Whether the holes of a pattern can be filled, with any text, to give the candidate. */
  public static boolean matches(String pattern, String candidate) {
    int p = 0;
    int c = 0;
    int afterHole = -1;
    int filledTo = 0;
    while (c < candidate.length()) {
      if (p < pattern.length() && isHole(pattern.charAt(p))) {
        afterHole = ++p;
        filledTo = c;
      } else if (p < pattern.length() && pattern.charAt(p) == candidate.charAt(c)) {
        p++;
        c++;
      } else if (afterHole >= 0) {
        p = afterHole;
        c = ++filledTo;
      } else {
        return false;
      }
    }
    while (p < pattern.length() && isHole(pattern.charAt(p))) {
      p++;
    }
    return p == pattern.length();
  }
}
