package dev.nodetrace.analyzer.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

/** Turns the globs and placeholders that libraries understand into patterns with holes. */
public final class Wildcards {
  private static final int MAX_ALTERNATIVES = 64;

  private Wildcards() {}

  /**
   * Expands lists such as <code>{.ts,.js}</code> and {@code @(ts|js)}. With too many it puts a star
   * for each list.
   */
  public static List<String> alternatives(String glob) {
    return alternatives(glob, false);
  }

  private static List<String> alternatives(String glob, boolean asStars) {
    List<String> done = new ArrayList<>();
    ArrayDeque<String> pending = new ArrayDeque<>(List.of(glob));
    while (!pending.isEmpty()) {
      if (done.size() + pending.size() > MAX_ALTERNATIVES) {
        return alternatives(glob, true);
      }
      String next = pending.remove();
      if (!expandOneList(next, asStars, pending)) {
        done.add(next);
      }
    }
    return done;
  }

  /** Takes an innermost list, so that lists may nest. False if there is none. */
  private static boolean expandOneList(String glob, boolean asStar, ArrayDeque<String> results) {
    for (int end = 0; end < glob.length(); end++) {
      boolean isBrace = glob.charAt(end) == '}';
      int open =
          isBrace || glob.charAt(end) == ')' ? glob.lastIndexOf(isBrace ? '{' : '(', end) : -1;
      String inner = open < 0 ? "" : glob.substring(open + 1, end);
      if (inner.indexOf(isBrace ? ',' : '|') < 0 || inner.indexOf(glob.charAt(end)) >= 0) {
        continue;
      }
      char sign = !isBrace && open > 0 ? glob.charAt(open - 1) : ' ';
      String before = glob.substring(0, "@+?!".indexOf(sign) >= 0 ? open - 1 : open);
      // "!(a|b)" is anything else, and "?(a|b)" may also be nothing.
      String items = sign == '!' ? "*" : sign == '?' ? inner + "|" : inner;
      if (asStar) {
        items = inner.contains("/") || inner.contains("**") ? "**" : "*";
      }
      for (String item : items.replace(isBrace ? ',' : '|', '\0').split("\0", -1)) {
        results.add(before + item + glob.substring(end + 1));
      }
      return true;
    }
    return false;
  }

  /** Puts a hole for each {@code *}, {@code **}, <code>{name}</code>, {@code %s} and {@code %d}. */
  public static String toHoles(String glob) {
    // "**/" may also stand for no folder at all.
    String text = glob.replace("**/", "**").replace("**", String.valueOf(Holes.ANY_DEPTH));
    StringBuilder result = new StringBuilder();
    int braces = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean isFormat = text.startsWith("%s", i) || text.startsWith("%d", i);
      braces += c == '{' ? 1 : 0;
      if (braces == 0 && c != '*' && !isFormat) {
        result.append(c);
      } else if (result.isEmpty() || !Holes.isHole(result.charAt(result.length() - 1))) {
        result.append(Holes.FROM_CALLERS);
      }
      braces -= c == '}' && braces > 0 ? 1 : 0;
      i += isFormat ? 1 : 0;
    }
    String hole = String.valueOf(Holes.FROM_CALLERS);
    return result.toString().replace(hole + "/" + hole, hole);
  }
}
