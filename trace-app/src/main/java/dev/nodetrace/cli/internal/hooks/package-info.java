/** Runs the JavaScript hooks of {@code --hooks} in Rhino. */
@NullMarked
package dev.nodetrace.cli.internal.hooks;

import org.jspecify.annotations.NullMarked;
