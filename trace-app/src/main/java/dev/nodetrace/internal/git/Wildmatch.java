package dev.nodetrace.internal.git;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of an ignore file. Unlike a glob it has no braces, and it matches bytes. All ways
 * through it are followed at once, so a match takes at most its length times that of the text.
 */
final class Wildmatch {
  // A step is one of these three, or a byte, or FIRST_SET plus the number of a set of bytes.

  /** {@code *}: any text without a slash. */
  private static final int STAR = -1;

  /** {@code **} at the end: any text. */
  private static final int ANYTHING = -2;

  /** {@code **} and a slash: any number of folders. */
  private static final int FOLDERS = -3;

  private static final int FIRST_SET = 256;

  private final int[] steps;
  private final List<BitSet> sets = new ArrayList<>();
  private int count;

  private Wildmatch(int mostSteps) {
    steps = new int[mostSteps];
  }

  /**
   * Null for a malformed pattern, which git lets match nothing. A pattern that ignores case must be
   * given text in lower case.
   */
  static @Nullable Wildmatch of(String pattern, boolean ignoresCase) {
    Wildmatch compiled = new Wildmatch(pattern.length());
    int at = 0;
    while (at >= 0 && at < pattern.length()) {
      at = compiled.addStep(pattern, at, ignoresCase);
    }
    return at < 0 ? null : compiled;
  }

  /** Returns where the next step starts, or -1 if this one is malformed. */
  private int addStep(String pattern, int at, boolean ignoresCase) {
    char c = pattern.charAt(at);
    if (c == '*') {
      return addStars(pattern, at);
    }
    if (c == '?' || c == '[') {
      BitSet set = new BitSet(FIRST_SET);
      steps[count++] = FIRST_SET + sets.size();
      sets.add(set);
      if (c == '[') {
        return Brackets.read(pattern, at, ignoresCase, set);
      }
      set.set(0, FIRST_SET);
      return at + 1;
    }
    if (c != '\\') {
      steps[count++] = ignoresCase ? GitText.lowerCase(c) : c;
      return at + 1;
    }
    if (at + 1 == pattern.length()) {
      return -1;
    }
    steps[count++] = pattern.charAt(at + 1);
    return at + 2;
  }

  private int addStars(String pattern, int at) {
    int end = at;
    while (pattern.startsWith("*", end)) {
      end++;
    }
    boolean mayCrossFolders = end - at > 1 && (at == 0 || pattern.charAt(at - 1) == '/');
    if (mayCrossFolders && pattern.startsWith("/", end)) {
      steps[count++] = FOLDERS;
      return end + 1;
    }
    boolean endsName = end == pattern.length() || pattern.startsWith("\\/", end);
    steps[count++] = mayCrossFolders && endsName ? ANYTHING : STAR;
    return end;
  }

  /** Whether the pattern matches all of a text from an offset on. */
  boolean matches(String text, int offset) {
    // The steps at either end that take one byte each settle most cases.
    int first = 0;
    int from = offset;
    for (; first < count && steps[first] >= 0; first++, from++) {
      if (from == text.length() || !takes(steps[first], text.charAt(from))) {
        return false;
      }
    }
    int last = count;
    int to = text.length();
    for (; last > first && steps[last - 1] >= 0; last--, to--) {
      if (to == from || !takes(steps[last - 1], text.charAt(to - 1))) {
        return false;
      }
    }
    if (first == last) {
      return from == to;
    }
    String middle = text.substring(from, to);
    boolean[] reached = new boolean[middle.length() + 1];
    reached[0] = true;
    for (int i = first; i < last; i++) {
      advance(reached, steps[i], middle);
    }
    return reached[middle.length()];
  }

  /** Turns the places in the text at which a step may start into those at which it may end. */
  private void advance(boolean[] reached, int step, String text) {
    if (step >= 0) {
      for (int i = text.length(); i > 0; i--) {
        reached[i] = reached[i - 1] && takes(step, text.charAt(i - 1));
      }
      reached[0] = false;
      return;
    }
    boolean hasStarted = false;
    for (int i = 0; i < text.length(); i++) {
      hasStarted |= reached[i];
      boolean isSlash = text.charAt(i) == '/';
      reached[i + 1] |=
          step == STAR ? reached[i] && !isSlash : hasStarted && (step == ANYTHING || isSlash);
    }
  }

  private boolean takes(int step, char c) {
    return step < FIRST_SET ? step == c : c != '/' && sets.get(step - FIRST_SET).get(c);
  }
}
