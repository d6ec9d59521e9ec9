/**
 * One class for each command. {@code Commands} lists them, and the help and completion follow from
 * that.
 */
@NullMarked
package dev.nodetrace.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
