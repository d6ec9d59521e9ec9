package dev.nodetrace.internal.bounds;

import dev.nodetrace.internal.graph.FileDependencies;
import java.util.Map;
import java.util.Set;

/**
 * What a walk has reached so far.
 *
 * @param behindBounds the files that are followed only for a bound
 * @param loadedOutputs the ignored folders from which the program loads a script
 */
public record WalkState(
    Map<String, FileDependencies> reached,
    Set<String> behindBounds,
    Set<String> loadedOutputs,
    Threads threads) {}
