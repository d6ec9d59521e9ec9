package dev.nodetrace.internal;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;

/**
 * That one file needs another.
 *
 * @param follow whether the target's own needs count
 * @param specifier what the target was loaded by, or empty
 */
record Edge(
    String target,
    Reason.Type type,
    boolean follow,
    Certainty certainty,
    String specifier,
    int line,
    int column) {}
