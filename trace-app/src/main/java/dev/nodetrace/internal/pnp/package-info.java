/** What a trace needs to know of Yarn's Plug'n'Play, beyond what the resolver does for it. */
@NullMarked
package dev.nodetrace.internal.pnp;

import org.jspecify.annotations.NullMarked;
