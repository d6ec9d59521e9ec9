/**
 * What goes into an analysis and what comes out of it, and the helpers for paths that the analyzer
 * and the tracer share. Paths are strings, absolute and with forward slashes.
 */
@NullMarked
package dev.nodetrace.analyzer.internal.model;

import org.jspecify.annotations.NullMarked;
