/**
 * Finds and reads package.json files, installed packages and workspaces. Start at {@link
 * dev.nodetrace.resolver.packages.Packages}.
 */
@NullMarked
package dev.nodetrace.resolver.packages;

import org.jspecify.annotations.NullMarked;
