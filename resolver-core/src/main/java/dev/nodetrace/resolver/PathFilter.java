package dev.nodetrace.resolver;

import java.nio.file.Path;
import java.util.Optional;

/** Redirects a path inside a package, before extensions are tried. */
@FunctionalInterface
public interface PathFilter {
  /**
   * The path to try first, relative to the package's folder, or empty to leave it.
   *
   * @param packageFile the package's package.json
   * @param relativePath the path asked for, such as {@code lib/a}
   */
  Optional<String> apply(Path packageFile, String relativePath);
}
