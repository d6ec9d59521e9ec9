package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import java.util.ArrayList;
import java.util.List;

/**
 * The files that a blind spot, or a package's command, could mean.
 *
 * @param holder the file that is said to need them: that of the origin, or the package.json that
 *     declares them
 * @param isListed whether they go into the list. If not, a warning names those that are unlisted
 * @param problems what kept some of them from being found or taken
 * @param string the string in the holder that names them, or empty
 */
public record Bound(
    Origin origin,
    String holder,
    List<Part> parts,
    boolean isListed,
    List<Problem> problems,
    String string) {
  /** A bound that no one string names. */
  public Bound(
      Origin origin, String holder, List<Part> parts, boolean isListed, List<Problem> problems) {
    this(origin, holder, parts, isListed, problems, "");
  }

  /**
   * The place that has the bound.
   *
   * @param message what is unknown there, in words for a user
   */
  public record Origin(String file, int line, int column, WarningCode code, String message) {
    public static Origin of(String file, BlindSpot spot) {
      return new Origin(file, spot.line(), spot.column(), spot.code(), spot.message());
    }

    /** A collector whose edges stand at this place. */
    DependencyCollector collector(ProjectPaths paths) {
      DependencyCollector collector = new DependencyCollector(file, paths);
      collector.moveTo(new Reference(Use.HAND_OVER, "", file, Certainty.POSSIBLE, line, column));
      return collector;
    }
  }

  /**
   * A piece of a bound that a user can name with one glob, such as a package.
   *
   * @param path a file, or a folder with a final slash
   */
  public record Part(String path, List<Edge> edges) {}

  /** A listed bound of one part. */
  public static Bound listed(Origin origin, String holder, List<Edge> edges) {
    return new Bound(origin, holder, List.of(new Part(holder, edges)), true, List.of());
  }

  /** The same bound with other parts. */
  public Bound with(List<Part> others) {
    return new Bound(origin, holder, others, isListed, problems, string);
  }

  /** The same bound, as one that a string names. */
  Bound namedBy(String text) {
    return new Bound(origin, holder, parts, isListed, problems, text);
  }

  public List<Edge> edges() {
    List<Edge> edges = new ArrayList<>();
    parts.forEach(part -> edges.addAll(part.edges()));
    return edges;
  }
}
