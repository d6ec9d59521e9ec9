/**
 * Bundles what a trace shows to be safe to bundle. {@code Pins} decides which files must stay
 * files. {@code Stage} copies the others with each specifier replaced, so that esbuild resolves
 * nothing, and {@code Bundler} puts what esbuild makes of them into the layout. Names here start
 * with a slash that stands for the base, or for the root of the output.
 */
@NullMarked
package dev.nodetrace.deploy.internal.bundle;

import org.jspecify.annotations.NullMarked;
