/**
 * The tracer, which is not for users. Its packages follow the way of a file, and each uses only
 * those before it: {@code options}, {@code files}, {@code git}, {@code settings}, {@code pnp},
 * {@code guesses}, {@code start}, {@code graph}, {@code resolve}, {@code project}, {@code summary},
 * {@code link}, {@code bounds}, {@code review}, {@code result}, {@code walk} and {@code wiring}.
 */
@NullMarked
package dev.nodetrace.internal;

import org.jspecify.annotations.NullMarked;
