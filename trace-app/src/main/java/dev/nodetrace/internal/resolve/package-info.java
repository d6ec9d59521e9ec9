/** From a specifier to the files that it may mean, under the options, the aliases and the hooks. */
@NullMarked
package dev.nodetrace.internal.resolve;

import org.jspecify.annotations.NullMarked;
