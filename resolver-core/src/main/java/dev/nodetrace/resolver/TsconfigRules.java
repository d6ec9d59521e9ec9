package dev.nodetrace.resolver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the importer's tsconfig means for one request. The file is read only once a step asks, so a
 * broken one fails only the requests that it could change.
 */
final class TsconfigRules {
  private static final List<String> SOURCE_EXTENSIONS = List.of(".ts", ".tsx", ".mts", ".cts");

  private final Lookup lookup;
  private final @Nullable Location importer;
  private boolean isRead;
  private @Nullable Tsconfig config;

  /** Without an importer, no tsconfig applies. */
  TsconfigRules(Lookup lookup, @Nullable Location importer) {
    this.lookup = lookup;
    this.importer = importer;
  }

  private @Nullable Tsconfig config() {
    if (!isRead && importer != null) {
      config = new TsconfigReader(lookup).governing(importer);
      isRead = true;
    }
    return config;
  }

  /** The configuration, if the settings that only the compiler follows are asked for. */
  private @Nullable Tsconfig forCompiler() {
    return lookup.options.asCompiler ? config() : null;
  }

  String fileName() {
    return config == null ? "" : config.file.name;
  }

  /** Says which extended file is not there, if the request has consulted such a configuration. */
  @Nullable String gap() {
    return config == null ? null : config.gap;
  }

  /** The paths that {@code paths} or {@code baseUrl} put for a specifier. */
  List<String> candidates(String specifier) {
    Tsconfig project = config();
    return project == null ? List.of() : project.candidates(specifier);
  }

  boolean isCustomCondition(String condition) {
    Tsconfig project = forCompiler();
    return project != null && project.strings("customConditions").contains(condition);
  }

  List<String> moduleSuffixes() {
    Tsconfig project = forCompiler();
    return project == null ? List.of() : project.strings("moduleSuffixes");
  }

  /** The place of a relative specifier in each of the other {@code rootDirs}. */
  List<String> inOtherRoots(String specifier, Location folder) {
    Tsconfig project = forCompiler();
    List<Location> roots =
        project == null ? List.of() : project.locations("rootDirs", lookup.cache);
    Location target = folder.walk(specifier);
    String shortest = null;
    for (Location root : roots) {
      String below = target.relativeTo(root);
      // Where one root lies in another, the inner one counts. A root is not inside itself.
      if (below != null
          && (!below.isEmpty() || specifier.endsWith("/"))
          && (shortest == null || below.length() < shortest.length())) {
        shortest = below;
      }
    }
    if (shortest == null) {
      return List.of();
    }
    List<String> places = new ArrayList<>();
    for (Location root : roots) {
      Location place = root.walk(shortest);
      if (place != target) {
        places.add(place + (specifier.endsWith("/") ? "/" : ""));
      }
    }
    return places;
  }

  /**
   * The place in {@code rootDir} of a file in {@code outDir}. So a source can import "#db", though
   * its package.json maps that to "./dist/db.js", which is not built yet.
   */
  @Nullable Location sourceOf(Location output) {
    Tsconfig project = forCompiler();
    if (project == null || importer == null || !isSource(importer)) {
      return null;
    }
    List<Location> outDir = project.locations("outDir", lookup.cache);
    String below = outDir.isEmpty() ? null : output.relativeTo(outDir.get(0));
    if (below == null || output.isInNodeModules()) {
      return null;
    }
    List<Location> rootDir = project.locations("rootDir", lookup.cache);
    return (rootDir.isEmpty() ? project.file.up() : rootDir.get(0)).walk(below);
  }

  private static boolean isSource(Location file) {
    int dot = file.name.lastIndexOf('.');
    return dot > 0 && SOURCE_EXTENSIONS.contains(file.name.substring(dot));
  }
}
