package dev.nodetrace.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.deploy.internal.Checksum;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.OwnOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * How a build knows its archive. The comment has a checksum of the entries, and then the words that
 * were the whole comment before 2.0.0. Tools keep the comment when they add an entry, but give that
 * entry a time of its own.
 */
final class ZipMark {
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 2, 1, 12, 0);

  /** Stands for an edit that cannot be traced to one entry. */
  private static final String ANY_ENTRY = "*";

  private ZipMark() {}

  /**
   * The time of every entry that a build writes. Zip stores local time, so the same clock time is
   * the same bytes in every zone.
   */
  static long entryTime() {
    return FIXED_TIME.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli();
  }

  static String commentFor(List<? extends ZipEntry> entries) {
    String listing =
        entries.stream()
            .filter(entry -> !entry.isDirectory())
            .map(entry -> entry.getName() + "\0" + entry.getSize() + "\0" + entry.getCrc())
            .sorted()
            .collect(Collectors.joining("\0"));
    return Checksum.ofText(listing) + " " + OwnOutput.ZIP_MARK;
  }

  /** The entries of a marked archive that are not as its build wrote them, sorted. */
  static List<String> editedFiles(Path archive) throws IOException {
    List<ZipArchiveEntry> entries;
    try (ZipFile zip = ZipFile.builder().setPath(archive).setIgnoreLocalFileHeader(true).get()) {
      entries = Collections.list(zip.getEntries());
    } catch (IOException damaged) {
      return List.of(ANY_ENTRY);
    }
    if (endsWith(archive, commentFor(entries))) {
      return List.of();
    }
    List<String> edited =
        entries.stream()
            .filter(entry -> !entry.isDirectory() && entry.getTime() != entryTime())
            .map(ZipEntry::getName)
            .sorted()
            .toList();
    boolean hasChecksum = endsWith(archive, " " + OwnOutput.ZIP_MARK);
    return edited.isEmpty() && hasChecksum ? List.of(ANY_ENTRY) : edited;
  }

  /** The comment is the end of the file. */
  private static boolean endsWith(Path archive, String text) throws IOException {
    long start = Math.max(0, Files.size(archive) - text.length());
    return new String(new DiskFileTree().readPart(archive, start, text.length()), UTF_8)
        .equals(text);
  }
}
