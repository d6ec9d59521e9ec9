package dev.nodetrace.analyzer.internal.model;

import java.util.List;

/**
 * The immutable outcome of analysing one file.
 *
 * @param isModule whether the file has ES module syntax
 * @param needsImporters whether the files that load this one may fill in what it lacks
 */
public record Summary(
    List<Reference> references, List<Problem> problems, boolean isModule, boolean needsImporters) {}
