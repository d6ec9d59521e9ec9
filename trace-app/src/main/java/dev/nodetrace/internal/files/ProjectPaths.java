package dev.nodetrace.internal.files;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * The base and the working directory, and the conversion between a {@link Path} and the name by
 * which the tracer knows it. A name is absolute and has forward slashes, so Windows' {@code C:\x}
 * is {@code /C:/x}.
 */
public final class ProjectPaths {
  private static final String UNC = "/UNC";

  private final Path basePath;
  private final boolean windows;
  private final String base;
  private final String cwd;
  private final boolean isWholeMachine;

  public ProjectPaths(Path base, Path cwd, boolean isWholeMachine) {
    this.isWholeMachine = isWholeMachine;
    this.basePath = base;
    this.windows = base.getFileSystem().getSeparator().equals("\\");
    this.base = name(base);
    this.cwd = name(cwd);
  }

  public Path basePath() {
    return basePath;
  }

  public String base() {
    return base;
  }

  public String cwd() {
    return cwd;
  }

  /** Whether the base is the root of a machine, and the project lies somewhere below it. */
  public boolean isWholeMachine() {
    return isWholeMachine;
  }

  public String name(Path path) {
    if (!windows) {
      return path.toString();
    }
    String name = path.toString().replace('\\', '/');
    return PosixPaths.withoutFinalSlash(
        name.startsWith("//") ? UNC + name.substring(1) : "/" + name);
  }

  /** Throws {@link InvalidPathException} for a name that no file can have here. */
  public Path path(String name) {
    return basePath.getFileSystem().getPath(nativeForm(name));
  }

  /** An absolute name as the file system, and Node on it, would write it. */
  public String nativeForm(String name) {
    if (!windows) {
      return name;
    }
    String path =
        name.startsWith(UNC + "/") ? "/" + name.substring(UNC.length()) : name.substring(1);
    return (path.endsWith(":") ? path + "/" : path).replace('/', '\\');
  }

  public boolean isInBase(String name) {
    return PosixPaths.isWithin(name, base);
  }

  /** The name from the base, with {@code ..} if need be. */
  public String relative(String name) {
    return PosixPaths.relative(base, name);
  }

  /** A message without the base in it, so that it is the same on every machine. */
  public String shorten(String message) {
    String prefix = basePath + basePath.getFileSystem().getSeparator();
    return base.length() > 1 ? message.replace(prefix, "") : message;
  }
}
