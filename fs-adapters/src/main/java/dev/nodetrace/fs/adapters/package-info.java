/** Implementations of {@link dev.nodetrace.fs.FileTree}: disk, memory, archives and a cache. */
@NullMarked
package dev.nodetrace.fs.adapters;

import org.jspecify.annotations.NullMarked;
