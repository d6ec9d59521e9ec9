package dev.nodetrace.internal.files;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A tree whose hooks leave the contents of files alone, so that a part of a file can come straight
 * from the source.
 */
public final class PartReadingTree implements FileTree {
  private final FileTree hooked;
  private final FileTree source;

  PartReadingTree(FileTree hooked, FileTree source) {
    this.hooked = hooked;
    this.source = source;
  }

  public FileTree source() {
    return source;
  }

  @Override
  public byte[] readPart(Path path, long offset, int length) throws IOException {
    return source.readPart(path, offset, length);
  }

  @Override
  public Optional<byte[]> readFile(Path path) throws IOException {
    return hooked.readFile(path);
  }

  @Override
  public FileStat stat(Path path) throws IOException {
    return hooked.stat(path);
  }

  @Override
  public Optional<Path> readlink(Path path) throws IOException {
    return hooked.readlink(path);
  }

  @Override
  public List<String> readDir(Path path) throws IOException {
    return hooked.readDir(path);
  }
}
