package dev.nodetrace.cli.internal.console;

import dev.nodetrace.internal.files.IoMessages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;

/** Writes a file whole or not at all. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Replaces the file, keeping its mode. A link in its place is replaced, never followed. */
  public static void write(Path file, byte[] bytes) throws IOException {
    Path draft =
        file.resolveSibling(
            ".nodetrace-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
    try {
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
      if (Files.isRegularFile(file)
          && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException fault) {
      if (Files.exists(draft)) {
        Files.delete(draft);
      }
      throw new IOException("cannot write " + file + ": " + IoMessages.reason(fault), fault);
    }
  }
}
