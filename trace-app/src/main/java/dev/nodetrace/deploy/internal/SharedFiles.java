package dev.nodetrace.deploy.internal;

import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.CachingFileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The traced files as the outputs of one build see them. A file that many outputs hold is looked at
 * and compressed once. Safe to share between threads.
 */
public final class SharedFiles implements FileTree {
  private final FileTree source;
  private final FileTree tree;
  private final AtomicLong room;
  private final Map<Path, Optional<PosixFileAttributes>> attributes = new ConcurrentHashMap<>();
  private final Map<Path, FutureTask<Deflated>> deflated = new ConcurrentHashMap<>();
  private volatile boolean hasClosedFolder;

  /** Keeps compressed files until they take so many bytes. Those that come later are not kept. */
  public SharedFiles(FileTree tree, long maxKeptBytes) {
    this.source = tree;
    this.tree = new CachingFileTree(tree);
    this.room = new AtomicLong(maxKeptBytes);
  }

  public FileTree source() {
    return source;
  }

  /** Empty where the disk has no such file, or has no modes. */
  public Optional<PosixFileAttributes> attributesOf(Path onDisk) throws IOException {
    Optional<PosixFileAttributes> known = attributes.get(onDisk);
    if (known == null) {
      PosixFileAttributeView view =
          Files.getFileAttributeView(onDisk, PosixFileAttributeView.class);
      known =
          view == null || !Files.exists(onDisk)
              ? Optional.empty()
              : Optional.of(view.readAttributes());
      if (known.isPresent()
          && known.get().isDirectory()
          && !known.get().permissions().containsAll(Set.of(OTHERS_READ, OTHERS_EXECUTE))) {
        hasClosedFolder = true;
      }
      attributes.put(onDisk, known);
    }
    return known;
  }

  /** Whether any folder that was asked about cannot be read and entered by other users. */
  public boolean hasClosedFolder() {
    return hasClosedFolder;
  }

  /** The work of compressing a file. Whoever runs it first does it for all. */
  public FutureTask<Deflated> compression(Path file, Callable<byte[]> content) {
    return deflated.computeIfAbsent(
        file,
        unused ->
            new FutureTask<>(
                () -> {
                  Deflated result = Deflated.of(content.call());
                  if (room.addAndGet(-result.compressedSize()) < 0) {
                    deflated.remove(file);
                  }
                  return result;
                }));
  }

  @Override
  public Optional<byte[]> readFile(Path path) throws IOException {
    return tree.readFile(path);
  }

  @Override
  public byte[] readPart(Path path, long offset, int length) throws IOException {
    return tree.readPart(path, offset, length);
  }

  @Override
  public FileStat stat(Path path) throws IOException {
    return tree.stat(path);
  }

  @Override
  public Optional<Path> readlink(Path path) throws IOException {
    return tree.readlink(path);
  }

  @Override
  public List<String> readDir(Path path) throws IOException {
    return tree.readDir(path);
  }
}
