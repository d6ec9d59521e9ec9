/**
 * Finds the modules, files and folders that one source names. {@code Analyzer} is the way in. The
 * packages below it, each using only those before it, are {@code api}, {@code syntax}, {@code
 * model}, {@code guesses}, {@code values} and {@code finders}. {@code binary} reads native code,
 * and {@code shell} parses command lines.
 */
@NullMarked
package dev.nodetrace.analyzer.internal;

import org.jspecify.annotations.NullMarked;
