package dev.nodetrace.analyzer.internal.model;

import java.util.List;

/**
 * All that the analysis found in one file. Immutable.
 *
 * @param blindSpots one for each action and pattern, at the first place that has them
 * @param isModule whether the file has ES module syntax
 * @param needsImporters whether the files that load this one may supply what is unknown here, as
 *     they do for {@code exports.load = (name) => require(name)}
 * @param words the strings of the file that may name a package, or a file or folder of the project
 */
public record Summary(
    List<Reference> references,
    List<BlindSpot> blindSpots,
    List<Problem> problems,
    boolean isModule,
    boolean needsImporters,
    List<String> words) {
  public boolean restsOnState() {
    return references.stream().anyMatch(reference -> reference.use().restsOnState());
  }
}
