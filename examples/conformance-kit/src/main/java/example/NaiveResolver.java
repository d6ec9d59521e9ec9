package example;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** A resolver as one might write it from memory. It reads no package.json, and knows no links. */
public final class NaiveResolver {
  private NaiveResolver() {}

  public static Optional<Path> resolve(String specifier, Path importer) {
    if (specifier.startsWith(".") || specifier.startsWith("/")) {
      return fileAt(importer.resolveSibling(specifier).normalize());
    }
    return Stream.iterate(importer.getParent(), folder -> folder != null, Path::getParent)
        .flatMap(folder -> fileAt(folder.resolve("node_modules/" + specifier)).stream())
        .findFirst();
  }

  private static Optional<Path> fileAt(Path path) {
    return Stream.of("", ".js", ".json", "/index.js")
        .map(ending -> path.getFileSystem().getPath(path + ending))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
