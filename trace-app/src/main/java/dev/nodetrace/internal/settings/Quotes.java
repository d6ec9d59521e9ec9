package dev.nodetrace.internal.settings;

/** Finds the end of a quoted value in INI and dotenv files. */
final class Quotes {
  private Quotes() {}

  /** The place of the next quote of the same kind that has no backslash before it, or -1. */
  static int closing(String text, int opening) {
    char quote = text.charAt(opening);
    int at = text.indexOf(quote, opening + 1);
    while (at > 0 && text.charAt(at - 1) == '\\') {
      at = text.indexOf(quote, at + 1);
    }
    return at;
  }
}
