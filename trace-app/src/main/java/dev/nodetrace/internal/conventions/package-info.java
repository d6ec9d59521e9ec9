/**
 * Adds the project's own files that frameworks find by convention, which only shows once the whole
 * program is known.
 */
@NullMarked
package dev.nodetrace.internal.conventions;

import org.jspecify.annotations.NullMarked;
