/**
 * Where each traced file goes in a deployment. {@code ListedLayout} keeps the project's own layout,
 * and {@code Hoisting} makes one without links out of it. Names here start with a slash that stands
 * for the base, or for the root of the output.
 */
@NullMarked
package dev.nodetrace.deploy.internal.layout;

import org.jspecify.annotations.NullMarked;
