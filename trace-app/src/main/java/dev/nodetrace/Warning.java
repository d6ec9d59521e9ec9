package dev.nodetrace;

/**
 * Something that may be missing from a trace.
 *
 * @param code a stable name for the kind of problem, such as {@code UNRESOLVED_MODULE}
 * @param file where it is, relative to the base
 * @param line counted from 1; 0 if it concerns the whole file
 * @param column counted from 1 in UTF-16 units; 0 if it concerns the whole file
 * @param message what happened and what to do
 */
public record Warning(String code, String file, int line, int column, String message) {}
