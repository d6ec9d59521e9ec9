package dev.nodetrace.fs.adapters;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A tree that lives in memory, for projects that are generated and for tests. */
public final class InMemoryFileTree implements FileTree {
  private final FileSystem memory;
  private final FileTree reader = new DiskFileTree();

  private InMemoryFileTree(Configuration configuration) {
    memory = Jimfs.newFileSystem(configuration);
  }

  /** An empty tree with Unix paths. */
  public static InMemoryFileTree unix() {
    return new InMemoryFileTree(Configuration.unix().toBuilder().setWorkingDirectory("/").build());
  }

  /** An empty tree with Windows paths that ignore case, on {@code C:\} and any further roots. */
  public static InMemoryFileTree windows(String... moreRoots) {
    return new InMemoryFileTree(
        Configuration.windows().toBuilder()
            .setRoots("C:\\", moreRoots)
            .setWorkingDirectory("C:\\")
            .build());
  }

  /** The absolute path with this name in this tree. */
  public Path path(String name) {
    return memory.getPath(name).toAbsolutePath();
  }

  /** Writes a text file, and the folders above it. */
  public InMemoryFileTree file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  /** Writes a file, and the folders above it. */
  public InMemoryFileTree file(String name, byte[] bytes) {
    return create(name, path -> Files.write(path, bytes));
  }

  /** Makes a folder, and the folders above it. */
  public InMemoryFileTree folder(String name) {
    return create(name, Files::createDirectories);
  }

  /** Makes a symbolic link, and the folders above it. */
  public InMemoryFileTree link(String name, String target) {
    return create(name, path -> Files.createSymbolicLink(path, memory.getPath(target)));
  }

  private interface Creation {
    void at(Path path) throws IOException;
  }

  private InMemoryFileTree create(String name, Creation creation) {
    Path path = path(name);
    try {
      Path parent = path.getParent();
      if (parent != null && !Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      creation.at(path);
      return this;
    } catch (IOException fault) {
      throw new UncheckedIOException("cannot create " + name, fault);
    }
  }

  @Override
  public Optional<byte[]> readFile(Path path) throws IOException {
    return reader.readFile(path);
  }

  @Override
  public FileStat stat(Path path) throws IOException {
    return reader.stat(path);
  }

  @Override
  public Optional<Path> readlink(Path path) throws IOException {
    return reader.readlink(path);
  }

  @Override
  public List<String> readDir(Path path) throws IOException {
    return reader.readDir(path);
  }
}
