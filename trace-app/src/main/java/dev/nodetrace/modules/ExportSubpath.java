package dev.nodetrace.modules;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a package's {@code exports} backwards, from a file to the subpath that leads to it. */
public final class ExportSubpath {
  private final Resolver resolver;
  private final Path file;
  private final Path manifest;
  private final String name;
  private final String target;

  private ExportSubpath(Resolver resolver, Path file, Path root, String name) {
    this.resolver = resolver;
    this.file = file;
    this.manifest = root.resolve("package.json");
    this.name = name;
    this.target = NodeModulePath.subpath(root, file);
  }

  /**
   * The first subpath, such as {@code .} or {@code ./utils}, by which the nearest named package
   * gives out this file under some conditions. Empty if the package hides it, or there is none. A
   * folder in node_modules is a package even without a package.json, and its own subpath is {@code
   * .}.
   *
   * @param file an absolute path
   * @throws IOException if a package.json on the way up cannot be read or is not JSON
   */
  public static Optional<String> of(FileTree files, Path file) throws IOException {
    Path normal = file.normalize();
    Optional<NodeModulePath> installed = NodeModulePath.of(normal);
    if (installed.isPresent() && installed.get().subpath().equals(".")) {
      return Optional.of(".");
    }
    for (Path root = normal.getParent();
        root != null && !root.endsWith("node_modules");
        root = root.getParent()) {
      Map<String, Object> manifest = read(files, root.resolve("package.json"));
      Optional<String> name =
          manifest.get("name") instanceof String declared
              ? Optional.of(declared)
              : installedName(root);
      if (name.isPresent()) {
        Resolver resolver = Resolver.builder(files).symlinks(false).build();
        return new ExportSubpath(resolver, normal, root, name.get())
            .find(manifest.getOrDefault("exports", Json.NULL));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> installedName(Path folder) {
    return NodeModulePath.of(folder)
        .filter(path -> path.subpath().equals("."))
        .map(NodeModulePath::name);
  }

  private static Map<String, Object> read(FileTree files, Path manifest) throws IOException {
    PackageJsonFile file = PackageJsonFile.read(files, manifest);
    if (file.problem() != null) {
      throw new IOException(manifest + " is not valid JSON: " + file.problem());
    }
    return file.fields();
  }

  private Optional<String> find(Object exports) {
    if (exports.equals(Json.NULL)) {
      return Optional.of(leadsToFile(resolver, "./", Mode.REQUIRE) ? "." : target);
    }
    return search(".", exports, List.of());
  }

  private Optional<String> search(String key, Object value, List<String> conditions) {
    if (value instanceof String pattern) {
      return subpathFor(key, pattern).filter(subpath -> isConfirmed(subpath, conditions));
    }
    Stream<Optional<String>> results =
        value instanceof List<?> items
            ? items.stream().map(item -> search(key, item, conditions))
            : Json.object(value).entrySet().stream().map(entry -> search(key, entry, conditions));
    return results.flatMap(Optional::stream).findFirst();
  }

  private Optional<String> search(
      String key, Map.Entry<String, Object> entry, List<String> conditions) {
    if (entry.getKey().startsWith(".")) {
      return search(entry.getKey(), entry.getValue(), conditions);
    }
    return search(
        key,
        entry.getValue(),
        Stream.concat(conditions.stream(), Stream.of(entry.getKey())).toList());
  }

  /** The subpath that would lead here if this entry applied. The resolver has the last word. */
  private Optional<String> subpathFor(String key, String pattern) {
    int star = pattern.indexOf('*');
    if (star < 0 || !key.contains("*")) {
      return Optional.of(key).filter(exact -> !exact.contains("*"));
    }
    int fixed = pattern.replace("*", "").length();
    int matched = (target.length() - fixed) / (pattern.length() - fixed);
    return matched > 0
        ? Optional.of(key.replace("*", target.substring(star, star + matched)))
        : Optional.empty();
  }

  private boolean isConfirmed(String subpath, List<String> conditions) {
    Resolver under = resolver.toBuilder().conditions(conditions).build();
    String specifier = name + subpath.substring(1);
    return leadsToFile(under, specifier, Mode.IMPORT)
        || leadsToFile(under, specifier, Mode.REQUIRE);
  }

  private boolean leadsToFile(Resolver under, String specifier, Mode mode) {
    return under.resolve(specifier, manifest, mode).toPath().equals(Optional.of(file));
  }
}
