/**
 * Lists the files that a Node program needs at run time. Start at {@link dev.nodetrace.NodeTrace}.
 */
@NullMarked
package dev.nodetrace;

import org.jspecify.annotations.NullMarked;
