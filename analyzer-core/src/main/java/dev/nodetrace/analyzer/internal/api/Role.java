package dev.nodetrace.analyzer.internal.api;

/** What a {@link NodeFunction} does, as far as that matters for finding files. */
public enum Role {
  /** Loads or resolves a module by its specifier, or makes a function that does. */
  LOADER,
  /** Runs a string as code. */
  EVALUATES,
  /** Gives the working directory. */
  LOCATES,
  /** Makes a relative path absolute, from the working directory. */
  RESOLVES_PATH,
  /** Makes a path or a URL out of another. */
  BUILDS_PATH,
  /** Reads the file that its first argument names. */
  READS,
  /** Asks about a path. A file must then be deployed, but the contents of a folder need not be. */
  PROBES,
  /** Lists a folder. */
  LISTS,
  /** Copies, moves or links a file, or a folder with all that is in it. */
  COPIES,
  /** Lists the files that match a glob. */
  GLOBS,
  /** Reads the package.json that belongs to a specifier. */
  FINDS_PACKAGE,
  /** Runs an executable. */
  RUNS,
  /** Runs a shell command. */
  RUNS_COMMAND,
  /** Loads a script or an addon by its path. */
  LOADS,
  /** Loads a module by its specifier, from a URL that is given with it. */
  REGISTERS,
  /** Makes, changes or removes the path that it is given. */
  WRITES,
  /** Prints, so the path that it is given need not exist. */
  NEEDS_NOTHING,
  /** Returns its first argument, or something that the analysis holds as the same value. */
  RETURNS_ARGUMENT,
  /** Touches no file. */
  COMPUTES,
  /** Is not in the table, and may do anything. */
  UNKNOWN;

  /** Whether a call can need the file that its first argument names. */
  public boolean needsFile() {
    return switch (this) {
      case READS,
          PROBES,
          LISTS,
          COPIES,
          GLOBS,
          FINDS_PACKAGE,
          RUNS,
          RUNS_COMMAND,
          LOADS,
          REGISTERS ->
          true;
      default -> false;
    };
  }

  /** Whether it starts other code, which may be given further paths. */
  public boolean startsProgram() {
    return this == RUNS || this == RUNS_COMMAND || this == LOADS;
  }
}
