package dev.nodetrace.cli.internal.check;

import dev.nodetrace.fs.Glob;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the hashes that bundlers put into names, as in "main.3f9a1c2b.js" and "chunk-BxK2mQ7a.js".
 */
final class HashedNames {
  private static final Pattern WORD = Pattern.compile("[A-Za-z0-9]{8,}");
  private static final Pattern HEXADECIMAL = Pattern.compile("(?=.*\\d)(?=.*[a-f])[a-f\\d]+");

  /** Words such as "base64url" have digits in one place and few capitals. A hash has more. */
  private static final Pattern JUMBLED =
      Pattern.compile(
          ".*\\d[A-Za-z]+\\d.*|(?=.*\\d)([^A-Z]*[A-Z]){3}.*|(?=.{8}$)(?=.*[a-z])([^A-Z]*[A-Z]){4}.*");

  private HashedNames() {}

  /** The glob for a file named from the base, with a star in the place of each hash. */
  static String globFor(String name) {
    String escaped = Glob.escape(name);
    // The names in a package change only with its version, and those of a store tell packages
    // apart.
    if (name.contains("node_modules/") || name.contains(".yarn/")) {
      return escaped;
    }
    Matcher words = WORD.matcher(escaped);
    // A star at the very start would stand for anything in the base.
    return words.replaceAll(word -> word.start() > 0 && isHash(word.group()) ? "*" : word.group());
  }

  private static boolean isHash(String word) {
    return HEXADECIMAL.matcher(word).matches() || JUMBLED.matcher(word).matches();
  }
}
