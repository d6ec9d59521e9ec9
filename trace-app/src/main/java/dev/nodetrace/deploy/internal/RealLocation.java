package dev.nodetrace.deploy.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds where an output lies, or will lie. */
public final class RealLocation {
  private RealLocation() {}

  /** Follows links in the folders above a path, but not in its last name. */
  public static Path of(Path output) throws IOException {
    Path path = output.toAbsolutePath().normalize();
    Path parent = path.getParent();
    if (parent == null) {
      return path;
    }
    Path location =
        (Files.exists(parent) ? parent.toRealPath() : of(parent)).resolve(path.getFileName());
    // A disk that ignores case knows the name by another spelling.
    return Files.exists(location) && !Files.isSymbolicLink(location)
        ? location.toRealPath()
        : location;
  }
}
