/**
 * What the tracer assumes without proof about files and folders, from their names and contents. The
 * guesses about source code are in the analyzer.
 */
@NullMarked
package dev.nodetrace.internal.guesses;

import org.jspecify.annotations.NullMarked;
