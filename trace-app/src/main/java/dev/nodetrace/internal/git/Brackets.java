package dev.nodetrace.internal.git;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Reads a class of bytes in a pattern, such as {@code [!a-f[:digit:]]}. */
final class Brackets {
  private Brackets() {}

  /** Fills the set, and returns the place after the class, or -1 if the class is malformed. */
  static int read(String pattern, int opening, boolean ignoresCase, BitSet set) {
    boolean isNegated = pattern.startsWith("[!", opening) || pattern.startsWith("[^", opening);
    int first = opening + (isNegated ? 2 : 1);
    int rangeStart = -1;
    int closing = -1;
    for (int at = first; at < pattern.length(); at++) {
      char c = pattern.charAt(at);
      if (c == ']' && at > first) {
        if (isNegated) {
          set.flip(0, 256);
        }
        return at + 1;
      }
      closing = closing > at ? closing : pattern.indexOf(']', at + 1);
      if (closing < 0) {
        return -1;
      }
      if (c == '-' && rangeStart >= 0 && closing > at + 1) {
        at += pattern.charAt(at + 1) == '\\' ? 2 : 1;
        addRange(rangeStart, pattern.charAt(at), ignoresCase, set);
        rangeStart = -1;
      } else if (pattern.startsWith("[:", at)
          && closing > at + 2
          && pattern.charAt(closing - 1) == ':') {
        String ranges = rangesOf(pattern.substring(at + 2, closing - 1));
        if (ranges == null) {
          return -1;
        }
        for (int i = 0; i < ranges.length(); i += 2) {
          addRange(ranges.charAt(i), ranges.charAt(i + 1), ignoresCase, set);
        }
        at = closing;
        rangeStart = -1;
      } else {
        at += c == '\\' ? 1 : 0;
        rangeStart = pattern.charAt(at);
        set.set(rangeStart);
      }
    }
    return -1;
  }

  /** Where case is ignored, git folds the letters of a range, but not a single letter. */
  private static void addRange(int from, int to, boolean ignoresCase, BitSet set) {
    for (int c = from; c <= to; c++) {
      set.set(ignoresCase ? GitText.lowerCase((char) c) : c);
    }
  }

  /** The first and the last byte of each range of a named class. */
  private static @Nullable String rangesOf(String name) {
    return switch (name) {
      case "alnum" -> "09AZaz";
      case "alpha" -> "AZaz";
      case "blank" -> "\t\t  ";
      case "cntrl" -> "\0\37\177\177";
      case "digit" -> "09";
      case "graph" -> "!~";
      case "lower" -> "az";
      case "print" -> " ~";
      case "punct" -> "!/:@[`{~";
      case "space" -> "\t\n\r\r  ";
      case "upper" -> "AZ";
      case "xdigit" -> "09AFaf";
      default -> null;
    };
  }
}
