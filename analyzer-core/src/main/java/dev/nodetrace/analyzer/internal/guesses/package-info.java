/**
 * What the analysis assumes without proof, from a name or from the shape of some code. Each guess
 * is one method with a {@link dev.nodetrace.analyzer.internal.guesses.Guess} annotation. The few
 * that work on evaluated values are in {@code values.ValueGuesses}, and those that look at other
 * files are in the tracer's own {@code guesses} package.
 */
@NullMarked
package dev.nodetrace.analyzer.internal.guesses;

import org.jspecify.annotations.NullMarked;
