package dev.nodetrace.conformance.resolver;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded choices. */
final class Dice {
  private final Random random;

  Dice(long seed) {
    // Neighbouring seeds start java.util.Random on nearly the same number.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  /**
   * The text with something that paths or URLs treat specially put in anywhere but inside $ROOT.
   */
  String garble(String text) {
    int from = text.contains("$ROOT") ? text.indexOf("$ROOT") + "$ROOT/".length() : 0;
    int at = Math.min(text.length(), from + below(Math.max(1, text.length() - from + 1)));
    String piece =
        of(
            "/",
            "//",
            ".",
            "..",
            "/./",
            "/../",
            "*",
            "%",
            "%2e",
            "%2F",
            "%41",
            "\\",
            "?",
            "#",
            "@",
            ":",
            " ",
            "\t",
            "|",
            "^",
            "é",
            "node_modules/");
    return text.substring(0, at) + piece + text.substring(Math.min(text.length(), at + below(2)));
  }

  String of(String... choices) {
    return choices[below(choices.length)];
  }

  <T> T of(List<T> choices) {
    return choices.get(below(choices.size()));
  }
}
