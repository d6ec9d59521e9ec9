/**
 * Works out which programs a shell script may run, and with which words and variables. It takes
 * both ways where the run decides, so a variable has a set of values.
 *
 * <p>A value has a hole for what is unknown: {@code Scope.OUTSIDE} for a variable of the place
 * where the script runs, and {@code Scope.COMPUTED} for what a program prints.
 */
@NullMarked
package dev.nodetrace.internal.start.shell;

import org.jspecify.annotations.NullMarked;
