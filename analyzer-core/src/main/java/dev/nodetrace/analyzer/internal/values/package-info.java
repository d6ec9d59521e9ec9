/**
 * Evaluates expressions on demand. {@link dev.nodetrace.analyzer.internal.values.Evaluator} works
 * backwards from a use to the values that can arrive there; {@link
 * dev.nodetrace.analyzer.internal.values.Flow} works forwards from a value to its uses.
 */
@NullMarked
package dev.nodetrace.analyzer.internal.values;

import org.jspecify.annotations.NullMarked;
