package dev.nodetrace.cli.internal.check;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A sign, in a run of the packed output, that it may lack something.
 *
 * @param subject an absolute path, or for a module its specifier
 * @param by the file whose code did it, if there is one
 */
record Miss(Kind kind, String subject, @Nullable Path by) {
  enum Kind {
    /** A file that is not there was read or run. */
    ABSENT,
    /** A path that is not there was looked for, as by {@code fs.existsSync(path)}. */
    SOUGHT,
    /** A folder was listed, which may have had more in it. */
    LISTED,
    /** A file was to be written into a folder that is not there. */
    PARENT,
    /** A required module was not found. */
    REQUIRE,
    /** An imported module was not found. */
    IMPORT,
    /** A path of the checkout was used, and was led to the output. */
    CHECKOUT
  }
}
