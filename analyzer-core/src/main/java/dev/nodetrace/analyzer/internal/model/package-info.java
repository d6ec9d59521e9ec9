/** What goes into an analysis and what comes out. Paths are absolute, with forward slashes. */
@NullMarked
package dev.nodetrace.analyzer.internal.model;

import org.jspecify.annotations.NullMarked;
