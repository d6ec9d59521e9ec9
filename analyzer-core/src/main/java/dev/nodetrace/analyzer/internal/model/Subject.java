package dev.nodetrace.analyzer.internal.model;

/**
 * The module or file that a problem is about. Once the walk is over, the tracer uses it to decide
 * whether any real file could be meant.
 *
 * @param pattern a specifier or an absolute path, with holes for what is unknown
 * @param isModule whether it is loaded, and not read
 * @param isGuarded whether the code copes with its absence
 */
public record Subject(String pattern, boolean isModule, boolean isGuarded) {}
