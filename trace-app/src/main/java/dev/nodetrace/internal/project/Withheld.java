package dev.nodetrace.internal.project;

import dev.nodetrace.internal.graph.Edge;

/**
 * A secret or a local file that stays home, though an edge leads to it.
 *
 * @param user the file that has the edge, or the base for the start command
 * @param place the file itself, or the highest folder around it that is local as a whole
 * @param mayBeNeeded whether the program could fail without it, which makes it a warning
 */
public record Withheld(
    String user, Edge edge, Standing standing, String place, boolean mayBeNeeded) {}
