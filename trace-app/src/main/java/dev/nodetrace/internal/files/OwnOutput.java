package dev.nodetrace.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;

/** Knows what nodetrace itself has written, by the mark that each kind of output carries. */
public final class OwnOutput {
  /** The file that marks a built folder. */
  public static final String FOLDER_MARK = ".nodetrace-build";

  /** The comment of a built archive, which ends the file. The number is the version of the mark. */
  public static final String ZIP_MARK = "nodetrace build 1";

  /** Marks the temporary folder of a build, as in {@code .dist.nodetrace-123}. */
  public static final String STAGING = ".nodetrace-";

  /** How the name of a file of summaries in a cache folder starts. */
  public static final String CACHE_PREFIX = "summaries-";

  /** The same, for the record of a build of functions. */
  public static final String RECORD_PREFIX = "functions-";

  private static final String REPORT_MARK = "<title>nodetrace report</title>\n<style>";
  private static final int REPORT_HEAD_BYTES = 1024;

  private OwnOutput() {}

  /** Whether a pattern must pass over what is at a path. */
  public static boolean isAt(FileTree files, Path path, FileStat stat) throws IOException {
    String name = String.valueOf(path.getFileName());
    if (stat.isDirectory()) {
      return (name.startsWith(".") && name.contains(STAGING))
          || isMark(files, path.resolve(FOLDER_MARK));
    }
    return stat.isFile()
        && ((name.endsWith(".zip") && isArchive(files, path, stat.size()))
            || isOfCache(name)
            || (name.endsWith(".html") && isReport(files, path)));
  }

  /** Whether a file of this name belongs to a cache folder. */
  public static boolean isOfCache(String name) {
    return (name.startsWith(CACHE_PREFIX) || name.startsWith(RECORD_PREFIX))
        && name.matches("[a-z]+-\\p{XDigit}{9,16}-\\p{XDigit}+\\.bin");
  }

  /** Whether a file is such output, or lies in some that is below a folder. */
  public static boolean holds(FileTree files, Path folder, Path file) throws IOException {
    for (Path at = file;
        at != null && at.startsWith(folder) && !at.equals(folder);
        at = at.getParent()) {
      if (isAt(files, at, files.stat(at))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isMark(FileTree files, Path file) throws IOException {
    return files.stat(file).isFile()
        && new String(files.readFile(file).orElse(new byte[0]), UTF_8)
            .startsWith("nodetrace build ");
  }

  public static boolean isArchive(FileTree files, Path file, long size) throws IOException {
    byte[] end = files.readPart(file, Math.max(0, size - ZIP_MARK.length()), ZIP_MARK.length());
    return new String(end, UTF_8).equals(ZIP_MARK);
  }

  public static boolean isReport(FileTree files, Path file) throws IOException {
    return new String(files.readPart(file, 0, REPORT_HEAD_BYTES), UTF_8).contains(REPORT_MARK);
  }
}
