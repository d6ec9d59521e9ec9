package dev.nodetrace.analyzer.internal.syntax;

/** A place in a source, counted from 1, with columns in UTF-16 units as editors count them. */
public record Position(int line, int column) {}
