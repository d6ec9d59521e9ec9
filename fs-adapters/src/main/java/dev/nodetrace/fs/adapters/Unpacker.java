package dev.nodetrace.fs.adapters;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Puts the entries of an archive below a root, and refuses those that lead out of it. As with tar,
 * a later entry replaces an earlier one of its name.
 */
final class Unpacker {
  static final int USUAL_FILE_MODE = 0644;
  static final int USUAL_FOLDER_MODE = 0755;

  /** Linux allows no longer path or target of a link. */
  static final int MAX_NAME_LENGTH = 4095;

  private final Path root;
  private final ArchiveLimits limits;
  private final Set<Path> links = new LinkedHashSet<>();
  private final byte[] buffer = new byte[1 << 16];
  private long bytes;
  private long entries;

  Unpacker(Path root, ArchiveLimits limits) throws IOException {
    this.root = Files.createDirectory(root);
    this.limits = limits;
    setMode(root, USUAL_FOLDER_MODE);
  }

  void folder(String name, int mode) throws IOException {
    Path folder = pathOf(name);
    if (Files.isDirectory(folder, NOFOLLOW_LINKS)) {
      count(0, 1);
    } else {
      Files.createDirectory(vacate(name));
    }
    // Some old npm packages have folders that not even their owner could enter.
    setMode(folder, mode | 0700);
  }

  /** The size is the one that the archive states. Content of another size is refused. */
  void file(String name, int mode, long size, InputStream content) throws IOException {
    Path file = vacate(name);
    count(size, 0);
    long left = size;
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int read; left >= 0 && (read = content.read(buffer)) >= 0; left -= read) {
        out.write(buffer, 0, read);
      }
    }
    if (left != 0) {
      throw refusal(name, "does not have the size that is stated for it");
    }
    setMode(file, mode | 0400);
  }

  void symbolicLink(String name, String target) throws IOException {
    if (target.isEmpty() || target.length() > MAX_NAME_LENGTH || target.contains("\0")) {
      throw refusal(name, "is a link whose target is no path");
    }
    Path link = vacate(name);
    Path fromRoot = root.relativize(link).resolveSibling(target).normalize();
    if (fromRoot.isAbsolute() || fromRoot.startsWith("..")) {
      throw refusal(name, "is a link that leads out of it, to " + target);
    }
    count(target.length(), 0);
    links.add(Files.createSymbolicLink(link, root.getFileSystem().getPath(target)));
  }

  void hardLink(String name, String earlierName) throws IOException {
    Path earlier = pathOf(earlierName);
    if (!Files.isRegularFile(earlier, NOFOLLOW_LINKS)) {
      throw refusal(name, "is a hard link to " + earlierName + ", which is no earlier file");
    }
    // tar writes a file that it is given twice as a link to itself.
    if (earlier.equals(pathOf(name))) {
      count(0, 1);
    } else {
      count(Files.size(earlier), 0);
      Files.createLink(vacate(name), earlier);
    }
  }

  /** A target that looks harmless can lead out through other links, so this comes after all. */
  void refuseLinksThatLeadOut() throws IOException {
    for (Path link : links) {
      if (Files.exists(link) && !link.toRealPath().startsWith(root)) {
        throw refusal(
            root.relativize(link).toString(),
            "is a link that leads out of it, to " + Files.readSymbolicLink(link));
      }
    }
  }

  private Path pathOf(String name) throws IOException {
    if (name.length() > MAX_NAME_LENGTH) {
      throw refusal(
          name.substring(0, 60) + "...", "has more than " + MAX_NAME_LENGTH + " characters");
    }
    // A backslash or a drive would lead out wherever the files are later written on Windows.
    if (name.matches("(?s)([A-Za-z]:)?[/\\\\].*")
        || List.of(name.split("[/\\\\]", -1)).contains("..")) {
      throw refusal(name, "leads out of it");
    }
    return root.resolve(name).normalize();
  }

  /** Counts an entry, and gives its place, with the folders above it made and nothing in it. */
  private Path vacate(String name) throws IOException {
    Path path = pathOf(name);
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      throw refusal(name, "has the name of a folder");
    }
    Path folder = root;
    for (Path step : root.relativize(Objects.requireNonNull(path.getParent()))) {
      folder = folder.resolve(step);
      if (!Files.exists(folder, NOFOLLOW_LINKS)) {
        count(0, 1);
        setMode(Files.createDirectory(folder), USUAL_FOLDER_MODE);
      } else if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
        throw refusal(name, "lies below " + root.relativize(folder) + ", which is no folder");
      }
    }
    count(0, 1);
    Files.deleteIfExists(path);
    return path;
  }

  private void count(long moreBytes, int moreEntries) throws IOException {
    bytes += moreBytes;
    entries += moreEntries;
    limits.refuseIfPast(bytes, entries);
  }

  private static void setMode(Path path, int mode) throws IOException {
    Set<PosixFilePermission> permissions = EnumSet.noneOf(PosixFilePermission.class);
    // The constants are declared in the order of the bits, from the owner's right to read on.
    int bit = 0400;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      if ((mode & bit) != 0) {
        permissions.add(permission);
      }
      bit >>= 1;
    }
    Files.setPosixFilePermissions(path, permissions);
  }

  static IOException refusal(String name, String cause) {
    return new IOException("the entry " + name + " " + cause);
  }
}
