package dev.nodetrace.fs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A read-only view of a file tree, addressed by absolute paths and safe to share between threads.
 *
 * <p>Absence is an answer. An exception means a fault, such as a denied permission.
 */
public interface FileTree extends ReadFile, Stat, Readlink, ReadDir {
  /**
   * A shortcut for trees that can answer {@link #stat} and {@link #readlink} with one system call:
   * what is at a path that is certainly not a link. Empty, as by default, means "ask those two".
   */
  default Optional<FileStat> statIfNoLink(Path path) throws IOException {
    return Optional.empty();
  }

  /** A tree made of its four operations. */
  static FileTree of(ReadFile readFile, Stat stat, Readlink readlink, ReadDir readDir) {
    return new FileTree() {
      @Override
      public Optional<byte[]> readFile(Path path) throws IOException {
        return readFile.readFile(path);
      }

      @Override
      public FileStat stat(Path path) throws IOException {
        return stat.stat(path);
      }

      @Override
      public Optional<Path> readlink(Path path) throws IOException {
        return readlink.readlink(path);
      }

      @Override
      public List<String> readDir(Path path) throws IOException {
        return readDir.readDir(path);
      }
    };
  }
}
