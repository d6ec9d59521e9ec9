package dev.nodetrace.fs.adapters;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/** Reads a zip archive by its directory, since only that tells links and modes. */
final class ZipEntries {
  /** The other methods would need further libraries. */
  private static final Set<Integer> METHODS =
      Set.of(
          ZipMethod.STORED.getCode(),
          ZipMethod.DEFLATED.getCode(),
          ZipMethod.ENHANCED_DEFLATED.getCode(),
          ZipMethod.BZIP2.getCode());

  private ZipEntries() {}

  static void unpack(Path archive, Unpacker unpacker, ArchiveLimits limits) throws IOException {
    limits.refuseIfPast(0, quickCount(archive));
    try (ZipFile zip = open(archive)) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      limits.refuseIfPast(
          entries.stream().mapToLong(ZipArchiveEntry::getSize).sum(), entries.size());
      for (ZipArchiveEntry entry : entries) {
        unpack(zip, entry, unpacker);
      }
    }
  }

  /**
   * Commons Compress makes objects for all entries before it tells their number, and millions of
   * them would fill the heap. The JDK's reader does not. Where that cannot tell, this gives 0.
   */
  private static int quickCount(Path archive) throws IOException {
    if (!archive.getFileSystem().equals(FileSystems.getDefault())) {
      return 0;
    }
    try (var zip = new java.util.zip.ZipFile(archive.toFile(), ISO_8859_1)) {
      return zip.size();
    } catch (ZipException refusedByTheJdk) {
      return 0;
    }
  }

  private static ZipFile open(Path archive) throws IOException {
    try {
      return ZipFile.builder().setPath(archive).get();
    } catch (IOException fault) {
      throw new IOException("its directory is damaged, or it is cut short", fault);
    }
  }

  private static void unpack(ZipFile zip, ZipArchiveEntry entry, Unpacker unpacker)
      throws IOException {
    String name = entry.getName();
    if (entry.isDirectory()) {
      unpacker.folder(name, modeOr(Unpacker.USUAL_FOLDER_MODE, entry));
      return;
    }
    if (!METHODS.contains(entry.getMethod()) || !zip.canReadEntryData(entry)) {
      throw Unpacker.refusal(name, "is encrypted, or compressed by a method that is not read");
    }
    try (CheckedInputStream content =
        new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      if (entry.isUnixSymlink()) {
        byte[] target = content.readNBytes(Unpacker.MAX_NAME_LENGTH + 1);
        unpacker.symbolicLink(name, new String(target, UTF_8));
      } else {
        unpacker.file(name, modeOr(Unpacker.USUAL_FILE_MODE, entry), entry.getSize(), content);
      }
      if (content.getChecksum().getValue() != entry.getCrc()) {
        throw Unpacker.refusal(name, "does not match its checksum");
      }
    }
  }

  /** An archive from Windows has no modes. */
  private static int modeOr(int usual, ZipArchiveEntry entry) {
    return entry.getUnixMode() == 0 ? usual : entry.getUnixMode();
  }
}
