package dev.nodetrace.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.deploy.internal.Deflated;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.OwnOutput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** A deployment as a zip archive. The JDK's own writer knows neither modes nor links. */
final class ZipFormat implements OutputFormat {
  private static final int USUAL_FOLDER_MODE = 0755;

  private static final int BUFFER_BYTES = 1 << 17;

  private final long time = ZipMark.entryTime();
  private final int threads;

  /** The entries so far. Each has its size and its CRC once it is written. */
  private final List<ZipArchiveEntry> entries = new ArrayList<>();

  ZipFormat(int threads) {
    this.threads = threads;
  }

  @Override
  public boolean mayReplace(Path existing) throws IOException {
    return Files.isRegularFile(existing)
        && (Files.size(existing) == 0
            || OwnOutput.isArchive(new DiskFileTree(), existing, Files.size(existing)));
  }

  @Override
  public long write(Contents contents, Path output) throws IOException {
    long bytes;
    try (OutputStream file = Files.newOutputStream(output, StandardOpenOption.CREATE_NEW);
        ZipArchiveOutputStream zip =
            new ZipArchiveOutputStream(new BufferedOutputStream(file, BUFFER_BYTES))) {
      zip.setUseZip64(Zip64Mode.AsNeeded);
      writeFolders(contents, zip);
      bytes = writeFiles(contents, zip);
      for (Map.Entry<String, String> link : contents.links().entrySet()) {
        store(link.getValue(), entry(link.getKey(), UnixStat.LINK_FLAG | 0777), zip);
      }
      zip.setComment(ZipMark.commentFor(entries));
    }
    return bytes;
  }

  /**
   * A folder needs an entry if it is empty or has an unusual mode. These come first, since unzip
   * gives a mode only to a folder that is not there yet.
   */
  private void writeFolders(Contents contents, ZipArchiveOutputStream zip) throws IOException {
    Map<String, Set<PosixFilePermission>> modes = contents.folderModes();
    Set<String> empty = new HashSet<>(contents.emptyFolders());
    for (String folder : contents.folders()) {
      Set<PosixFilePermission> known = modes.get(folder);
      int mode = known == null ? USUAL_FOLDER_MODE : bitsOf(known);
      if (mode != USUAL_FOLDER_MODE || empty.contains(folder)) {
        store("", entry(folder + "/", UnixStat.DIR_FLAG | mode), zip);
      }
    }
  }

  private static void store(String text, ZipArchiveEntry entry, ZipArchiveOutputStream zip)
      throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    entry.setMethod(ZipArchiveEntry.STORED);
    entry.setSize(bytes.length);
    entry.setCrc(checksum.getValue());
    zip.putArchiveEntry(entry);
    zip.write(bytes);
    zip.closeArchiveEntry();
  }

  private static int bitsOf(Set<PosixFilePermission> mode) {
    int bits = 0;
    for (PosixFilePermission permission : PosixFilePermission.values()) {
      bits = bits << 1 | (mode.contains(permission) ? 1 : 0);
    }
    return bits;
  }

  private long writeFiles(Contents contents, ZipArchiveOutputStream zip) throws IOException {
    Set<String> streamed = new HashSet<>();
    List<String> inMemory = new ArrayList<>();
    for (String name : contents.files()) {
      // The writer renames an entry with a backslash if it is given compressed bytes for it.
      (contents.isStreamed(name) || name.contains("\\") ? streamed : inMemory).add(name);
    }
    long bytes = 0;
    try (Compression compression = new Compression(contents, inMemory, threads)) {
      for (String name : contents.files()) {
        // Lambda runs as another user than made the archive, so everyone must be able to read.
        boolean executable =
            contents.modeOf(name).orElse(Set.of()).contains(PosixFilePermission.OWNER_EXECUTE);
        ZipArchiveEntry entry = entry(name, UnixStat.FILE_FLAG | (executable ? 0755 : 0644));
        if (streamed.contains(name)) {
          // The writer must know beforehand whether the entry needs the format for huge files.
          entry.setSize(contents.sizeOf(name));
          zip.putArchiveEntry(entry);
          bytes += contents.copy(name, zip);
          zip.closeArchiveEntry();
        } else {
          bytes += add(compression.next(), entry, zip);
        }
        contents.noteWritten();
      }
    }
    return bytes;
  }

  private static long add(Deflated file, ZipArchiveEntry entry, ZipArchiveOutputStream zip)
      throws IOException {
    entry.setMethod(ZipArchiveEntry.DEFLATED);
    entry.setSize(file.size());
    entry.setCompressedSize(file.compressedSize());
    entry.setCrc(file.checksum());
    zip.addRawArchiveEntry(entry, file.open());
    return file.size();
  }

  private ZipArchiveEntry entry(String name, int mode) {
    ZipArchiveEntry entry = new UnixEntry(name, mode);
    entry.setTime(time);
    entries.add(entry);
    return entry;
  }

  /** An entry turns backslashes into slashes unless it has a Unix mode before it gets its name. */
  private static final class UnixEntry extends ZipArchiveEntry {
    UnixEntry(String name, int mode) {
      super(name);
      setUnixMode(mode);
      setName(name);
    }
  }
}
