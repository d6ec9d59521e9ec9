package dev.nodetrace.analyzer.internal.model;

/**
 * The kinds of warning. Users see these names, so none may change. docs/warnings.md explains each.
 */
public enum WarningCode {
  UNRESOLVED_MODULE,
  BLIND_SPOT,
  OUTSIDE_BASE,
  WRONG_PLATFORM,
  PARSE_ERROR,
  INVALID_PACKAGE_JSON,
  INVALID_TSCONFIG,
  READ_ERROR,
  NOT_A_FILE,
  FILE_NAME_ENCODING,
  LIMIT_EXCEEDED,
  NO_MATCH,
  CACHE_NOT_WRITTEN,
  MISSING_FILE,
  ABSOLUTE_PATH,
  LEFT_OUT,
  SECRET_WITHHELD,
  INTERNAL_ERROR,
  REFUSED_BY_NODE,
  WRONG_CASE,
  LOCAL_FILE,
  START_COMMAND,
  DEVELOPMENT_TOOL;

  /** Whether the problem does no harm unless the file that has it is really loaded. */
  public boolean mattersOnlyIfLoaded() {
    return this == UNRESOLVED_MODULE
        || this == BLIND_SPOT
        || this == PARSE_ERROR
        || this == MISSING_FILE
        || this == REFUSED_BY_NODE
        || this == WRONG_CASE;
  }

  /** Whether the problem matters also in a file that only a bound lists. */
  public boolean mattersBehindBound() {
    return this == READ_ERROR
        || this == INTERNAL_ERROR
        || this == WRONG_PLATFORM
        || this == SECRET_WITHHELD;
  }
}
