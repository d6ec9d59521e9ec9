/**
 * Loads npm packages into GraalJS. Start at {@link dev.nodetrace.graaljs.GraalModules}.
 *
 * <p>GraalJS links and runs ES modules itself, but is never shown a real file. {@code ModuleFinder}
 * resolves each specifier, {@code ImportRewriter} writes the answers into the source, and {@code
 * ServedModules} hands that text to GraalJS. CommonJS is run by runtime.mjs, which reaches Java
 * only through {@code RuntimeHost}.
 */
@NullMarked
package dev.nodetrace.graaljs;

import org.jspecify.annotations.NullMarked;
