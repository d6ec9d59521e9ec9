/** Turns a finished walk into the lists, reasons and warnings that the user gets. */
@NullMarked
package dev.nodetrace.internal.result;

import org.jspecify.annotations.NullMarked;
