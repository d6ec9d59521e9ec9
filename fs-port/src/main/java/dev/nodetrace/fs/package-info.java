/** The file system as nodetrace sees it, and the searches that are built on it alone. */
@NullMarked
package dev.nodetrace.fs;

import org.jspecify.annotations.NullMarked;
