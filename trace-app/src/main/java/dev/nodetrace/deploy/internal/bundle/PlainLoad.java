package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.analyzer.internal.syntax.Position;

/**
 * An import or a require of a plain string.
 *
 * @param start the offset of the string's opening quote
 * @param attributesEnd the offset after the attributes of an import, or else after the string
 * @param callStart the offset of the whole call of {@code require}, or -1 where only the string can
 *     be replaced
 */
record PlainLoad(
    Form form,
    String specifier,
    Position position,
    int start,
    int end,
    int attributesEnd,
    int callStart,
    int callEnd) {
  enum Form {
    /** As in {@code import a from "a"}. */
    NAMES,
    /** As in {@code import "a"}. */
    BARE,
    /** As in {@code export * from "a"}. */
    STAR,
    DYNAMIC,
    REQUIRE
  }

  boolean isStatic() {
    return form != Form.DYNAMIC && form != Form.REQUIRE;
  }

  boolean isImport() {
    return form != Form.REQUIRE;
  }
}
