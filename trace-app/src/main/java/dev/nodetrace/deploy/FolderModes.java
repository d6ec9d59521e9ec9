package dev.nodetrace.deploy;

import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Gives the folders of a written folder their modes, where the disk has any. */
final class FolderModes {
  private FolderModes() {}

  /** To be called once all is written, since a mode may forbid writing. */
  static void copy(Contents contents, Path output) throws IOException {
    if (Contents.hasModes(output)) {
      for (Map.Entry<String, Set<PosixFilePermission>> folder :
          contents.folderModes().descendingMap().entrySet()) {
        Files.setPosixFilePermissions(output.resolve(folder.getKey()), folder.getValue());
      }
    }
  }

  /** The output itself is no copy of anything, and keeps the mode that its owner gave it. */
  static void keepThatOfRoot(Path earlier, Path draft) throws IOException {
    if (Files.isDirectory(earlier, LinkOption.NOFOLLOW_LINKS)
        && Files.isDirectory(draft)
        && Contents.hasModes(draft)) {
      Set<PosixFilePermission> mode = new HashSet<>(Files.getPosixFilePermissions(earlier));
      // Only a folder that can be written can be moved into place.
      mode.add(OWNER_WRITE);
      Files.setPosixFilePermissions(draft, mode);
    }
  }
}
