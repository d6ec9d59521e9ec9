package dev.nodetrace.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.resolver.internal.Decoding;
import org.jspecify.annotations.Nullable;

/** Tells source text from bytes that Node would refuse to run. */
public final class SourceGuesses {
  private static final int SAMPLE_BYTES = 512;

  private SourceGuesses() {}

  /**
   * A file with many zero bytes at its start is binary or UTF-16. Gives the reason, or null for
   * what may be source. A script that is taken for binary gets a warning.
   */
  @Guess(effect = Effect.CHANGES_WARNINGS, example = "an image that is loaded as logo.js")
  public static @Nullable String whyNotSource(byte[] bytes, boolean namedAsScript) {
    int sample = Math.min(bytes.length, SAMPLE_BYTES);
    int zeros = 0;
    for (int i = 0; i < sample; i++) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    if (zeros == 0) {
      return null;
    }
    if (zeros * 3 > sample && Decoding.isUtf16(bytes)) {
      return "it is encoded as " + Decoding.charsetOf(bytes) + ", and Node reads only UTF-8";
    }
    // A script may have a raw zero in a string.
    return namedAsScript && zeros * 8 < sample ? null : "it is binary, not JavaScript";
  }
}
