package dev.nodetrace.deploy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Lists what is in an earlier output. */
final class FolderListing {
  private FolderListing() {}

  /** The files, links and folders at any depth. No link is followed. */
  static List<Path> below(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.skip(1).toList();
    } catch (UncheckedIOException fault) {
      throw Objects.requireNonNull(fault.getCause());
    }
  }
}
