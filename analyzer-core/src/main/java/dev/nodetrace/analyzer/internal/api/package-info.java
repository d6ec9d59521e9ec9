/**
 * What the analysis knows of the functions and modules that Node and JavaScript provide. {@link
 * dev.nodetrace.analyzer.internal.api.NodeFunction} is the one table of them.
 */
@NullMarked
package dev.nodetrace.analyzer.internal.api;

import org.jspecify.annotations.NullMarked;
