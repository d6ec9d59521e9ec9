/**
 * The options of a trace, from flags and from nodetrace.json. {@code TraceOption} is the table of
 * them.
 */
@NullMarked
package dev.nodetrace.cli.internal.config;

import org.jspecify.annotations.NullMarked;
