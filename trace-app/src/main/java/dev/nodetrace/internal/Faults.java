package dev.nodetrace.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Words for what went wrong with a file. */
final class Faults {
  private Faults() {}

  static String describe(String file, IOException fault) {
    String cause =
        fault instanceof FileSystemException system ? system.getReason() : fault.getMessage();
    if (cause == null) {
      cause =
          fault instanceof AccessDeniedException
              ? "permission denied"
              : fault.getClass().getSimpleName();
    }
    return "cannot read " + file + ": " + cause;
  }

  /** Why this JVM cannot open a file of this name; null if it can. */
  static @Nullable String encodingProblem(String name, Path anyPath) {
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
