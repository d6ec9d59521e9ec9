package dev.nodetrace.modules;

/**
 * A stretch of a source, such that {@code source.substring(start, end)} is its text.
 *
 * @param start the index of its first character
 * @param end the index after its last
 * @param line where it starts, from 1
 * @param column where it starts, from 1
 */
public record Span(int start, int end, int line, int column) {}
