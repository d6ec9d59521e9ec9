package dev.nodetrace.deploy.internal;

import dev.nodetrace.TraceResult;
import java.nio.file.Path;

/** Names paths as a trace does. */
public final class ListedNames {
  private ListedNames() {}

  /** The path relative to the base, with forward slashes. */
  public static String of(TraceResult trace, Path path) {
    return relative(trace.base(), path);
  }

  /** The way from a folder to a path, with forward slashes. */
  public static String relative(Path folder, Path path) {
    return folder.relativize(path).toString().replace(path.getFileSystem().getSeparator(), "/");
  }
}
