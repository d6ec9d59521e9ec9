package dev.nodetrace.analyzer.internal.model;

/**
 * A place where the analysis could not see.
 *
 * @param expected whether the program is likely to work all the same
 */
public record Problem(String code, String message, boolean expected, int line, int column) {}
