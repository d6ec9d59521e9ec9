/**
 * What git would commit, worked out from the ignore files and the index, with no git process.
 *
 * <p>Git compares bytes. So within this package a name or a pattern is a string with one character
 * for each byte.
 */
@NullMarked
package dev.nodetrace.internal.git;

import org.jspecify.annotations.NullMarked;
