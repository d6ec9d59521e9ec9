/** Puts the tracer together with Dagger, and decides how long each part and its caches live. */
@NullMarked
package dev.nodetrace.internal.wiring;

import org.jspecify.annotations.NullMarked;
