package dev.nodetrace.fs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a symbolic link. */
@FunctionalInterface
public interface Readlink {
  /** The link's target as written, or empty where the path is not a link. */
  Optional<Path> readlink(Path path) throws IOException;
}
