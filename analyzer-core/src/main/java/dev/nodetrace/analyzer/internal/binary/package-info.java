/** Reads the headers of native addons and shared libraries. */
@NullMarked
package dev.nodetrace.analyzer.internal.binary;

import org.jspecify.annotations.NullMarked;
