package dev.nodetrace.internal;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Rules;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.resolver.ModuleFormat;
import dev.nodetrace.resolver.PackageScope;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import javax.inject.Inject;
import javax.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** The package.json files around a file, and what they declare. */
@Singleton
final class Manifests {
  private static final String NODE_MODULES = "/node_modules/";

  private record Scope(@Nullable RealPath file, boolean isModule, @Nullable String problem) {}

  private final FileTree files;
  private final RealPaths realPaths;
  private final Resolver resolver;
  private final Layout layout;
  private final Map<String, Scope> scopeByFolder = new ConcurrentHashMap<>();
  private final Map<String, Map<String, Object>> fieldsByFolder = new ConcurrentHashMap<>();

  @Inject
  Manifests(FileTree files, RealPaths realPaths, Resolver resolver, Layout layout) {
    this.files = files;
    this.realPaths = realPaths;
    this.resolver = resolver;
    this.layout = layout;
  }

  void purge() {
    scopeByFolder.clear();
    fieldsByFolder.clear();
  }

  /** Adds the nearest package.json. Whether it makes the file an ES module. */
  boolean addScope(Needs needs) throws IOException {
    Scope scope = scopeOf(needs.file);
    if (scope.file() != null) {
      needs.addOnTheWay(scope.file().links());
      // Above the base, it is only missed if it has something to say.
      Certainty certainty = scope.isModule() ? Certainty.CERTAIN : Certainty.POSSIBLE;
      needs.add(layout.name(scope.file().path()), Reason.Type.RESOLVE, false, certainty, "");
    }
    if (scope.problem() != null) {
      needs.problem("INVALID_PACKAGE_JSON", scope.problem(), false);
    }
    return scope.isModule();
  }

  private Scope scopeOf(String file) throws IOException {
    String folder = PosixPaths.dirname(file);
    Scope scope = scopeByFolder.get(folder);
    if (scope == null) {
      PackageScope found = resolver.scopeOf(layout.path(file)).orElse(null);
      scope =
          found == null
              ? new Scope(null, false, null)
              : new Scope(
                  realPaths.resolve(found.packageFile()),
                  found.type().orElse(null) == ModuleFormat.MODULE,
                  found.problem().orElse(null));
      scopeByFolder.put(folder, scope);
    }
    return scope;
  }

  /** The folder of the installed package that holds a file, or else that of its package.json. */
  String packageRootOf(String file) throws IOException {
    int modules = file.lastIndexOf(NODE_MODULES);
    if (modules >= 0 && modules >= layout.base().length() - 1) {
      int start = modules + NODE_MODULES.length();
      return file.substring(0, start) + Rules.packageName(file.substring(start));
    }
    RealPath manifest = scopeOf(file).file();
    String folder = manifest == null ? "" : PosixPaths.dirname(layout.name(manifest.path()));
    return layout.isInBase(folder) ? folder : layout.base();
  }

  /** The fields of the package.json in a folder; none if it is absent or broken. */
  Map<String, Object> in(String folder) throws IOException {
    Map<String, Object> fields = fieldsByFolder.get(folder);
    if (fields == null) {
      Path file = layout.path(PosixPaths.join(folder, "package.json"));
      byte[] bytes = files.stat(file).isFile() ? files.readFile(file).orElse(null) : null;
      try {
        fields = bytes == null ? Map.of() : Json.object(Json.parse(bytes));
      } catch (Json.MalformedException reportedWithTheScope) {
        fields = Map.of();
      }
      fieldsByFolder.put(folder, fields);
    }
    return fields;
  }

  /** The names under the given fields, such as {@code dependencies}, of a package. */
  SortedSet<String> declared(String packageRoot, String... fields) throws IOException {
    SortedSet<String> names = new TreeSet<>();
    for (String field : fields) {
      names.addAll(Json.object(in(packageRoot).get(field)).keySet());
    }
    return names;
  }

  /** Whether the importer's package says that it works without the named one. */
  boolean isOptional(String specifier, String importer) throws IOException {
    String root = packageRootOf(importer);
    String name = Rules.packageName(specifier);
    Map<String, Object> peer =
        Json.object(Json.object(in(root).get("peerDependenciesMeta")).get(name));
    return declared(root, "optionalDependencies").contains(name)
        || Objects.equals(peer.get("optional"), true);
  }

  /** The folder that a package name leads to from a file, through any link, or null. */
  @Nullable String installedFolder(String name, String importer) throws IOException {
    for (String folder = importer; !folder.equals("/") && layout.isInBase(folder); ) {
      folder = PosixPaths.dirname(folder);
      String candidate = PosixPaths.join(folder, "node_modules/" + name);
      if (layout.isInBase(candidate) && files.stat(layout.path(candidate)).isDirectory()) {
        return candidate;
      }
    }
    return null;
  }
}
