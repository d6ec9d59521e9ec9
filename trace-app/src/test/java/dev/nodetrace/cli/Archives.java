package dev.nodetrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Edits an archive as the tool zip does, which keeps the comment and the other entries. */
final class Archives {
  private Archives() {}

  /** An entry that is replaced keeps its time. */
  static void put(Path archive, String name, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile before = new ZipFile(archive.toFile());
        ZipOutputStream after = new ZipOutputStream(bytes)) {
      after.setComment(before.getComment());
      ZipEntry edited = new ZipEntry(name);
      for (ZipEntry entry : before.stream().toList()) {
        if (entry.getName().equals(name)) {
          edited.setTimeLocal(entry.getTimeLocal());
        } else {
          after.putNextEntry(new ZipEntry(entry));
          before.getInputStream(entry).transferTo(after);
        }
      }
      after.putNextEntry(edited);
      after.write(text.getBytes(UTF_8));
    }
    Files.write(archive, bytes.toByteArray());
  }
}
