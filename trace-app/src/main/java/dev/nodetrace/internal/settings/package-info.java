/**
 * The strings in a file of settings. Each format has its own class, so that its parser is loaded
 * only for a file of that format.
 */
@NullMarked
package dev.nodetrace.internal.settings;

import org.jspecify.annotations.NullMarked;
