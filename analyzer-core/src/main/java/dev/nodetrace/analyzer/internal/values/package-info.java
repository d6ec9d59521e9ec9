/**
 * Works out the values of expressions, without running them and only where a finder asks. {@code
 * Evaluator} goes backwards from an expression to the values that it may have. {@code ForwardFlow}
 * goes forwards from a value to its uses. They call each other, so this is one package. {@code
 * Budget} limits both.
 */
@NullMarked
package dev.nodetrace.analyzer.internal.values;

import org.jspecify.annotations.NullMarked;
