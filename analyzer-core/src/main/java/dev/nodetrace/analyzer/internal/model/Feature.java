package dev.nodetrace.analyzer.internal.model;

/** A part of the analysis that can be switched off. All are on by default. */
public enum Feature {
  /** Evaluates specifiers that are not plain strings, as in {@code require(name)}. */
  EVALUATION,
  /** Lists folders, and the matches of paths that are only partly known. */
  GLOBS,
  /** Lists files that are read or run, and not only modules. */
  FILE_REFERENCES,
  /** Lists paths that are built but that no known file function is seen to use. */
  PURE_EXPRESSIONS,
  /** Follows a bare {@code require} in an ES module. */
  MIXED_MODULES,
  /** Applies the built-in package rules. Only tests switch it off, to prove that each is needed. */
  BUILT_IN_RULES,
  /** Skips work that cannot matter. Only tests switch it off, to prove that it cannot. */
  SHORTCUTS
}
