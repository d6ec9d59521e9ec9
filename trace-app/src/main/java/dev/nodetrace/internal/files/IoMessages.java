package dev.nodetrace.internal.files;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts I/O faults into words. The commonest ones have only a path as their message. */
public final class IoMessages {
  private IoMessages() {}

  /** The file, where known, and the cause. */
  public static String describe(IOException fault) {
    return fault instanceof FileSystemException named && named.getFile() != null
        ? named.getFile() + ": " + reason(fault)
        : reason(fault);
  }

  /** The cause alone. */
  public static String reason(IOException fault) {
    if (fault instanceof ClosedByInterruptException) {
      return "interrupted";
    }
    if (!(fault instanceof FileSystemException named)) {
      return Objects.requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName());
    }
    if (named.getReason() != null) {
      return named.getReason();
    }
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return fault instanceof DirectoryNotEmptyException
        ? "a folder is in the way"
        : fault.getClass().getSimpleName();
  }

  public static String cannotRead(String file, IOException fault) {
    return "cannot read " + file + ": " + reason(fault);
  }

  /** Why this JVM cannot open a file of this name; null if it can. */
  public static @Nullable String encodingProblem(String name, Path anyPath) {
    String encoding = System.getProperty("sun.jnu.encoding", "UTF-8");
    boolean isLimited =
        anyPath.getFileSystem().equals(FileSystems.getDefault())
            && !anyPath.getFileSystem().getSeparator().equals("\\")
            && !encoding.equals("UTF-8");
    if (!isLimited || name.chars().allMatch(c -> c < 128)) {
      return null;
    }
    return "this JVM cannot open \""
        + name
        + "\", as it takes file names to be "
        + encoding
        + "; start it with LC_ALL=C.UTF-8";
  }
}
