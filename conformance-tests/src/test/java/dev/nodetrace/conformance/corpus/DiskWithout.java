package dev.nodetrace.conformance.corpus;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The disk, as if one file were not there. */
record DiskWithout(Path hidden) implements FileTree {
  private static final FileTree DISK = new DiskFileTree();

  @Override
  public Optional<byte[]> readFile(Path path) throws IOException {
    return path.equals(hidden) ? Optional.empty() : DISK.readFile(path);
  }

  @Override
  public byte[] readPart(Path path, long offset, int length) throws IOException {
    return path.equals(hidden) ? new byte[0] : DISK.readPart(path, offset, length);
  }

  @Override
  public FileStat stat(Path path) throws IOException {
    return path.equals(hidden) ? FileStat.ABSENT : DISK.stat(path);
  }

  @Override
  public Optional<FileStat> statIfNoLink(Path path) throws IOException {
    return path.equals(hidden) ? Optional.empty() : DISK.statIfNoLink(path);
  }

  @Override
  public Optional<Path> readlink(Path path) throws IOException {
    return DISK.readlink(path);
  }

  @Override
  public List<String> readDir(Path path) throws IOException {
    List<String> names = DISK.readDir(path);
    return path.equals(hidden.getParent())
        ? names.stream().filter(name -> !hidden.endsWith(name)).toList()
        : names;
  }
}
