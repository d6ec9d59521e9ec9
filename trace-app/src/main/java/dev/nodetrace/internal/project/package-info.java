/**
 * Knows the user's checkout and its production install: of what kind a file is, which packages a
 * deployment has, and so which edges a walk may take.
 */
@NullMarked
package dev.nodetrace.internal.project;

import org.jspecify.annotations.NullMarked;
