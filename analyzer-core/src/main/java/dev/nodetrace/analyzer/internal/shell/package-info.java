/** Parses the language of a POSIX shell, and the forms of bash that start scripts often use. */
@NullMarked
package dev.nodetrace.analyzer.internal.shell;

import org.jspecify.annotations.NullMarked;
