/**
 * What the user asked for. {@code Setting} has one constant for each option, and the keys of the
 * caches are made from those.
 */
@NullMarked
package dev.nodetrace.internal.options;

import org.jspecify.annotations.NullMarked;
