package dev.nodetrace.internal.graph;

import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that one file needs directly. It can be cached, since it does not depend on how the walk got
 * there.
 *
 * @param consulted the other files that its analysis looked into; an edit to one of them outdates
 *     it
 * @param importersSeen the importers that its analysis was told of, by imported file; empty if no
 *     importer can change it
 * @param isComplete false after an I/O fault, when it must not be cached
 * @param isGone whether the file vanished before it could be read
 */
public record FileDependencies(
    List<Edge> edges,
    List<Problem> problems,
    boolean isModule,
    Set<String> consulted,
    Map<String, List<OtherFiles.Importer>> importersSeen,
    boolean isComplete,
    boolean isGone,
    FileFacts facts) {
  public static final FileDependencies NONE =
      new FileDependencies(
          List.of(), List.of(), false, Set.of(), Map.of(), true, false, FileFacts.NONE);

  /**
   * These dependencies, with any edges that only an earlier analysis found. A second analysis knows
   * more, but may run out of steps sooner, and must not lose a file.
   */
  public FileDependencies after(FileDependencies earlier) {
    List<Edge> all = new ArrayList<>(edges);
    // The specifier counts too: an importer that came and went would keep the walk from settling.
    Set<String> known = new HashSet<>();
    edges.forEach(edge -> known.add(edge.follow() + edge.target() + '\0' + edge.specifier()));
    for (Edge edge : earlier.edges) {
      if (known.add(edge.follow() + edge.target() + '\0' + edge.specifier())) {
        all.add(edge);
      }
    }
    return new FileDependencies(
        all, problems, isModule, consulted, importersSeen, isComplete, isGone, facts);
  }

  /** These dependencies, with one more problem. */
  public FileDependencies with(Problem problem) {
    List<Problem> all = new ArrayList<>(problems);
    all.add(problem);
    return new FileDependencies(
        edges, all, isModule, consulted, importersSeen, isComplete, isGone, facts);
  }

  /**
   * Whether the two are one and the same object, as they are for most files that come from the
   * cache.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean isSameAs(@Nullable FileDependencies other) {
    return this == other;
  }

  /** These dependencies, with more edges. */
  public FileDependencies with(List<Edge> more) {
    List<Edge> all = new ArrayList<>(edges);
    all.addAll(more);
    return new FileDependencies(
        all, problems, isModule, consulted, importersSeen, isComplete, isGone, facts);
  }

  /** These dependencies, with other edges in place of their own. */
  public FileDependencies withOnly(List<Edge> others) {
    return new FileDependencies(
        others, problems, isModule, consulted, importersSeen, isComplete, isGone, facts);
  }
}
