package dev.nodetrace.resolver;

import java.nio.file.Path;
import java.util.List;

/**
 * What must be deployed beside the file itself for Node to reach the same answer.
 *
 * @param links the symbolic links on the way to the file and to the package files, each named by
 *     its own real location
 * @param packageFiles the real paths of the package.json files that took part in the answer, and of
 *     the Plug'n'Play manifest if one did
 */
public record Trail(List<Path> links, List<Path> packageFiles) {
  /** No links and no package files. */
  public static final Trail NONE = new Trail(List.of(), List.of());

  /** Copies the lists. */
  public Trail {
    links = List.copyOf(links);
    packageFiles = List.copyOf(packageFiles);
  }
}
