package dev.nodetrace.internal.project;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Knows which packages {@code npm ci --omit=dev} would install. Each goes by its real folder. */
@Singleton
public final class ProductionInstall {
  /**
   * The packages that some roots depend on.
   *
   * @param declarers for each name, the roots and packages that declare it
   */
  private record Closure(Set<String> folders, Map<String, List<String>> declarers) {}

  private final PackageJsonCache packages;
  private final AnalysisOptions options;
  private final WorkingFolders workingFolders;
  private final boolean isNftCompatible;
  private @Nullable Closure production;
  private @Nullable Closure development;

  @Inject
  ProductionInstall(
      PackageJsonCache packages,
      AnalysisOptions options,
      WorkingFolders workingFolders,
      TraceSettings settings) {
    this.isNftCompatible = settings.get(Setting.NFT_COMPATIBLE);
    this.packages = packages;
    this.options = options;
    this.workingFolders = workingFolders;
  }

  public synchronized void purge() {
    production = null;
    development = null;
  }

  /**
   * Why a load does not enter the package of the file that it finds, as the end of a sentence. Null
   * if it does.
   */
  public @Nullable String whyLeftOut(
      String specifier, String found, Certainty certainty, String importer) throws IOException {
    boolean isInPackage = options.isInstalled(importer);
    boolean isTried = isInPackage && certainty == Certainty.GUARDED;
    if (!(isTried || certainty == Certainty.POSSIBLE || certainty == Certainty.IN_DEVELOPMENT)
        || (isNftCompatible && certainty != Certainty.POSSIBLE)
        || !options.isInstalled(found)
        || specifier.startsWith("#")) {
      return null;
    }
    String own = packages.ownerOf(importer);
    String name = PackagePaths.nameIn(specifier);
    if (PackagePaths.folderOf(found).equals(own)
        || packages.dependencies(own).contains(name)
        || (isInPackage && !production().folders().contains(own))) {
      // A package that is not there for production keeps all that it loads.
      return null;
    }
    if (isTried && !isDeclaredFor(own, name)) {
      return "nobody declares it for " + PackagePaths.nameOf(importer);
    }
    return isForDevelopment(found) ? "no production dependency brings it" : null;
  }

  /** Whether a file lies in a package that a production install holds. */
  boolean holds(String file) throws IOException {
    return production().folders().contains(PackagePaths.folderOf(file));
  }

  /** Whether a package lists another among its devDependencies, and nowhere else. */
  public boolean isToolOf(String root, String name) throws IOException {
    return Json.object(packages.in(root).get("devDependencies")).containsKey(name)
        && !packages.productionNames(root).contains(name);
  }

  /**
   * Whether a file lies in a package that only the development dependencies need. The packages of
   * nodetrace itself always count as such, however they were installed.
   */
  public boolean isForDevelopment(String file) throws IOException {
    String folder = PackagePaths.folderOf(file);
    return !folder.isEmpty()
        && !production().folders().contains(folder)
        && (isOurOwn(folder) || development().folders().contains(folder));
  }

  /** Whether a package is nodetrace or its runtime, under whatever name it is installed. */
  public boolean isOurOwn(String folder) throws IOException {
    return packages.in(folder).get("name") instanceof String name
        && name.startsWith("nodetrace")
        && name.matches("nodetrace(-(linux|darwin|win32)-.*)?");
  }

  /** Every name that the project or a production package declares. */
  public Set<String> names() throws IOException {
    return production().declarers().keySet();
  }

  /** Whether a package, the project, or a package that depends on the first declares a name. */
  private boolean isDeclaredFor(String loader, String name) throws IOException {
    List<String> users = new ArrayList<>(List.of(loader));
    users.addAll(production().declarers().getOrDefault(PackagePaths.nameOf(loader), List.of()));
    for (String user : users) {
      if (packages.productionNames(user).contains(name)) {
        return true;
      }
    }
    List<String> declarers = production().declarers().getOrDefault(name, List.of());
    // The roots come first.
    return !declarers.isEmpty() && !options.isInstalled(PosixPaths.anyFileIn(declarers.get(0)));
  }

  private synchronized Closure production() throws IOException {
    if (production == null) {
      production = closure(false);
    }
    return production;
  }

  private synchronized Closure development() throws IOException {
    if (development == null) {
      development = closure(true);
    }
    return development;
  }

  /** One install serves a whole workspace, so its root and all its members count. */
  private Closure closure(boolean ofDevelopment) throws IOException {
    Set<String> roots = new TreeSet<>(packages.workspaceMembers());
    roots.add(options.base());
    for (String folder : workingFolders.all()) {
      roots.add(packages.ownerOf(PosixPaths.anyFileIn(folder)));
    }
    Closure closure = new Closure(new HashSet<>(roots), new HashMap<>());
    for (ArrayDeque<String> pending = new ArrayDeque<>(roots); !pending.isEmpty(); ) {
      String holder = pending.remove();
      for (String name :
          ofDevelopment && roots.contains(holder)
              ? packages.declared(holder, "devDependencies")
              : installedWith(holder, roots)) {
        closure.declarers().computeIfAbsent(name, unused -> new ArrayList<>()).add(holder);
        String folder = packages.realFolder(name, PosixPaths.anyFileIn(holder));
        if (folder != null && !isOurOwn(folder) && closure.folders().add(folder)) {
          pending.add(folder);
        }
      }
    }
    return closure;
  }

  /**
   * The names that every package manager installs for a package: its dependencies and its peers. An
   * optional peer counts if the project declares it, be that only for development.
   */
  private SortedSet<String> installedWith(String folder, Set<String> roots) throws IOException {
    SortedSet<String> names = packages.dependencies(folder);
    for (String peer : packages.declared(folder, "peerDependencies")) {
      if (!packages.isOptionalPeer(peer, folder)
          || (!roots.contains(folder) && isToolOfAny(roots, peer))) {
        names.add(peer);
      }
    }
    return names;
  }

  private boolean isToolOfAny(Set<String> roots, String name) throws IOException {
    for (String root : roots) {
      if (isToolOf(root, name)) {
        return true;
      }
    }
    return false;
  }
}
