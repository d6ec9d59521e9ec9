/**
 * Compares a resolver with Node. Start at {@link dev.nodetrace.conformance.resolver.ResolverSuite}.
 */
@NullMarked
package dev.nodetrace.conformance.resolver;

import org.jspecify.annotations.NullMarked;
