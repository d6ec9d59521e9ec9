/**
 * Turns the references in a file's summary into edges to real files: modules, data files, the
 * contents of folders and native libraries.
 */
@NullMarked
package dev.nodetrace.internal.link;

import org.jspecify.annotations.NullMarked;
