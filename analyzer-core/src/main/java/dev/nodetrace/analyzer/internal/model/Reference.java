package dev.nodetrace.analyzer.internal.model;

/**
 * A module, file or folder that the analysed file names. The tracer later finds the real files.
 *
 * @param target a specifier or an absolute path, which may have {@link Holes}
 * @param anchor the file that a specifier is resolved from; it differs from the analysed file after
 *     {@code createRequire(other)}
 */
public record Reference(
    Use use, String target, String anchor, Certainty certainty, int line, int column) {

  /** What the file does with the target. */
  public enum Use {
    REQUIRE,
    IMPORT,
    /** Reads a file as data. */
    READ,
    /** Lists a folder. */
    LIST,
    /** Hands a file or folder to code that may do anything with it, such as run it. */
    HAND_OVER,
    /** As {@link #HAND_OVER}, for a plain string that is only guessed to be a path. */
    LIKELY_PATH,
    /** Holds a string that looks like a file in a package, which counts if that is a dependency. */
    MENTION,
    /** Loads native code in a way that cannot be followed; the target is the loading file. */
    NATIVE,
    /** Reads the package.json of the package or the folder that a specifier names. */
    PACKAGE_JSON,
    /** Fails unless the target exists. Another reference says what the file does with it. */
    EXPECT,
    /** Writes the target, so it need not exist beforehand. */
    WRITE,
    /** Writes a path of which nothing is known. The target is empty. */
    WRITES_UNKNOWN,
    /**
     * Passes on a module's exports. Node reads that module for their names, if the file is
     * imported.
     */
    REEXPORT,
    /** Starts Node with the target as a further export condition. */
    CONDITION,
    /** Makes Node search the target folder for packages, as {@code NODE_PATH} does. */
    SEARCH_PATH,

    /**
     * The patterns that are read at this place are needed only for callers that do not import the
     * file. The target is the place.
     */
    NAMED_BY_IMPORTERS,
    /** Starts a program by its bare name, which a package may have put into node_modules/.bin. */
    COMMAND,
    /** Runs the target as a line for a shell, in the folder of the anchor. */
    COMMAND_LINE,

    /** Takes the path of the program's entry from {@code require.main}. The target is empty. */
    LOCATES_ENTRY,
    /** Opens a path of which not even the beginning is known. The target is empty. */
    OPENS_INPUT,

    /**
     * Takes a path from a property or a list, which code elsewhere may have changed. The target is
     * empty.
     */
    READS_BY_STATE,
    /** The same for the name of a module. */
    LOADS_BY_STATE,
    /**
     * Sets the member that the target names in some object, or with an empty target one of an
     * import.
     */
    CHANGES_MEMBER,
    /** Makes the target the working directory. */
    WORKING_FOLDER,

    /** Sets the environment variable that the target names to another value than was given. */
    CHANGES_ENV,
    /** Starts a worker or a process. Other references at this place say with what. */
    STARTS,
    /** Turns source maps on. The target is empty. */
    SOURCE_MAPS;

    public boolean restsOnState() {
      return this == READS_BY_STATE || this == LOADS_BY_STATE;
    }

    /** Whether code that is out of sight gets the target. */
    public boolean handsOver() {
      return this == HAND_OVER || this == LIKELY_PATH;
    }
  }

  /** How certain it is that the target must exist. */
  public enum Certainty {
    CERTAIN,
    /** Must exist once the function or the branch that loads it runs. */
    ON_DEMAND,
    /** The code copes with its absence. */
    GUARDED,
    /** One of several candidates, or a guess. */
    POSSIBLE,
    /** Is loaded only behind a test for development, such as one of {@code NODE_ENV}. */
    IN_DEVELOPMENT;

    /** Whether the program fails without the target, once it gets to the load. */
    public boolean isNeeded() {
      return this == CERTAIN || this == ON_DEMAND;
    }
  }
}
