package dev.nodetrace.deploy;

import dev.nodetrace.deploy.internal.FolderRemoval;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.OwnOutput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * A temporary folder beside the output, in which the new output is made before it takes the place
 * of the old. Its name holds the process number, by which the next run clears up after a kill.
 */
final class Staging implements Closeable {
  private static final String DRAFT = "new";
  private static final String EARLIER = "old";

  private final Path target;
  private final Path folder;

  private Staging(Path target, Path folder) {
    this.target = target;
    this.folder = folder;
  }

  static Staging beside(Path target) throws IOException {
    Path parent = target.getParent();
    if (parent == null) {
      throw new IOException("will not replace " + target + ", the root of a file system");
    }
    String prefix = "." + target.getFileName() + OwnOutput.STAGING;
    try {
      Files.createDirectories(parent);
      Path folder = Files.createTempDirectory(parent, prefix + ProcessHandle.current().pid() + "-");
      Staging staging = new Staging(target, folder);
      staging.adoptAbandoned(parent, prefix);
      return staging;
    } catch (IOException fault) {
      throw new IOException("cannot write in " + parent + ": " + IoMessages.reason(fault), fault);
    }
  }

  /** Where to make the new output. */
  Path draft() {
    return folder.resolve(DRAFT);
  }

  /** A file replaces a file in one step. A folder needs two, and {@link #close} undoes a half. */
  void commit() throws IOException {
    try {
      if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)
          || (Files.isDirectory(draft()) && Files.exists(target, LinkOption.NOFOLLOW_LINKS))) {
        Files.move(target, folder.resolve(EARLIER), StandardCopyOption.ATOMIC_MOVE);
      }
      Files.move(
          draft(), target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException fault) {
      throw new IOException("cannot replace " + target + ": " + IoMessages.reason(fault), fault);
    }
  }

  @Override
  public void close() throws IOException {
    restoreFrom(folder);
    FolderRemoval.remove(folder);
  }

  /** Moves what dead processes left into our folder, to be removed with it. */
  private void adoptAbandoned(Path parent, String prefix) throws IOException {
    try (DirectoryStream<Path> siblings = Files.newDirectoryStream(parent)) {
      for (Path sibling : siblings) {
        String name = sibling.getFileName().toString();
        if (name.startsWith(prefix)
            && isOfDeadProcess(name.substring(prefix.length()))
            && Files.isDirectory(sibling, LinkOption.NOFOLLOW_LINKS)
            && Files.isWritable(sibling)) {
          Path adopted = folder.resolve(name);
          try {
            Files.move(sibling, adopted, StandardCopyOption.ATOMIC_MOVE);
            restoreFrom(adopted);
          } catch (NoSuchFileException taken) {
            // Another run is clearing it up.
          }
        }
      }
    }
  }

  private static boolean isOfDeadProcess(String suffix) {
    return suffix.matches("\\d{1,18}-\\d+")
        && ProcessHandle.of(Long.parseLong(suffix.substring(0, suffix.indexOf('-')))).isEmpty();
  }

  /** Puts the earlier output back if its successor never took its place. */
  private void restoreFrom(Path staging) throws IOException {
    if (Files.exists(staging.resolve(EARLIER), LinkOption.NOFOLLOW_LINKS)
        && Files.exists(staging.resolve(DRAFT))
        && !Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      Files.move(staging.resolve(EARLIER), target, StandardCopyOption.ATOMIC_MOVE);
    }
  }
}
