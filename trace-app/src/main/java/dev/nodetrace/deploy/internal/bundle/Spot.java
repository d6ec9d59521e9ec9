package dev.nodetrace.deploy.internal.bundle;

/** A piece of source that means something else once it is bundled, and so must be replaced. */
record Spot(Meaning meaning, int start, int end, boolean isShorthand) {
  enum Meaning {
    FOLDER,
    FILE,
    URL,
    /** {@code require}, other than in a call with a plain string. */
    REQUIRE,
    /** {@code require.main === module}, or {@code import.meta.main}. */
    IS_MAIN,
    /** The argument of an {@code import()} that is no plain string. */
    COMPUTED_IMPORT
  }
}
