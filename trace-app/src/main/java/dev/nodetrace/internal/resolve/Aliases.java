package dev.nodetrace.internal.resolve;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.resolver.Trail;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The specifiers and files that the user maps to others: by the {@code paths} option, and by the
 * fields {@code _moduleAliases} and {@code browser} of a package.json.
 */
final class Aliases {
  private final Map<String, String> mappings;
  private final boolean browser;
  private final ProjectPaths paths;
  private final PackageJsonCache packages;

  @Inject
  Aliases(TraceSettings settings, ProjectPaths paths, PackageJsonCache packages) {
    this.mappings = settings.get(Setting.PATHS);
    this.browser = settings.get(Setting.CONDITIONS).contains("browser");
    this.paths = paths;
    this.packages = packages;
  }

  /** The path that a specifier is mapped to, if it is. */
  @Nullable String map(String specifier, String importer, boolean isProjectFile)
      throws IOException {
    String mapped = byOption(specifier);
    if (mapped != null) {
      return paths.name(paths.basePath().resolve(mapped).normalize());
    }
    return isProjectFile ? byManifest(specifier, importer) : null;
  }

  /** The package.json that the alias was read from, which is read again at run time. */
  Trail trailOf(String specifier, String importer) throws IOException {
    if (byOption(specifier) != null) {
      return Trail.NONE;
    }
    String manifest = PosixPaths.join(packages.packageRootOf(importer), "package.json");
    return new Trail(List.of(), List.of(paths.path(manifest)));
  }

  /** What the browser field of a file's package puts in its place, if that field applies. */
  @Nullable String forBrowser(String file) throws IOException {
    // A file outside the base is not listed, so there is nothing to replace.
    if (!browser || !paths.isInBase(file)) {
      return null;
    }
    String root = packages.packageRootOf(file);
    if (!PosixPaths.isWithin(file, root)) {
      // Its package.json is a link to another folder.
      return null;
    }
    Object replacement =
        Json.object(packages.in(root).get("browser")).get("." + file.substring(root.length()));
    return replacement instanceof String path ? PosixPaths.resolve(root, path) : null;
  }

  private @Nullable String byOption(String specifier) {
    String exact = mappings.get(specifier);
    if (exact != null) {
      return exact;
    }
    String longest = "";
    for (String from : mappings.keySet()) {
      if (from.endsWith("/") && specifier.startsWith(from) && from.length() > longest.length()) {
        longest = from;
      }
    }
    return longest.isEmpty() ? null : mappings.get(longest) + specifier.substring(longest.length());
  }

  private @Nullable String byManifest(String specifier, String importer) throws IOException {
    if (PosixPaths.isRelative(specifier) || specifier.startsWith("/")) {
      return null;
    }
    String root = packages.packageRootOf(importer);
    Map<String, Object> aliases = Json.object(packages.in(root).get("_moduleAliases"));
    for (String name = specifier;
        !aliases.isEmpty() && !name.equals(".");
        name = PosixPaths.dirname(name)) {
      if (aliases.get(name) instanceof String target) {
        return PosixPaths.resolve(root, target + specifier.substring(name.length()));
      }
    }
    return null;
  }
}
