/** Source bytes to a syntax tree with scopes. Reads programs; does not validate them. */
@NullMarked
package dev.nodetrace.analyzer.internal.syntax;

import org.jspecify.annotations.NullMarked;
