/** The tracer: walks the graph of files, joining the analyzer to the resolver. Not for users. */
@NullMarked
package dev.nodetrace.internal;

import org.jspecify.annotations.NullMarked;
