/**
 * Tells which file a {@code require} or {@code import} means, as Node.js does. Start at {@link
 * dev.nodetrace.resolver.Resolver}.
 *
 * <p>The steps are package-private, which is why this is one package. {@code Lookup} answers one
 * request. It goes through {@code Rewrites} for aliases and the like, and then through {@code
 * CommonJs} or {@code Esm}, which follow Node's algorithms. {@code PackageMaps} reads {@code
 * exports} and {@code imports}, and {@code Location} is a path with what is known of it.
 */
@NullMarked
package dev.nodetrace.resolver;

import org.jspecify.annotations.NullMarked;
