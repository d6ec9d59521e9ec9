package dev.nodetrace.modules;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/**
 * A path split at its last node_modules folder.
 *
 * @param folder that node_modules folder
 * @param name the package, with its scope
 * @param subpath the rest, as {@code ./lib/a.js}, or {@code .} for the package's own folder
 */
public record NodeModulePath(Path folder, String name, String subpath) {
  /** Splits a path by its names alone. Empty if it is not in a package under node_modules. */
  public static Optional<NodeModulePath> of(Path path) {
    Path normal = path.normalize();
    for (Path root = normal; root != null; root = root.getParent()) {
      Path parent = root.getParent();
      boolean scoped = parent != null && nameOf(parent).startsWith("@");
      Path folder = scoped && parent != null ? parent.getParent() : parent;
      // Folders such as .bin and .pnpm are the package manager's own.
      boolean named = !nameOf(root).startsWith("@") && !nameOf(root).startsWith(".");
      if (named && folder != null && nameOf(folder).equals("node_modules")) {
        return Optional.of(
            new NodeModulePath(folder, subpath(folder, root).substring(2), subpath(root, normal)));
      }
    }
    return Optional.empty();
  }

  /** The way from a folder to a path in it, as an exports map writes it. */
  static String subpath(Path folder, Path path) {
    String relative = folder.relativize(path).toString();
    return relative.isEmpty()
        ? "."
        : "./" + relative.replace(path.getFileSystem().getSeparator(), "/");
  }

  private static String nameOf(Path path) {
    return Objects.toString(path.getFileName(), "");
  }
}
