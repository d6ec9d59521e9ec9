/** Gets a file's summary from the analyzer, or from a cache in memory or on disk. */
@NullMarked
package dev.nodetrace.internal.summary;

import org.jspecify.annotations.NullMarked;
