package dev.nodetrace.internal.graph;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;

/**
 * A dependency from the file that is being processed to {@code target}, at a line and column of
 * that file.
 *
 * @param follow whether the target is processed too, for what it needs in turn
 * @param specifier what the target was imported or required as; empty if it is no module
 * @param isImport whether the target is loaded by {@code import}, and not by {@code require}
 */
public record Edge(
    String target,
    Reason.Type type,
    boolean follow,
    Certainty certainty,
    String specifier,
    int line,
    int column,
    boolean isImport) {
  /** Whether the target is a folder that must exist. Its name then ends in a slash. */
  public boolean isFolder() {
    return target.endsWith("/");
  }
}
