package dev.nodetrace.deploy.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Finds the folders of an archive that a host cannot use if it runs as another user. */
public final class ClosedFolders {
  private static final int OTHERS_READ_AND_ENTER = 0005;

  private ClosedFolders() {}

  public static List<String> in(Path archive) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(archive).setIgnoreLocalFileHeader(true).get()) {
      return Collections.list(zip.getEntries()).stream()
          .filter(ZipEntry::isDirectory)
          .filter(entry -> (entry.getUnixMode() & OTHERS_READ_AND_ENTER) != OTHERS_READ_AND_ENTER)
          .map(ZipEntry::getName)
          .toList();
    }
  }
}
