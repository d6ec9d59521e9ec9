/**
 * What every command works with: the words that were typed, the terminal, failures and small files.
 */
@NullMarked
package dev.nodetrace.cli.internal.console;

import org.jspecify.annotations.NullMarked;
