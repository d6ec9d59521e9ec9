package dev.nodetrace.fs.adapters;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/**
 * Writes archives. An entry is {@code name = text}, {@code name* = text} for an executable, {@code
 * name/}, {@code name -> target}, or in a tar {@code name => earlier} for a hard link.
 */
enum Archives {
  ZIP,
  TAR,
  TGZ;

  private record Item(String name, String sign, String text) {
    static Item of(String line) {
      String[] parts = line.split(" ", 3);
      return parts.length == 3 ? new Item(parts[0], parts[1], parts[2]) : new Item(line, "=", "");
    }

    String path() {
      return name.replace("*", "");
    }

    int mode() {
      return name.endsWith("/") ? 0750 : name.endsWith("*") ? 0755 : 0640;
    }
  }

  byte[] of(String... entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (this == ZIP) {
      zip(bytes, entries);
    } else {
      tar(this == TGZ ? new GZIPOutputStream(bytes) : bytes, entries);
    }
    return bytes.toByteArray();
  }

  private static void zip(OutputStream out, String[] entries) throws IOException {
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(out)) {
      for (String line : entries) {
        Item item = Item.of(line);
        ZipArchiveEntry entry = new ZipArchiveEntry(item.path());
        entry.setUnixMode(item.sign.equals("->") ? UnixStat.LINK_FLAG | 0777 : item.mode());
        zip.putArchiveEntry(entry);
        zip.write(item.text.getBytes(UTF_8));
        zip.closeArchiveEntry();
      }
    }
  }

  private static void tar(OutputStream out, String[] entries) throws IOException {
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(out, UTF_8.name())) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (String line : entries) {
        Item item = Item.of(line);
        TarArchiveEntry entry = new TarArchiveEntry(item.path(), typeOf(item), true);
        byte[] content = item.sign.equals("=") ? item.text.getBytes(UTF_8) : new byte[0];
        entry.setMode(item.mode());
        entry.setSize(content.length);
        entry.setLinkName(item.sign.equals("=") ? "" : item.text);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
      }
    }
  }

  private static byte typeOf(Item item) {
    return switch (item.sign) {
      case "->" -> TarConstants.LF_SYMLINK;
      case "=>" -> TarConstants.LF_LINK;
      case "is" -> TarConstants.LF_FIFO;
      default -> item.name.endsWith("/") ? TarConstants.LF_DIR : TarConstants.LF_NORMAL;
    };
  }
}
