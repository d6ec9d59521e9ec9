/** Records what a real run loads, and compares that with a trace. */
@NullMarked
package dev.nodetrace.cli.internal.check;

import org.jspecify.annotations.NullMarked;
