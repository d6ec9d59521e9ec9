/** What both parts of the kit use. It may change in any release. */
@NullMarked
package dev.nodetrace.conformance.internal;

import org.jspecify.annotations.NullMarked;
