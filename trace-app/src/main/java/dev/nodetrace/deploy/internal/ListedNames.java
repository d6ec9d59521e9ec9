package dev.nodetrace.deploy.internal;

import dev.nodetrace.TraceResult;
import java.nio.file.Path;
import java.util.Objects;

/** Names paths as a trace does. */
public final class ListedNames {
  private ListedNames() {}

  /** The path relative to the base, with forward slashes. */
  public static String of(TraceResult trace, Path path) {
    return relative(trace.base(), path);
  }

  /**
   * Whether a deployment of the trace has this folder.
   *
   * @param name relative to the base, without a slash at the end; empty for the base itself
   */
  public static boolean hasFolder(TraceResult trace, String name) {
    return name.isEmpty()
        || trace.emptyFolders().contains(name)
        || !trace.fileList().subSet(name + "/", name + "0").isEmpty()
        || !trace.emptyFolders().subSet(name + "/", name + "0").isEmpty();
  }

  /** The way from a folder to a path, with forward slashes. */
  public static String relative(Path folder, Path path) {
    // On Windows no relative path leads to another drive.
    Path way = Objects.equals(folder.getRoot(), path.getRoot()) ? folder.relativize(path) : path;
    return way.toString().replace(path.getFileSystem().getSeparator(), "/");
  }
}
