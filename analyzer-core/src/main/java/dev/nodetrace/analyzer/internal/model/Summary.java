package dev.nodetrace.analyzer.internal.model;

import java.util.List;

/**
 * All that the analysis found in one file. Immutable.
 *
 * @param isModule whether the file has ES module syntax
 * @param needsImporters whether the files that load this one may supply what is unknown here, as
 *     they do for {@code exports.load = (name) => require(name)}
 */
public record Summary(
    List<Reference> references, List<Problem> problems, boolean isModule, boolean needsImporters) {}
