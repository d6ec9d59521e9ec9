/**
 * Goes from the entries to every file that they need. {@code Tracer} is one trace from start to
 * end, and {@code FileProcessor} is what happens to each file.
 */
@NullMarked
package dev.nodetrace.internal.walk;

import org.jspecify.annotations.NullMarked;
