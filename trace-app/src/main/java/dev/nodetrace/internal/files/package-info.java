/**
 * The traced files: how the tracer reaches them through the hooks, how it names them, and what kind
 * each is.
 */
@NullMarked
package dev.nodetrace.internal.files;

import org.jspecify.annotations.NullMarked;
