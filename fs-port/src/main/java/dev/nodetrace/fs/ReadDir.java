package dev.nodetrace.fs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Lists a folder. */
@FunctionalInterface
public interface ReadDir {
  /** The names in the folder, sorted. Empty where no folder is. */
  List<String> readDir(Path path) throws IOException;
}
