package dev.nodetrace.resolver;

import java.nio.file.Path;

/** Decides the format of a file for which neither extension nor package.json does. */
@FunctionalInterface
public interface SyntaxDetector {
  /** Whether the source has syntax that only an ES module may have, such as {@code export}. */
  boolean isModule(Path file, byte[] source);
}
