/** What one file needs, as edges to other files, and which files import which. */
@NullMarked
package dev.nodetrace.internal.graph;

import org.jspecify.annotations.NullMarked;
