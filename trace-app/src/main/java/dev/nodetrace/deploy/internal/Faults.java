package dev.nodetrace.deploy.internal;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Puts I/O faults into words. The commonest ones have only a path as their message. */
public final class Faults {
  private Faults() {}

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
}
