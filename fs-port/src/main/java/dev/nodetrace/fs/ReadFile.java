package dev.nodetrace.fs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** Reads a file. */
@FunctionalInterface
public interface ReadFile {
  /**
   * The file's bytes, or empty where no file is (a folder is no file). Callers must not alter them.
   */
  Optional<byte[]> readFile(Path path) throws IOException;
}
