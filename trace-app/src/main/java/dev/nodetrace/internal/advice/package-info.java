/**
 * Decides, once the walk is over, which problems are worth a warning. For a blind spot it finds the
 * unlisted files and packages that could be meant, and the flag that adds them.
 */
@NullMarked
package dev.nodetrace.internal.advice;

import org.jspecify.annotations.NullMarked;
