/** JSON reading that the other modules share. Not part of the API. */
@NullMarked
package dev.nodetrace.resolver.internal;

import org.jspecify.annotations.NullMarked;
