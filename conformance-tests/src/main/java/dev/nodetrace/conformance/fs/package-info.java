/** The contract of a file tree, as a check that any implementation can be put to. */
@NullMarked
package dev.nodetrace.conformance.fs;

import org.jspecify.annotations.NullMarked;
