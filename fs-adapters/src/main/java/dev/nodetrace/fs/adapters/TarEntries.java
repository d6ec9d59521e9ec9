package dev.nodetrace.fs.adapters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.compress.archivers.tar.TarConstants.DEFAULT_RCDSIZE;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;

/** Reads a tar archive, plain or gzipped, from its start to its end. */
final class TarEntries {
  /** Commons Compress holds the headers of an entry in memory, however long they are. */
  private static final long MAX_HEADER_BYTES = 256 << 10;

  /** Tools fill the last block with zeros, and a block may be large. */
  private static final long MAX_PADDING_BYTES = 16 << 20;

  private TarEntries() {}

  static void unpack(Path archive, boolean isGzipped, Unpacker unpacker) throws IOException {
    try (InputStream file = Files.newInputStream(archive);
        InputStream plain =
            new BufferedInputStream(isGzipped ? new GZIPInputStream(file, 1 << 16) : file)) {
      refuseOtherFormats(plain);
      MeteredStream in = new MeteredStream(plain);
      TarArchiveInputStream tar = new TarArchiveInputStream(in, UTF_8.name());
      for (TarArchiveEntry entry; (entry = next(tar, in)) != null; ) {
        in.allow(entry.getSize() + MAX_HEADER_BYTES, "an entry is longer than it states");
        unpack(entry, tar, unpacker);
      }
      // gzip compares its checksum only when it is read to the end.
      in.allow(MAX_PADDING_BYTES, "more than 16 MiB follow its last entry");
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  private static void refuseOtherFormats(InputStream in) throws IOException {
    in.mark(DEFAULT_RCDSIZE);
    byte[] header = in.readNBytes(DEFAULT_RCDSIZE);
    in.reset();
    if (header.length < DEFAULT_RCDSIZE || !(isHeader(header) || isZeros(header))) {
      throw new IOException("it is not a zip, tar or tgz");
    }
  }

  private static boolean isHeader(byte[] record) {
    try {
      return TarUtils.verifyCheckSum(record);
    } catch (IllegalArgumentException notOctal) {
      return false;
    }
  }

  private static boolean isZeros(byte[] record) {
    return Arrays.equals(record, new byte[record.length]);
  }

  private static @Nullable TarArchiveEntry next(TarArchiveInputStream tar, MeteredStream in)
      throws IOException {
    long start = in.position();
    in.allow(MAX_HEADER_BYTES, "an entry has more than 256 KiB of headers");
    TarArchiveEntry entry = tar.getNextEntry();
    // A whole archive ends with a record of zeros. Commons Compress takes any end for that.
    if (entry == null
        && in.position() - start < Math.floorMod(-start, DEFAULT_RCDSIZE) + DEFAULT_RCDSIZE) {
      throw new EOFException();
    }
    return entry;
  }

  private static void unpack(TarArchiveEntry entry, InputStream content, Unpacker unpacker)
      throws IOException {
    String name = entry.getName();
    if (!entry.isCheckSumOK()) {
      throw Unpacker.refusal(name, "does not match its checksum");
    } else if (entry.isSymbolicLink()) {
      unpacker.symbolicLink(name, entry.getLinkName());
    } else if (entry.isLink()) {
      unpacker.hardLink(name, entry.getLinkName());
    } else if (entry.isDirectory()) {
      unpacker.folder(name, entry.getMode());
    } else if (entry.isFIFO() || entry.isBlockDevice() || entry.isCharacterDevice()) {
      throw Unpacker.refusal(name, "is a pipe or a device");
    } else {
      unpacker.file(name, entry.getMode(), entry.getRealSize(), content);
    }
  }
}
