package dev.nodetrace.internal.link;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.project.ProductionInstall;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.internal.resolve.TaskFolder;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the specifiers that a pattern may stand for: {@code ./lang/de.js} and {@code ./lang/fr.js}
 * for {@code "./lang/" + code}, and likewise in a package, its {@code exports} or among
 * dependencies.
 */
final class ModulePatterns {
  private final ProductionInstall production;
  private final PackageJsonCache packages;
  private final FolderScanner scanner;
  private final TaskFolder taskFolder;
  private final ModuleLocator locator;

  @Inject
  ModulePatterns(
      ProductionInstall production,
      PackageJsonCache packages,
      FolderScanner scanner,
      TaskFolder taskFolder,
      ModuleLocator locator) {
    this.locator = locator;
    this.production = production;
    this.packages = packages;
    this.scanner = scanner;
    this.taskFolder = taskFolder;
  }

  SortedSet<String> specifiers(Reference reference, DependencyCollector collector)
      throws IOException {
    String pattern = reference.target();
    if (pattern.startsWith("/")) {
      return scanner.modules(pattern, collector);
    }
    String importer = reference.anchor();
    SortedSet<String> specifiers = throughAlias(pattern, importer, collector);
    if (pattern.startsWith("#")) {
      String root = packages.packageRootOf(importer);
      specifiers.addAll(
          throughMap(pattern, root, Json.object(packages.in(root).get("imports")), "", collector));
      return specifiers;
    }
    String namePattern = PackagePaths.nameIn(pattern);
    String rest = pattern.substring(namePattern.length());
    for (String name :
        Holes.in(namePattern) ? declaredLike(namePattern, importer) : List.of(namePattern)) {
      String folder = Holes.in(rest) ? folderOf(name, importer) : null;
      if (folder == null && Holes.in(rest) && reference.use() != Reference.Use.IMPORT) {
        folder = taskFolder.placeOf(name);
      }
      if (folder != null) {
        specifiers.addAll(inPackage(name, folder, rest, collector));
      } else if (!Holes.in(rest)) {
        specifiers.add(name + rest);
      }
    }
    return specifiers;
  }

  /** For {@code import("@/jobs/" + name)}, where the tsconfig has that alias. */
  private SortedSet<String> throughAlias(
      String pattern, String importer, DependencyCollector collector) throws IOException {
    String alias = pattern.substring(0, Holes.prefix(pattern).lastIndexOf('/') + 1);
    String folder = alias.isEmpty() ? null : locator.folderOfAlias(alias, importer);
    SortedSet<String> specifiers = new TreeSet<>();
    if (folder != null) {
      for (String file :
          scanner.modules(folder + "/" + pattern.substring(alias.length()), collector)) {
        specifiers.add(alias + PosixPaths.relative(folder, file));
      }
    }
    return specifiers;
  }

  /** A package with "exports" may import itself by its name. */
  private @Nullable String folderOf(String name, String importer) throws IOException {
    String own = packages.packageRootOf(importer);
    Map<String, Object> manifest = packages.in(own);
    return name.equals(manifest.get("name")) && manifest.containsKey("exports")
        ? own
        : packages.installedFolder(name, importer);
  }

  /**
   * The matching names that the importer's package declares, or that the production install holds.
   */
  private List<String> declaredLike(String namePattern, String importer) throws IOException {
    String own = packages.packageRootOf(importer);
    SortedSet<String> names =
        packages.declared(own, "optionalDependencies", "peerDependencies", "dependencies");
    names.removeIf(name -> !Holes.matches(namePattern, name));
    for (String name : production.names()) {
      if (Holes.matches(namePattern, name)) {
        names.add(name);
      }
    }
    return List.copyOf(names);
  }

  private SortedSet<String> inPackage(
      String name, String folder, String rest, DependencyCollector collector) throws IOException {
    Map<String, Object> exports = Json.object(packages.in(folder).get("exports"));
    if (exports.keySet().stream().anyMatch(key -> key.startsWith("."))) {
      return throughMap("." + rest, folder, exports, name, collector);
    }
    SortedSet<String> specifiers = new TreeSet<>();
    SortedSet<String> files = scanner.modules(folder + rest, collector);
    if (files.isEmpty()) {
      // Where no module matches, require.resolve is looking for a program or for data.
      files = scanner.files(folder + rest, false, collector);
    }
    for (String file : files) {
      specifiers.add(name + file.substring(folder.length()));
    }
    return specifiers;
  }

  /** The keys of an {@code exports} or {@code imports} map that match, with their stars filled. */
  private SortedSet<String> throughMap(
      String pattern,
      String folder,
      Map<String, Object> map,
      String packageName,
      DependencyCollector collector)
      throws IOException {
    SortedSet<String> keys = new TreeSet<>();
    for (Map.Entry<String, Object> entry : map.entrySet()) {
      String key = entry.getKey();
      int star = key.indexOf('*');
      String fixed = Holes.prefix(pattern);
      if (star < 0) {
        keys.add(key);
      } else if (fixed.startsWith(key.substring(0, star)) || key.startsWith(fixed)) {
        String known = fixed.length() > star ? fixed.substring(star) : "";
        for (String filling : starFillings(entry.getValue(), folder, known, collector)) {
          keys.add(key.replace("*", filling));
        }
      }
    }
    SortedSet<String> specifiers = new TreeSet<>();
    for (String key : keys) {
      if (Holes.matches(pattern, key)) {
        specifiers.add(packageName.isEmpty() ? key : packageName + key.substring(1));
      }
    }
    return specifiers;
  }

  private Set<String> starFillings(
      Object target, String folder, String known, DependencyCollector collector)
      throws IOException {
    Set<String> fillings = new HashSet<>();
    if (target instanceof String text && text.startsWith("./") && text.indexOf('*') > 0) {
      String before = folder + text.substring(1, text.indexOf('*'));
      String after = text.substring(text.lastIndexOf('*') + 1);
      for (String file : scanner.modules(before + known + Holes.UNKNOWN + after, collector)) {
        if (file.endsWith(after) && file.length() > before.length() + after.length()) {
          fillings.add(file.substring(before.length(), file.length() - after.length()));
        }
      }
    }
    for (Object nested : target instanceof List<?> items ? items : Json.object(target).values()) {
      fillings.addAll(starFillings(nested, folder, known, collector));
    }
    return fillings;
  }
}
