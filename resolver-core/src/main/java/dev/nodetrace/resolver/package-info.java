/**
 * Tells which file a {@code require} or {@code import} means, as Node.js does. Start at {@link
 * dev.nodetrace.resolver.Resolver}.
 */
@NullMarked
package dev.nodetrace.resolver;

import org.jspecify.annotations.NullMarked;
