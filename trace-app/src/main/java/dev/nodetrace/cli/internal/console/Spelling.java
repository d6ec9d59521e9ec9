package dev.nodetrace.cli.internal.console;

import java.util.Collection;
import java.util.Locale;

/** Guesses what a mistyped name was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** The end of a message: the nearest known name, or {@code otherwise} where none is near. */
  public static String suggest(String typed, Collection<String> known, String otherwise) {
    String plain = plain(typed);
    String suggestion = otherwise;
    int best = Math.max(1, plain.length() / 3) + 1;
    for (String name : known) {
      String candidate = plain(name);
      int distance = distance(plain, candidate);
      if (plain.length() > 2 && (candidate.contains(plain) || plain.contains(candidate))) {
        distance = Math.min(distance, 1);
      }
      if (distance < best) {
        best = distance;
        suggestion = "; did you mean " + name + "?";
      }
    }
    return suggestion;
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
