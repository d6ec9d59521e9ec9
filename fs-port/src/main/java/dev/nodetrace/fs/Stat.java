package dev.nodetrace.fs;

import java.io.IOException;
import java.nio.file.Path;

/** Tells what is at a path. */
@FunctionalInterface
public interface Stat {
  /** Follows links. A dangling or cyclic link is {@link FileStat#ABSENT}. */
  FileStat stat(Path path) throws IOException;
}
