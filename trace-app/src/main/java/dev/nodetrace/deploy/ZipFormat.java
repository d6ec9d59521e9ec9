package dev.nodetrace.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** A deployment as a zip archive. The JDK's own writer knows neither modes nor links. */
final class ZipFormat implements OutputFormat {
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 2, 1, 12, 0);

  /** The mark is the archive's comment, which ends the file. */
  @Override
  public boolean mayReplace(Path existing) throws IOException {
    if (!Files.isRegularFile(existing)) {
      return false;
    }
    try (SeekableByteChannel file = Files.newByteChannel(existing)) {
      ByteBuffer end = ByteBuffer.allocate(MARK.length());
      file.position(Math.max(0, file.size() - MARK.length())).read(end);
      return file.size() == 0 || Arrays.equals(end.array(), MARK.getBytes(UTF_8));
    }
  }

  @Override
  public long write(Contents contents, Path output) throws IOException {
    long bytes = 0;
    try (SeekableByteChannel file =
            Files.newByteChannel(output, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        ZipArchiveOutputStream zip = new ZipArchiveOutputStream(file)) {
      zip.setUseZip64(Zip64Mode.AsNeeded);
      zip.setComment(MARK);
      for (String name : contents.files()) {
        // Lambda runs as another user than made the archive, so everyone must be able to read.
        boolean executable =
            contents.modeOf(name).orElse(Set.of()).contains(PosixFilePermission.OWNER_EXECUTE);
        zip.putArchiveEntry(entry(name, UnixStat.FILE_FLAG | (executable ? 0755 : 0644)));
        bytes += contents.copy(name, zip);
        zip.closeArchiveEntry();
      }
      for (String folder : contents.emptyFolders()) {
        zip.putArchiveEntry(entry(folder + "/", UnixStat.DIR_FLAG | 0755));
        zip.closeArchiveEntry();
      }
      for (Map.Entry<String, String> link : contents.links().entrySet()) {
        ZipArchiveEntry entry = entry(link.getKey(), UnixStat.LINK_FLAG | 0777);
        entry.setMethod(ZipArchiveEntry.STORED);
        zip.putArchiveEntry(entry);
        zip.write(link.getValue().getBytes(UTF_8));
        zip.closeArchiveEntry();
      }
    }
    return bytes;
  }

  private static ZipArchiveEntry entry(String name, int mode) {
    ZipArchiveEntry entry = new ZipArchiveEntry(name);
    entry.setUnixMode(mode);
    // Zip stores local time, so the same clock time is the same bytes in every zone.
    entry.setTime(FIXED_TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli());
    return entry;
  }
}
