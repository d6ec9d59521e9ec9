/**
 * The entry points of the command line, which the launchers name. The rest is under {@code
 * internal}. Each package there uses only those before it: {@code console}, {@code hooks}, {@code
 * config}, {@code output}, {@code check}, {@code rebuild} and {@code commands}.
 */
@NullMarked
package dev.nodetrace.cli;

import org.jspecify.annotations.NullMarked;
