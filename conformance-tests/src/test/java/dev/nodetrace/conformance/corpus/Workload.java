package dev.nodetrace.conformance.corpus;

import dev.nodetrace.NodeTrace;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * Something to trace.
 *
 * @param options makes a new builder with the workload's base and flags
 */
public record Workload(
    String name, Origin origin, Supplier<NodeTrace.Builder> options, List<Path> entries) {

  /** Where a workload comes from. */
  public enum Origin {
    /** A small project that was written as a test. */
    CASE,
    /** Real packages that this repository installs. */
    CORPUS,
    /** A folder that was given as an argument. */
    OUTSIDE
  }
}
