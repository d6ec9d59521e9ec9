/** Shows a result. {@code PrintFormat} is the table of the formats of {@code print}. */
@NullMarked
package dev.nodetrace.cli.internal.output;

import org.jspecify.annotations.NullMarked;
