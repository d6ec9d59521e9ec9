/** From a source file to its summary: the modules, files and folders that it needs. */
@NullMarked
package dev.nodetrace.analyzer.internal;

import org.jspecify.annotations.NullMarked;
