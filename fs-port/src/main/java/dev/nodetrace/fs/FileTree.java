package dev.nodetrace.fs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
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

  /**
   * Up to {@code length} bytes of a file from an offset on, and none if there is no such file. By
   * default it reads the whole file, so a tree that may hold huge binaries should do better.
   */
  default byte[] readPart(Path path, long offset, int length) throws IOException {
    byte[] all = readFile(path).orElse(new byte[0]);
    return Arrays.copyOfRange(
        all, (int) Math.min(offset, all.length), (int) Math.min(offset + length, all.length));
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
