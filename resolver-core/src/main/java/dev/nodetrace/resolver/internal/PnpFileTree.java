package dev.nodetrace.resolver.internal;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A tree with the two kinds of path that Yarn's Plug'n'Play makes up. Every other path goes
 * straight to the source, and an archive itself stays a file.
 *
 * <ul>
 *   <li>{@code ms.zip/node_modules/ms/index.js} is a file in an archive.
 *   <li>{@code a/b/__virtual__/HASH/1/c} is another name for {@code a/c}: the number says how many
 *       folders to go up. A package has one such name for each set of peers that it is given.
 * </ul>
 */
public final class PnpFileTree implements FileTree {
  /** The name of the folder that virtual paths lead through. */
  public static final String VIRTUAL = "__virtual__";

  /** A real path, and the name within it if it is an archive that the path leads into. */
  private record Place(Path real, @Nullable String entry) {}

  private final FileTree source;
  private final Map<Path, ZipArchive> archives = new ConcurrentHashMap<>();

  public PnpFileTree(FileTree source) {
    this.source = source;
  }

  /**
   * Whether a path could be made up, by its text alone. It is false for nearly all that are not.
   */
  public static boolean mayBeMadeUp(String path) {
    return path.contains(".zip") || path.contains(VIRTUAL);
  }

  /** The real file or folder behind a path. For a path into an archive, that is the archive. */
  public Path stored(Path path) throws IOException {
    return placeOf(path).real();
  }

  /** The path that a virtual one is another name for. Any other path is given back. */
  public Path withoutVirtual(Path path) throws IOException {
    int at = virtualIndex(path);
    int steps = at < 0 || at + 2 >= path.getNameCount() ? -1 : number(path.getName(at + 2));
    if (steps < 0) {
      return path;
    }
    Path folder = firstNames(path, at);
    for (; steps > 0 && folder.getParent() != null; steps--) {
      folder = folder.getParent();
    }
    return at + 3 == path.getNameCount()
        ? folder
        : withoutVirtual(folder.resolve(path.subpath(at + 3, path.getNameCount())));
  }

  /** Forgets what the archives hold. */
  public void purge() {
    archives.clear();
  }

  @Override
  public Optional<byte[]> readFile(Path path) throws IOException {
    Place place = placeOf(path);
    return place.entry() == null
        ? source.readFile(place.real())
        : archive(place.real()).read(place.entry());
  }

  @Override
  public byte[] readPart(Path path, long offset, int length) throws IOException {
    Place place = placeOf(path);
    return place.entry() == null
        ? source.readPart(place.real(), offset, length)
        : FileTree.super.readPart(path, offset, length);
  }

  @Override
  public FileStat stat(Path path) throws IOException {
    Place place = placeOf(path);
    return place.entry() == null
        ? source.stat(place.real())
        : archive(place.real()).stat(place.entry());
  }

  @Override
  public Optional<FileStat> statIfNoLink(Path path) throws IOException {
    return mayBeMadeUp(path.toString()) ? Optional.empty() : source.statIfNoLink(path);
  }

  @Override
  public Optional<Path> readlink(Path path) throws IOException {
    Place place = placeOf(path);
    return place.entry() == null ? source.readlink(place.real()) : Optional.empty();
  }

  @Override
  public List<String> readDir(Path path) throws IOException {
    Place place = placeOf(path);
    return place.entry() == null
        ? source.readDir(place.real())
        : archive(place.real()).list(place.entry());
  }

  private Place placeOf(Path path) throws IOException {
    if (!mayBeMadeUp(path.toString())) {
      return new Place(path, null);
    }
    Path real = withoutVirtual(path);
    for (int i = 1; i < real.getNameCount(); i++) {
      if (real.getName(i).toString().equals("node_modules")
          && real.getName(i - 1).toString().endsWith(".zip")
          && source.stat(firstNames(real, i)).isFile()) {
        String entry = real.subpath(i, real.getNameCount()).toString();
        return new Place(
            firstNames(real, i), entry.replace(real.getFileSystem().getSeparator(), "/"));
      }
    }
    return new Place(real, null);
  }

  /** Where the virtual folder is among the names, or -1. A real folder of that name is not one. */
  private int virtualIndex(Path path) throws IOException {
    for (int i = 0; i < path.getNameCount(); i++) {
      if (path.getName(i).toString().equals(VIRTUAL)
          && !source.stat(firstNames(path, i + 1)).exists()) {
        return i;
      }
    }
    return -1;
  }

  private ZipArchive archive(Path file) throws IOException {
    ZipArchive archive = archives.get(file);
    if (archive == null) {
      archive = new ZipArchive(source, file);
      archives.put(file, archive);
    }
    return archive;
  }

  private static Path firstNames(Path path, int count) {
    Path root = Objects.requireNonNull(path.getRoot());
    return count == 0 ? root : root.resolve(path.subpath(0, count));
  }

  /** Negative for a name that is no count of steps. */
  private static int number(Path name) {
    try {
      return Integer.parseInt(name.toString());
    } catch (NumberFormatException noNumber) {
      return -1;
    }
  }
}
