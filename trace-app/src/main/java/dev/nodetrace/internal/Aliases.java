package dev.nodetrace.internal;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.resolver.Trail;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import javax.inject.Inject;
import org.jspecify.annotations.Nullable;

/** The {@code paths} option, and {@code _moduleAliases} and {@code browser} in package.json. */
final class Aliases {
  private final Map<String, String> paths;
  private final boolean browser;
  private final Layout layout;
  private final Manifests manifests;

  @Inject
  Aliases(Settings settings, Layout layout, Manifests manifests) {
    this.paths = settings.resolving().paths();
    this.browser = settings.resolving().conditions().contains("browser");
    this.layout = layout;
    this.manifests = manifests;
  }

  /** The path that a specifier is mapped to, if it is. */
  @Nullable String map(String specifier, String importer, boolean isProjectFile)
      throws IOException {
    String mapped = byOption(specifier);
    if (mapped != null) {
      return layout.name(layout.basePath().resolve(mapped).normalize());
    }
    return isProjectFile ? byManifest(specifier, importer) : null;
  }

  /** The package.json that the alias was read from, which is read again at run time. */
  Trail trailOf(String specifier, String importer) throws IOException {
    if (byOption(specifier) != null) {
      return Trail.NONE;
    }
    String manifest = PosixPaths.join(manifests.packageRootOf(importer), "package.json");
    return new Trail(List.of(), List.of(layout.path(manifest)));
  }

  /** What the browser field of a file's package puts in its place, if that field applies. */
  @Nullable String forBrowser(String file) throws IOException {
    if (!browser) {
      return null;
    }
    String root = manifests.packageRootOf(file);
    Object replacement =
        Json.object(manifests.in(root).get("browser")).get("." + file.substring(root.length()));
    return replacement instanceof String path ? PosixPaths.resolve(root, path) : null;
  }

  private @Nullable String byOption(String specifier) {
    String exact = paths.get(specifier);
    if (exact != null) {
      return exact;
    }
    String longest = "";
    for (String from : paths.keySet()) {
      if (from.endsWith("/") && specifier.startsWith(from) && from.length() > longest.length()) {
        longest = from;
      }
    }
    return longest.isEmpty() ? null : paths.get(longest) + specifier.substring(longest.length());
  }

  private @Nullable String byManifest(String specifier, String importer) throws IOException {
    if (PosixPaths.isRelative(specifier) || specifier.startsWith("/")) {
      return null;
    }
    String root = manifests.packageRootOf(importer);
    Map<String, Object> aliases = Json.object(manifests.in(root).get("_moduleAliases"));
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
