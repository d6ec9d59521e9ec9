package dev.nodetrace.internal.resolve;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.pnp.PnpProjects;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.ModuleFormat;
import dev.nodetrace.resolver.PackageScope;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.Json;
import dev.nodetrace.resolver.packages.PackageJson;
import dev.nodetrace.resolver.packages.Packages;
import dev.nodetrace.resolver.packages.Workspace;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the package that holds a file, and tells what its package.json declares. */
@Singleton
public final class PackageJsonCache {

  /** The nearest package.json above a folder, if there is one, and what it says. */
  private record Scope(@Nullable RealPath file, boolean isModule, @Nullable String problem) {}

  private final FileTree files;
  private final RealPaths realPaths;
  private final Resolver resolver;
  private final ProjectPaths paths;

  /** Finds the folders of packages under Plug'n'Play; null for other projects. */
  private final @Nullable Resolver pnpFolders;

  private final Map<String, Scope> scopeByFolder = new ConcurrentHashMap<>();
  private final Map<String, Map<String, Object>> fieldsByFolder = new ConcurrentHashMap<>();

  private final Map<String, Set<String>> namesByFolder = new ConcurrentHashMap<>();
  private final Map<String, Map<String, List<String>>> providersByFolder =
      new ConcurrentHashMap<>();
  private volatile @Nullable Set<String> members;

  @Inject
  PackageJsonCache(
      FileTree files, RealPaths realPaths, Resolver resolver, ProjectPaths paths, PnpProjects pnp) {
    this.files = files;
    this.realPaths = realPaths;
    this.resolver = resolver;
    this.paths = paths;
    this.pnpFolders =
        pnp.isOn()
            ? pnp.applyTo(resolver).toBuilder().resolveToContext(true).symlinks(false).build()
            : null;
  }

  public void purge() {
    scopeByFolder.clear();
    fieldsByFolder.clear();
    namesByFolder.clear();
    providersByFolder.clear();
    members = null;
  }

  /**
   * Adds the nearest package.json, which Node reads to learn how to load the file. True if that
   * makes it an ES module.
   */
  public boolean addScope(DependencyCollector collector) throws IOException {
    Scope scope = scopeOf(collector.file);
    if (scope.file() != null) {
      collector.addPassedFiles(scope.file().links());
      // A package.json outside the base is worth a warning only if it sets "type": "module".
      Certainty certainty = scope.isModule() ? Certainty.CERTAIN : Certainty.POSSIBLE;
      collector.add(paths.name(scope.file().path()), Reason.Type.RESOLVE, false, certainty, "");
    }
    if (scope.problem() != null) {
      collector.problem(WarningCode.INVALID_PACKAGE_JSON, scope.problem(), false);
    }
    return scope.isModule();
  }

  /** Whether the package.json that governs a file has {@code "type": "module"}. */
  public boolean declaresModule(String file) throws IOException {
    return scopeOf(file).isModule();
  }

  private Scope scopeOf(String file) throws IOException {
    String folder = PosixPaths.dirname(file);
    Scope scope = scopeByFolder.get(folder);
    if (scope == null) {
      PackageScope found = resolver.scopeOf(paths.path(file)).orElse(null);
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
  public String packageRootOf(String file) throws IOException {
    if (PackagePaths.isInstalled(file, paths.base())) {
      return PackagePaths.folderOf(file);
    }
    RealPath manifest = scopeOf(file).file();
    String folder = manifest == null ? "" : PosixPaths.dirname(paths.name(manifest.path()));
    return paths.isInBase(folder) ? folder : paths.base();
  }

  /** The fields of the package.json in a folder; none if it is absent or broken. */
  public Map<String, Object> in(String folder) throws IOException {
    Map<String, Object> fields = fieldsByFolder.get(folder);
    if (fields == null) {
      Path file = paths.path(PosixPaths.join(folder, "package.json"));
      // If it is broken, addScope reports that.
      fields = PackageJsonFile.read(files, file).fields();
      fieldsByFolder.put(folder, fields);
    }
    return fields;
  }

  /** The names under the given fields, such as {@code dependencies}, of a package. */
  public SortedSet<String> declared(String packageRoot, String... fields) throws IOException {
    SortedSet<String> names = new TreeSet<>();
    for (String field : fields) {
      names.addAll(Json.object(in(packageRoot).get(field)).keySet());
    }
    return names;
  }

  /** The dependencies and the peers of a package, optional or not. */
  public Set<String> productionNames(String packageRoot) throws IOException {
    Set<String> names = namesByFolder.get(packageRoot);
    if (names == null) {
      names = new HashSet<>(dependencies(packageRoot));
      names.addAll(declared(packageRoot, "peerDependencies", "peerDependenciesMeta"));
      namesByFolder.put(packageRoot, names);
    }
    return names;
  }

  /** Those of the {@link #productionNames} that are installed and have a command of this name. */
  public List<String> providersOf(String command, String packageRoot) throws IOException {
    Map<String, List<String>> providers = providersByFolder.get(packageRoot);
    if (providers == null) {
      providers = new HashMap<>();
      for (String name : new TreeSet<>(productionNames(packageRoot))) {
        String folder = installedFolder(name, PosixPaths.anyFileIn(packageRoot));
        for (String each :
            folder == null ? Set.<String>of() : PackageJsonFile.commandsIn(in(folder)).keySet()) {
          providers.computeIfAbsent(each, unused -> new ArrayList<>()).add(name);
        }
      }
      providersByFolder.put(packageRoot, providers);
    }
    return providers.getOrDefault(command, List.of());
  }

  /** The packages that are installed for this one in production, apart from its peers. */
  public SortedSet<String> dependencies(String packageRoot) throws IOException {
    SortedSet<String> names = declared(packageRoot, "dependencies", "optionalDependencies");
    names.addAll(Json.strings(in(packageRoot).get("bundleDependencies")));
    names.addAll(Json.strings(in(packageRoot).get("bundledDependencies")));
    return names;
  }

  /** Whether a package says that it works without a peer. */
  public boolean isOptionalPeer(String name, String packageRoot) throws IOException {
    Object peer = Json.object(in(packageRoot).get("peerDependenciesMeta")).get(name);
    return Objects.equals(Json.object(peer).get("optional"), true);
  }

  /**
   * The package that declares a file's dependencies. A package.json that only sets the type of a
   * folder, as in dist/package.json, does not count.
   */
  public String ownerOf(String file) throws IOException {
    String root = packageRootOf(file);
    while (!root.equals(paths.base())
        && paths.isInBase(root)
        && !PackagePaths.isInstalled(file, paths.base())
        && !in(root).containsKey("name")
        && productionNames(root).isEmpty()) {
      String above = packageRootOf(root);
      root = above.length() < root.length() ? above : paths.base();
    }
    return root;
  }

  /** The folders of the members, if the base is the root of a workspace. */
  public Set<String> workspaceMembers() {
    Set<String> folders = members;
    if (folders == null) {
      folders = new TreeSet<>();
      for (PackageJson member :
          workspace()
              .filter(found -> found.root().equals(paths.basePath()))
              .map(Workspace::members)
              .orElse(List.of())) {
        folders.add(paths.name(member.root()));
      }
      members = folders;
    }
    return folders;
  }

  /** The package manager in whose words advice is given. */
  public Installer installer() {
    return Installer.of(files, paths.path(paths.cwd()));
  }

  /** The workspace that holds the base, if there is one and it can be read. */
  public Optional<Workspace> workspace() {
    try {
      return Packages.on(files).workspace(paths.basePath());
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }

  /** The folder of a package that a file would find, without links. Null if it is not installed. */
  public @Nullable String realFolder(String name, String importer) throws IOException {
    String folder = installedFolder(name, importer);
    return folder == null ? null : paths.name(realPaths.resolve(paths.path(folder)).path());
  }

  /** Whether the importer's package says that it works without the named one. */
  public boolean isOptional(String specifier, String importer) throws IOException {
    String root = packageRootOf(importer);
    String name = PackagePaths.nameIn(specifier);
    return Json.object(in(root).get("optionalDependencies")).containsKey(name)
        || isOptionalPeer(name, root);
  }

  /** The folder that a package name leads to from a file, through any link, or null. */
  public @Nullable String installedFolder(String name, String importer) throws IOException {
    if (pnpFolders != null) {
      // The slash keeps a name such as "events" from meaning the builtin.
      Path found =
          pnpFolders.resolve(name + "/", paths.path(importer), Mode.REQUIRE).toPath().orElse(null);
      if (found != null && paths.isInBase(paths.name(found))) {
        return paths.name(found);
      }
    }
    for (String folder = importer; !folder.equals("/") && paths.isInBase(folder); ) {
      folder = PosixPaths.dirname(folder);
      String modules = PosixPaths.join(folder, "node_modules");
      if (isFolderInBase(modules) && isFolderInBase(PosixPaths.join(modules, name))) {
        return PosixPaths.join(modules, name);
      }
    }
    return null;
  }

  private boolean isFolderInBase(String name) throws IOException {
    return paths.isInBase(name) && files.stat(paths.path(name)).isDirectory();
  }
}
