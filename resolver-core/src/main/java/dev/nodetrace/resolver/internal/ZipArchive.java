package dev.nodetrace.resolver.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/**
 * The files in a zip archive. Only the table of contents is held, and a file is read when it is
 * asked for. Names have forward slashes, and none at either end.
 */
final class ZipArchive {
  private static final int END_MARK = 0x06054b50;
  private static final int END_BYTES = 22;
  private static final int MAX_COMMENT_BYTES = 0xFFFF;
  private static final int ZIP64_LOCATOR_MARK = 0x07064b50;
  private static final int ZIP64_LOCATOR_BYTES = 20;
  private static final int ZIP64_END_BYTES = 56;
  private static final int ENTRY_MARK = 0x02014b50;
  private static final int ENTRY_BYTES = 46;
  private static final int HEADER_BYTES = 30;
  private static final int STORED = 0;
  private static final int DEFLATED = 8;

  /** A damaged archive may claim any size, so nothing larger is read into memory. */
  private static final int MAX_READ_BYTES = 256 << 20;

  /** No path is longer. Each folder in a name is held by its whole path, which adds up. */
  private static final int MAX_NAME_BYTES = 4096;

  private record Entry(int method, int checksum, long packedSize, long size, long offset) {}

  private final FileTree files;
  private final Path archive;
  private final Map<String, Entry> entries = new HashMap<>();
  private final Map<String, SortedSet<String>> folders = new HashMap<>();

  ZipArchive(FileTree files, Path archive) throws IOException {
    this.files = files;
    this.archive = archive;
    ByteBuffer table = tableOfContents();
    for (int at = 0; at < table.limit(); ) {
      at = addEntry(table, at);
    }
  }

  FileStat stat(String name) {
    Entry entry = entries.get(name);
    if (entry != null) {
      return FileStat.file(entry.size());
    }
    return folders.containsKey(name) ? FileStat.DIRECTORY : FileStat.ABSENT;
  }

  List<String> list(String folder) {
    SortedSet<String> names = folders.get(folder);
    return names == null ? List.of() : List.copyOf(names);
  }

  Optional<byte[]> read(String name) throws IOException {
    Entry entry = entries.get(name);
    if (entry == null) {
      return Optional.empty();
    }
    if (entry.size() > MAX_READ_BYTES || (entry.method() != STORED && entry.method() != DEFLATED)) {
      throw new FileSystemException(
          archive.toString(), null, name + " is too large, or packed in an unknown way");
    }
    ByteBuffer header = bytesAt(entry.offset(), HEADER_BYTES);
    long start = entry.offset() + HEADER_BYTES + header.getChar(26) + header.getChar(28);
    byte[] packed = bytesAt(start, entry.packedSize()).array();
    byte[] bytes = entry.method() == STORED ? packed : inflate(packed, (int) entry.size());
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    if (bytes.length != entry.size() || (int) checksum.getValue() != entry.checksum()) {
      throw damaged();
    }
    return Optional.of(bytes);
  }

  private byte[] inflate(byte[] packed, int size) throws IOException {
    Inflater inflater = new Inflater(true);
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed), inflater)) {
      return in.readNBytes(size);
    } catch (ZipException | EOFException broken) {
      throw damaged();
    } finally {
      inflater.end();
    }
  }

  /** A record at the end of the archive, which only a comment may follow, says where it is. */
  private ByteBuffer tableOfContents() throws IOException {
    long size = files.stat(archive).size();
    int length = (int) Math.min(size, ZIP64_LOCATOR_BYTES + END_BYTES + MAX_COMMENT_BYTES);
    ByteBuffer tail = bytesAt(size - length, length);
    int end = length - END_BYTES;
    while (end >= 0 && tail.getInt(end) != END_MARK) {
      end--;
    }
    if (end < 0) {
      throw damaged();
    }
    int locator = end - ZIP64_LOCATOR_BYTES;
    if (locator >= 0 && tail.getInt(locator) == ZIP64_LOCATOR_MARK) {
      ByteBuffer wideEnd = bytesAt(tail.getLong(locator + 8), ZIP64_END_BYTES);
      return bytesAt(wideEnd.getLong(48), wideEnd.getLong(40));
    }
    return bytesAt(unsigned(tail, end + 16), unsigned(tail, end + 12));
  }

  /** Gives the position of the next entry. */
  private int addEntry(ByteBuffer table, int at) throws IOException {
    if (at + ENTRY_BYTES > table.limit() || table.getInt(at) != ENTRY_MARK) {
      throw damaged();
    }
    int nameLength = table.getChar(at + 28);
    int next = at + ENTRY_BYTES + nameLength + table.getChar(at + 30) + table.getChar(at + 32);
    if (next > table.limit() || nameLength > MAX_NAME_BYTES) {
      throw damaged();
    }
    String name =
        new String(table.array(), table.arrayOffset() + at + ENTRY_BYTES, nameLength, UTF_8);
    if (addToFolders(name) && !name.endsWith("/")) {
      entries.put(
          name,
          new Entry(
              table.getChar(at + 10),
              table.getInt(at + 16),
              unsigned(table, at + 20),
              unsigned(table, at + 24),
              unsigned(table, at + 42)));
    }
    return next;
  }

  /** An archive need not list its folders. False for a name that no path leads to, as "a/../b". */
  private boolean addToFolders(String name) {
    for (int start = 0; start < name.length(); ) {
      int slash = name.indexOf('/', start);
      int end = slash < 0 ? name.length() : slash;
      String child = name.substring(start, end);
      if (child.isEmpty() || child.equals(".") || child.equals("..")) {
        return false;
      }
      folder(name.substring(0, Math.max(0, start - 1))).add(child);
      start = end + 1;
    }
    if (name.endsWith("/")) {
      folder(name.substring(0, name.length() - 1));
    }
    return true;
  }

  private SortedSet<String> folder(String name) {
    return folders.computeIfAbsent(name, unused -> new TreeSet<>());
  }

  private ByteBuffer bytesAt(long offset, long length) throws IOException {
    if (offset < 0 || length < 0 || length > MAX_READ_BYTES) {
      throw damaged();
    }
    byte[] bytes = files.readPart(archive, offset, (int) length);
    if (bytes.length != length) {
      throw damaged();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static long unsigned(ByteBuffer bytes, int at) {
    return Integer.toUnsignedLong(bytes.getInt(at));
  }

  private IOException damaged() {
    return new FileSystemException(
        archive.toString(), null, "the zip archive is damaged; delete it and run yarn install");
  }
}
