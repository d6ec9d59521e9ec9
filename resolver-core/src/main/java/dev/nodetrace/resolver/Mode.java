package dev.nodetrace.resolver;

/** Which of Node's two algorithms a request goes through. */
public enum Mode {
  /** {@code require()} and {@code require.resolve()}. */
  REQUIRE,
  /** {@code import}, {@code export ... from} and {@code import()}. */
  IMPORT
}
