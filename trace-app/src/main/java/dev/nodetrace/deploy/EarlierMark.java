package dev.nodetrace.deploy;

import dev.nodetrace.deploy.internal.Checksum;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Set;

/**
 * The mark of a folder that a release before 2.0.0 built. Version 2 has a checksum of each name,
 * and version 1 has nothing. Neither tells what a file held, so the project and the dates must.
 */
final class EarlierMark {
  private final Set<String> lines;
  private final boolean hasNames;
  private final Contents contents;

  /** The mark was written after the files, so this is when the build ended. */
  private final FileTime built;

  EarlierMark(Path mark, Set<String> lines, Contents contents) throws IOException {
    this.lines = lines;
    this.hasNames = lines.contains("nodetrace build 2");
    this.contents = contents;
    this.built = Files.getLastModifiedTime(mark);
  }

  /** False where that is in doubt. */
  boolean isAsWritten(String name, Path path) throws IOException {
    if (hasNames && !lines.contains(FolderMark.checksumOfName(name))) {
      return false;
    }
    Path source = contents.originOf(name);
    if (Files.isSymbolicLink(path)) {
      return hasNames || Files.isSymbolicLink(source);
    }
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      return false;
    }
    if (isWrittenAgain(name, path)) {
      return true;
    }
    if (!Files.isRegularFile(source)) {
      return hasNames && !isNewerThanBuild(path);
    }
    // A copy that differs is only out of date if its source has changed since, and it has not.
    return Files.mismatch(path, source) < 0
        || (isNewerThanBuild(source) && !isNewerThanBuild(path));
  }

  private boolean isWrittenAgain(String name, Path path) throws IOException {
    if (!contents.hasFile(name)) {
      return false;
    }
    Checksum now = new Checksum();
    contents.copy(name, now);
    return now.value().equals(Checksum.ofFile(path));
  }

  private boolean isNewerThanBuild(Path file) throws IOException {
    return Files.getLastModifiedTime(file).compareTo(built) > 0;
  }
}
