/**
 * The tracer, which is not for users. Its packages follow the way of a file, and each uses only
 * those before it: {@code options}, {@code files}, {@code pnp}, {@code guesses}, {@code graph},
 * {@code resolve}, {@code summary}, {@code link}, {@code advice}, {@code conventions}, {@code
 * result}, {@code walk} and {@code wiring}.
 */
@NullMarked
package dev.nodetrace.internal;

import org.jspecify.annotations.NullMarked;
