package dev.nodetrace.analyzer.internal.model;

import java.util.SortedMap;

/**
 * Everything besides the file that its summary depends on.
 *
 * @param computed whether specifiers that are not literals are evaluated
 * @param globs whether folders and paths with holes are listed
 * @param fileReferences whether paths that are not modules are listed
 * @param pureExpressions whether paths count that no known file operation uses
 * @param shortcuts whether work that cannot matter is skipped; off only to prove that it cannot
 */
public record AnalysisOptions(
    String base,
    String cwd,
    Platform platform,
    SortedMap<String, String> env,
    boolean computed,
    boolean globs,
    boolean fileReferences,
    boolean pureExpressions,
    boolean mixedModules,
    boolean shortcuts,
    Rules rules) {

  /** Whether the file is part of an installed package rather than of the project. */
  public boolean isInstalled(String path) {
    int inBase = PosixPaths.isWithin(path, base) ? base.length() - 1 : 0;
    return path.indexOf("/node_modules/", inBase) >= 0;
  }
}
