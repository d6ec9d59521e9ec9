package dev.nodetrace.internal;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Rules;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import javax.inject.Inject;

/** Finds the specifiers that a specifier with holes may be. */
final class ModulePatterns {
  private final Layout layout;
  private final AnalysisOptions options;
  private final Manifests manifests;
  private final Sweeper sweeper;

  @Inject
  ModulePatterns(Layout layout, AnalysisOptions options, Manifests manifests, Sweeper sweeper) {
    this.layout = layout;
    this.options = options;
    this.manifests = manifests;
    this.sweeper = sweeper;
  }

  SortedSet<String> specifiers(Reference reference, Needs needs) throws IOException {
    String pattern = reference.target();
    if (pattern.startsWith("/")) {
      return sweeper.modules(pattern, needs);
    }
    String importer = reference.anchor();
    if (pattern.startsWith("#")) {
      String root = manifests.packageRootOf(importer);
      return throughMap(pattern, root, Json.object(manifests.in(root).get("imports")), "", needs);
    }
    String namePattern = Rules.packageName(pattern);
    String rest = pattern.substring(namePattern.length());
    SortedSet<String> specifiers = new TreeSet<>();
    for (String name :
        Holes.in(namePattern) ? declaredLike(namePattern, importer) : List.of(namePattern)) {
      String folder = Holes.in(rest) ? manifests.installedFolder(name, importer) : null;
      if (folder != null) {
        specifiers.addAll(inPackage(name, folder, rest, needs));
      } else if (!Holes.in(rest)) {
        specifiers.add(name + rest);
      }
    }
    return specifiers;
  }

  /** Only declared packages: what else is installed under a like name is someone else's. */
  private List<String> declaredLike(String namePattern, String importer) throws IOException {
    String own = manifests.packageRootOf(importer);
    SortedSet<String> names =
        manifests.declared(own, "optionalDependencies", "peerDependencies", "dependencies");
    if (!Holes.prefix(namePattern).endsWith("/") || !options.isInstalled(importer)) {
      // A family of plugins, of which the project installs the ones that it uses.
      names.addAll(manifests.declared(layout.cwd(), "dependencies", "optionalDependencies"));
    }
    names.removeIf(name -> !Holes.matches(namePattern, name));
    return List.copyOf(names);
  }

  private SortedSet<String> inPackage(String name, String folder, String rest, Needs needs)
      throws IOException {
    Map<String, Object> exports = Json.object(manifests.in(folder).get("exports"));
    if (exports.keySet().stream().anyMatch(key -> key.startsWith("."))) {
      return throughMap("." + rest, folder, exports, name, needs);
    }
    SortedSet<String> specifiers = new TreeSet<>();
    for (String file : sweeper.modules(folder + rest, needs)) {
      specifiers.add(name + file.substring(folder.length()));
    }
    return specifiers;
  }

  /** The keys of an {@code exports} or {@code imports} map that match, with their stars filled. */
  private SortedSet<String> throughMap(
      String pattern, String folder, Map<String, Object> map, String packageName, Needs needs)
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
        for (String filling : starFillings(entry.getValue(), folder, known, needs)) {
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

  private Set<String> starFillings(Object target, String folder, String known, Needs needs)
      throws IOException {
    Set<String> fillings = new HashSet<>();
    if (target instanceof String text && text.startsWith("./") && text.indexOf('*') > 0) {
      String before = folder + text.substring(1, text.indexOf('*'));
      String after = text.substring(text.lastIndexOf('*') + 1);
      for (String file : sweeper.modules(before + known + Holes.UNKNOWN + after, needs)) {
        if (file.endsWith(after) && file.length() > before.length() + after.length()) {
          fillings.add(file.substring(before.length(), file.length() - after.length()));
        }
      }
    }
    for (Object nested : target instanceof List<?> items ? items : Json.object(target).values()) {
      fillings.addAll(starFillings(nested, folder, known, needs));
    }
    return fillings;
  }
}
