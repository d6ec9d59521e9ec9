package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A piece of source that means something else once it is bundled, and so must be replaced. */
record Spot(Meaning meaning, int start, int end, boolean isShorthand) {
  enum Meaning {
    FOLDER("folder"),
    FILE("path"),
    URL("url"),
    /** {@code require}, other than in a call with a plain string. */
    REQUIRE("require"),
    /** {@code require.main === module}, or {@code import.meta.main}. */
    IS_MAIN("isMain"),
    /** The argument of an {@code import()} that is no plain string. */
    COMPUTED_IMPORT("");

    /** The function of {@link JsText#helpers} that gives the same. */
    final String helper;

    Meaning(String helper) {
      this.helper = helper;
    }
  }

  String textIn(byte[] source) {
    return new String(source, start, end - start, UTF_8);
  }

  void replace(byte[] source, SourceEdits edits, String text) {
    edits.replace(start, end, isShorthand ? textIn(source) + ": " + text : text);
  }
}
