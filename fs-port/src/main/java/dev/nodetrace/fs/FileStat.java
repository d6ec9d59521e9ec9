package dev.nodetrace.fs;

/**
 * The answer of {@link Stat}.
 *
 * @param kind what is there
 * @param size a file's length in bytes, otherwise 0
 */
public record FileStat(FileKind kind, long size) {
  public static final FileStat ABSENT = new FileStat(FileKind.ABSENT, 0);
  public static final FileStat DIRECTORY = new FileStat(FileKind.DIRECTORY, 0);
  public static final FileStat OTHER = new FileStat(FileKind.OTHER, 0);

  /** A regular file of the given length. */
  public static FileStat file(long size) {
    return new FileStat(FileKind.FILE, size);
  }

  public boolean isFile() {
    return kind == FileKind.FILE;
  }

  public boolean isDirectory() {
    return kind == FileKind.DIRECTORY;
  }

  public boolean exists() {
    return kind != FileKind.ABSENT;
  }
}
