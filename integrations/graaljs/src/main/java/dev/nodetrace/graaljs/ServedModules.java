package dev.nodetrace.graaljs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.DirectoryStream;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.graalvm.polyglot.io.FileSystem;

/**
 * All the files that GraalJS sees: ES modules that are ready to run, each under one specifier. The
 * paths are only labels for stack traces, and nothing here touches a disk.
 */
final class ServedModules implements FileSystem {
  static final String MIME_TYPE = "application/javascript+module";

  private static final Path ROOT = Path.of("/").toAbsolutePath();

  private final Map<String, Path> paths = new HashMap<>();
  private final Map<Path, byte[]> texts = new HashMap<>();

  /** Makes {@code import specifier} load this text. */
  void serve(String specifier, String text) {
    texts.put(paths.computeIfAbsent(specifier, this::newPath), text.getBytes(UTF_8));
  }

  /** A path that resembles the specifier, and is valid on every system. */
  private Path newPath(String specifier) {
    String name = specifier.replaceFirst("^file:/*", "").replaceAll("[^\\w./@+%-]", "_");
    Path path = ROOT.resolve(name).normalize();
    while (texts.containsKey(path)) {
      path = Path.of(path + "~");
    }
    return path;
  }

  @Override
  public String getMimeType(Path path) {
    return MIME_TYPE;
  }

  @Override
  public Path parsePath(URI uri) {
    return paths.getOrDefault(uri.toString(), ROOT);
  }

  @Override
  public Path parsePath(String text) {
    Path served = paths.get(text);
    return served == null ? Path.of(text) : served;
  }

  @Override
  public void checkAccess(Path path, Set<? extends AccessMode> modes, LinkOption... options)
      throws IOException {
    textAt(path);
    if (!Set.of(AccessMode.READ).containsAll(modes)) {
      throw denied(path);
    }
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    if (!Set.of(StandardOpenOption.READ).containsAll(options)) {
      throw denied(path);
    }
    return new BytesChannel(textAt(path));
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String names, LinkOption... options)
      throws IOException {
    long size = textAt(path).length;
    return Map.of(
        "size", size, "isRegularFile", true, "isDirectory", false, "isSymbolicLink", false);
  }

  @Override
  public Path toAbsolutePath(Path path) {
    return ROOT.resolve(path);
  }

  @Override
  public Path toRealPath(Path path, LinkOption... options) {
    return toAbsolutePath(path);
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path folder, DirectoryStream.Filter<? super Path> filter) throws IOException {
    throw denied(folder);
  }

  @Override
  public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
    throw denied(folder);
  }

  @Override
  public void delete(Path path) throws IOException {
    throw denied(path);
  }

  private byte[] textAt(Path path) throws NoSuchFileException {
    byte[] text = texts.get(path);
    if (text == null) {
      throw new NoSuchFileException(path.toString());
    }
    return text;
  }

  private static AccessDeniedException denied(Path path) {
    return new AccessDeniedException(path.toString());
  }
}
