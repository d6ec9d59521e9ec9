package dev.nodetrace.internal.resolve;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The file of Node's {@code --experimental-package-map}, which tells in the place of node_modules
 * where each package finds its dependencies.
 */
final class PackageMap {
  private final FileTree files;
  private final ProjectPaths paths;
  private final List<String> mapFiles;

  /** For the folder of each package, the folder of each of its dependencies. */
  private volatile @Nullable Map<String, Map<String, String>> folders;

  @Inject
  PackageMap(FileTree files, ProjectPaths paths, TraceSettings settings) {
    this.files = files;
    this.paths = paths;
    this.mapFiles = settings.get(Setting.PACKAGE_MAPS);
  }

  void purge() {
    folders = null;
  }

  /** The folder of the package that a specifier names, or null if no map tells. */
  @Nullable String folderOf(String specifier, String importer) throws IOException {
    if (mapFiles.isEmpty()) {
      return null;
    }
    Map<String, Map<String, String>> known = folders;
    if (known == null) {
      known = read();
      folders = known;
    }
    String folder = importer;
    while (!known.containsKey(folder) && folder.length() > 1) {
      folder = PosixPaths.dirname(folder);
    }
    return known.getOrDefault(folder, Map.of()).get(PackagePaths.nameIn(specifier));
  }

  private Map<String, Map<String, String>> read() throws IOException {
    Map<String, Map<String, String>> all = new HashMap<>();
    for (String file : mapFiles) {
      Map<String, Object> packages =
          Json.object(PackageJsonFile.read(files, paths.path(file)).fields().get("packages"));
      for (Object entry : packages.values()) {
        Map<String, String> own =
            all.computeIfAbsent(placeOf(entry, file), unused -> new HashMap<>());
        Json.object(Json.object(entry).get("dependencies"))
            .forEach((name, key) -> own.put(name, placeOf(packages.get(key.toString()), file)));
      }
    }
    return all;
  }

  private static String placeOf(@Nullable Object entry, String file) {
    String url = String.valueOf(Json.object(entry).get("url"));
    String path = url.startsWith("file:") ? PosixPaths.fromUrl(url) : PosixPaths.percentDecode(url);
    return PosixPaths.withoutFinalSlash(PosixPaths.resolve(PosixPaths.dirname(file), path));
  }

  /** What a package with "exports" calls itself, as it may import itself. Null for any other. */
  @Nullable String ownName(String folder) throws IOException {
    PackageJsonFile manifest =
        PackageJsonFile.read(files, paths.path(PosixPaths.join(folder, "package.json")));
    return manifest.fields().containsKey("exports") ? manifest.string("name") : null;
  }
}
