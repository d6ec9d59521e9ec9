package dev.nodetrace.cli.internal.check;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One use of a file or a folder in a recorded run.
 *
 * @param path as it was reached, links included
 * @param by the file whose code did it; null where Node started with it
 */
record Load(Kind kind, Path path, @Nullable Path by) {
  enum Kind {
    /** A file was required or imported. */
    MODULE,
    /** A file was read or run. */
    READ,
    /** A file was looked for and found, as by {@code fs.existsSync(file)}. */
    PROBE,
    /** A folder was looked for and found, or was listed. */
    FOLDER
  }

  boolean isModule() {
    return kind == Kind.MODULE;
  }

  /** Whether the run only learned that it is there. */
  boolean isProbe() {
    return kind == Kind.PROBE || kind == Kind.FOLDER;
  }
}
