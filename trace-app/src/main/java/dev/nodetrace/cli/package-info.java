/** The command line. Each command is one class, listed in {@code Commands}. */
@NullMarked
package dev.nodetrace.cli;

import org.jspecify.annotations.NullMarked;
