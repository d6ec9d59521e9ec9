package dev.nodetrace.internal;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import java.nio.file.Path;

/**
 * The base and the working directory, and the names by which the tracer knows files: absolute, with
 * forward slashes, and {@code /C:/x} for Windows' {@code C:\x}.
 */
final class Layout {
  private static final String UNC = "/UNC";

  private final Path basePath;
  private final boolean windows;
  private final String base;
  private final String cwd;

  Layout(Path base, Path cwd) {
    this.basePath = base;
    this.windows = base.getFileSystem().getSeparator().equals("\\");
    this.base = name(base);
    this.cwd = name(cwd);
  }

  Path basePath() {
    return basePath;
  }

  String base() {
    return base;
  }

  String cwd() {
    return cwd;
  }

  String name(Path path) {
    if (!windows) {
      return path.toString();
    }
    String name = path.toString().replace('\\', '/');
    return PosixPaths.withoutFinalSlash(
        name.startsWith("//") ? UNC + name.substring(1) : "/" + name);
  }

  /** Throws {@link InvalidPathException} for a name that no file can have here. */
  Path path(String name) {
    return basePath.getFileSystem().getPath(nativeForm(name));
  }

  /** An absolute name as the file system, and Node on it, would write it. */
  String nativeForm(String name) {
    if (!windows) {
      return name;
    }
    String path =
        name.startsWith(UNC + "/") ? "/" + name.substring(UNC.length()) : name.substring(1);
    return (path.endsWith(":") ? path + "/" : path).replace('/', '\\');
  }

  boolean isInBase(String name) {
    return PosixPaths.isWithin(name, base);
  }

  /** The name from the base, with {@code ..} if need be. */
  String relative(String name) {
    return PosixPaths.relative(base, name);
  }

  /** A message without the base in it, so that it is the same on every machine. */
  String shorten(String message) {
    String prefix = basePath + basePath.getFileSystem().getSeparator();
    return base.length() > 1 ? message.replace(prefix, "") : message;
  }
}
