/**
 * Utilities for JavaScript modules: what a source imports and exports, the paths and URLs of
 * modules, and {@link dev.nodetrace.modules.ModuleLoader}, the one class that runs them.
 */
@NullMarked
package dev.nodetrace.modules;

import org.jspecify.annotations.NullMarked;
