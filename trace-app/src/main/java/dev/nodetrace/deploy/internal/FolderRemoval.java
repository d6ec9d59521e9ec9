package dev.nodetrace.deploy.internal;

import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;

/** Removes temporary folders. */
public final class FolderRemoval {
  private FolderRemoval() {}

  /** Removes the folder and all in it, following no link. */
  public static void remove(Path folder) throws IOException {
    Files.walkFileTree(
        folder,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes)
              throws IOException {
            // Java would enter a junction of Windows, and empty its target.
            if (attributes.isOther() && new DiskFileTree().readlink(inner).isPresent()) {
              Files.delete(inner);
              return FileVisitResult.SKIP_SUBTREE;
            }
            // The copy of a read-only folder cannot be emptied as it is.
            if (!Files.isWritable(inner)
                && Files.getFileAttributeView(inner, PosixFileAttributeView.class) != null) {
              Files.setPosixFilePermissions(inner, PosixFilePermissions.fromString("rwx------"));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            Files.delete(file);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult postVisitDirectory(Path emptied, @Nullable IOException fault)
              throws IOException {
            if (fault != null) {
              throw fault;
            }
            Files.delete(emptied);
            return FileVisitResult.CONTINUE;
          }
        });
  }
}
