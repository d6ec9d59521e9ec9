/**
 * Tells which functions are as an earlier build left them, without tracing them. {@code
 * RecordingTree} notes all that a build learns of the disk, and {@code Rebuild} asks it all again.
 */
@NullMarked
package dev.nodetrace.cli.internal.rebuild;

import org.jspecify.annotations.NullMarked;
