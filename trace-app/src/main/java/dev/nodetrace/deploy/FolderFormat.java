package dev.nodetrace.deploy;

import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.deploy.internal.Checksum;
import dev.nodetrace.deploy.internal.OutputRefusal;
import dev.nodetrace.internal.files.IoMessages;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A deployment as a folder. */
final class FolderFormat implements OutputFormat {

  @Override
  public boolean mayReplace(Path existing) throws IOException {
    if (!Files.isDirectory(existing)) {
      return false;
    }
    try (DirectoryStream<Path> names = Files.newDirectoryStream(existing)) {
      return !names.iterator().hasNext() || FolderMark.isIn(existing);
    }
  }

  /** Links come last and nothing is overwritten, so no write can pass through a link. */
  @Override
  public long write(Contents contents, Path output) throws IOException {
    Files.createDirectory(output);
    for (String folder : contents.folders()) {
      // On a disk that ignores case, two names may be one folder.
      if (!Files.isDirectory(output.resolve(folder))) {
        Files.createDirectory(output.resolve(folder));
      }
    }
    FolderMark mark = new FolderMark();
    long bytes = 0;
    for (String name : contents.files()) {
      Path copy = output.resolve(name);
      try (OutputStream out = Files.newOutputStream(copy, StandardOpenOption.CREATE_NEW)) {
        Checksum content = new Checksum(out);
        bytes += contents.copy(name, content);
        mark.addFile(name, content);
      }
      Optional<Set<PosixFilePermission>> mode = contents.modeOf(name);
      if (mode.isPresent() && Contents.hasModes(copy)) {
        Files.setPosixFilePermissions(copy, mode.get());
      }
      contents.noteWritten();
    }
    for (Map.Entry<String, String> link : contents.links().entrySet()) {
      link(output, link.getKey(), link.getValue());
      mark.addLink(link.getKey(), output.getFileSystem().getPath(link.getValue()));
    }
    mark.writeIn(output);
    FolderModes.copy(contents, output);
    return bytes;
  }

  /**
   * A junction would need no right, but its target is absolute, so the output could not be moved.
   */
  private static void link(Path output, String name, String target) throws IOException {
    Path link = output.resolve(name);
    Exception refusal = null;
    try {
      Files.createSymbolicLink(link, output.getFileSystem().getPath(target));
    } catch (FileSystemException | UnsupportedOperationException refused) {
      refusal = refused;
    }
    if (refusal != null || !Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
      throw new OutputRefusal(
          name
              + " is a link, and none can be made here"
              + (refusal instanceof FileSystemException fault
                  ? " (" + IoMessages.reason(fault) + ")"
                  : "")
              + "; use "
              + Advice.option("no-links"),
          refusal);
    }
  }
}
