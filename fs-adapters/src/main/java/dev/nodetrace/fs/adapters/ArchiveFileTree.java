package dev.nodetrace.fs.adapters;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * The files of a zip, tar or gzipped tar archive, with their links and modes. They are unpacked
 * into memory at once, so a damaged archive is refused when it is opened.
 *
 * <p>The paths below {@link #root()} belong to a file system of their own, on which {@link Files}
 * works too. It needs Jimfs and Commons Compress.
 */
public final class ArchiveFileTree implements FileTree, Closeable {
  private static final long MAX_BYTES = 1L << 30;
  private static final int MAX_ENTRIES = 200_000;

  /** Each file takes a whole number of blocks, and most files of a package are small. */
  private static final int BLOCK_BYTES = 512;

  private final Path root;
  private final FileTree reader = new DiskFileTree();

  private ArchiveFileTree(Path root) {
    this.root = root;
  }

  /** Opens an archive that unpacks to at most 1 GiB and 200,000 files, folders and links. */
  public static ArchiveFileTree open(Path archive) throws IOException {
    return open(archive, MAX_BYTES, MAX_ENTRIES);
  }

  /**
   * Opens an archive with other limits. Its first bytes tell its format.
   *
   * @throws IOException that names the archive and the cause, if it is damaged, is past a limit,
   *     would take more than half of the JVM's heap, or has an entry or a link that leads out of it
   */
  public static ArchiveFileTree open(Path archive, long maxBytes, int maxEntries)
      throws IOException {
    ArchiveLimits limits = new ArchiveLimits(maxBytes, maxEntries);
    FileSystem memory =
        Jimfs.newFileSystem(
            Configuration.unix().toBuilder()
                .setWorkingDirectory("/")
                .setAttributeViews("posix")
                .setBlockSize(BLOCK_BYTES)
                .setMaxSize(Runtime.getRuntime().maxMemory())
                .build());
    try {
      Path root = memory.getPath("/archive");
      unpack(archive, new Unpacker(root, limits), limits);
      return new ArchiveFileTree(root);
    } catch (IOException | IllegalArgumentException fault) {
      memory.close();
      String cause = fault instanceof EOFException ? "it is cut short" : fault.getMessage();
      throw new IOException("cannot open the archive " + archive + ": " + cause, fault);
    }
  }

  private static void unpack(Path archive, Unpacker unpacker, ArchiveLimits limits)
      throws IOException {
    if (!Files.isRegularFile(archive)) {
      throw new IOException(Files.exists(archive) ? "it is not a file" : "it does not exist");
    }
    if (!Files.isReadable(archive)) {
      throw new IOException("permission denied");
    }
    String start;
    try (InputStream in = Files.newInputStream(archive)) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    }
    // A zip begins with its first entry, or with its end if it has none.
    if (start.equals("504b0304") || start.equals("504b0506")) {
      ZipEntries.unpack(archive, unpacker, limits);
    } else {
      TarEntries.unpack(archive, start.startsWith("1f8b"), unpacker);
    }
    unpacker.refuseLinksThatLeadOut();
  }

  /** The folder that holds the entries. An {@code npm pack} has its files in {@code package}. */
  public Path root() {
    return root;
  }

  @Override
  public Optional<byte[]> readFile(Path path) throws IOException {
    return reader.readFile(path);
  }

  @Override
  public byte[] readPart(Path path, long offset, int length) throws IOException {
    return reader.readPart(path, offset, length);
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

  /** Ends the file system. Neither the tree nor its paths can be read afterwards. */
  @Override
  public void close() throws IOException {
    root.getFileSystem().close();
  }
}
