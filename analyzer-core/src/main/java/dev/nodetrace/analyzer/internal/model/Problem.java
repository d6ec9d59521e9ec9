package dev.nodetrace.analyzer.internal.model;

/**
 * A reason why the trace may lack a file, at a place in the file that is being analysed.
 *
 * @param expected whether the program is likely to work all the same, which makes it a notice
 *     instead of a warning
 */
public record Problem(WarningCode code, String message, boolean expected, int line, int column) {}
