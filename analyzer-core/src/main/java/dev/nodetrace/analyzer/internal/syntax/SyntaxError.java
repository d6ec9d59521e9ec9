package dev.nodetrace.analyzer.internal.syntax;

/**
 * The first place where a source could not be read.
 *
 * @param offset in bytes
 */
public record SyntaxError(int offset, String message) {}
