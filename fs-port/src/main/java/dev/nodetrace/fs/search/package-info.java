/**
 * Finds files by walking up or down a file tree. Start at {@link dev.nodetrace.fs.search.Search}.
 */
@NullMarked
package dev.nodetrace.fs.search;

import org.jspecify.annotations.NullMarked;
