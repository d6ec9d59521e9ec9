package dev.nodetrace.internal.link;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Knows which packages {@code npm ci --omit=dev} would install. A load that only perhaps happens
 * enters no other.
 */
@Singleton
public final class ProductionPackages {
  private final PackageJsonCache packages;
  private final AnalysisOptions options;
  private final WorkingFolders workingFolders;
  private final ProjectPaths paths;
  private final RealPaths realPaths;

  /** The real folders of the packages that each of the project's packages brings. */
  private final Map<String, Set<String>> byProjectRoot = new ConcurrentHashMap<>();

  /** The same for their development dependencies. */
  private final Map<String, Set<String>> withDevelopment = new ConcurrentHashMap<>();

  @Inject
  ProductionPackages(
      PackageJsonCache packages,
      AnalysisOptions options,
      WorkingFolders workingFolders,
      ProjectPaths paths,
      RealPaths realPaths) {
    this.packages = packages;
    this.options = options;
    this.workingFolders = workingFolders;
    this.paths = paths;
    this.realPaths = realPaths;
  }

  public void purge() {
    byProjectRoot.clear();
    withDevelopment.clear();
  }

  /**
   * Why a load does not enter the package of the file that it finds, as the end of a sentence. Null
   * if it does.
   */
  @Nullable String whyLeftOut(String specifier, String found, Certainty certainty, String importer)
      throws IOException {
    if (certainty == Certainty.CERTAIN
        || certainty == Certainty.ON_DEMAND
        || !options.isInstalled(found)
        || specifier.startsWith("#")) {
      return null;
    }
    boolean isInPackage = options.isInstalled(importer);
    String own = isInPackage ? PackagePaths.folderOf(importer) : packages.packageRootOf(importer);
    String name = PackagePaths.nameIn(specifier);
    String target = PackagePaths.folderOf(found);
    if (target.equals(own)
        || packages.declared(own, "dependencies", "optionalDependencies").contains(name)) {
      return null;
    }
    Set<String> roots = new TreeSet<>(isInPackage ? Set.of() : Set.of(own));
    for (String folder : workingFolders.all()) {
      roots.add(packages.packageRootOf(PosixPaths.anyFileIn(folder)));
    }
    if (certainty == Certainty.GUARDED && isInPackage && !isDeclaredFor(own, name, roots)) {
      return "nobody declares it for " + PackagePaths.nameOf(importer);
    }
    boolean hasDevelopment = false;
    for (String root : roots) {
      hasDevelopment |= !packages.declared(root, "devDependencies").isEmpty();
    }
    // A development package that is certain to be loaded keeps all that it loads in turn. What the
    // project names, and no package.json knows, was put there by other means.
    return hasDevelopment
            && !isBrought(target, roots)
            && (isInPackage ? isBrought(own, roots) : isForDevelopment(target, roots))
        ? "no production dependency brings it"
        : null;
  }

  private boolean isForDevelopment(String folder, Set<String> roots) throws IOException {
    for (String root : roots) {
      Set<String> folders = withDevelopment.get(root);
      if (folders == null) {
        folders = broughtBy(root, packages.declared(root, "devDependencies"));
        withDevelopment.put(root, folders);
      }
      if (folders.contains(folder)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a package, the project, or a package that depends on the first declares a name. True
   * also for a package that the project does not bring, since nothing is known of its users.
   */
  private boolean isDeclaredFor(String loader, String name, Set<String> roots) throws IOException {
    if (!isBrought(loader, roots)
        || packages.declared(loader, "peerDependencies", "peerDependenciesMeta").contains(name)) {
      return true;
    }
    for (String root : roots) {
      if (installedWith(root).contains(name)) {
        return true;
      }
      for (String holder : foldersOf(root)) {
        Set<String> names =
            packages.declared(holder, "dependencies", "optionalDependencies", "peerDependencies");
        if (names.contains(name) && names.contains(PackagePaths.nameOf(loader))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isBrought(String folder, Set<String> roots) throws IOException {
    for (String root : roots) {
      if (foldersOf(root).contains(folder)) {
        return true;
      }
    }
    return false;
  }

  private Set<String> foldersOf(String root) throws IOException {
    Set<String> folders = byProjectRoot.get(root);
    if (folders == null) {
      folders = broughtBy(root, installedWith(root));
      byProjectRoot.put(root, folders);
    }
    return folders;
  }

  private Set<String> broughtBy(String root, Set<String> names) throws IOException {
    Set<String> folders = new HashSet<>();
    for (ArrayDeque<String> pending = new ArrayDeque<>(List.of(root)); !pending.isEmpty(); ) {
      String holder = pending.remove();
      for (String name : holder.equals(root) ? names : installedWith(holder)) {
        String folder = packages.installedFolder(name, PosixPaths.anyFileIn(holder));
        String real =
            folder == null ? null : paths.name(realPaths.resolve(paths.path(folder)).path());
        if (real != null && folders.add(real)) {
          pending.add(real);
        }
      }
    }
    return folders;
  }

  /** npm installs a package's peers with it, but not the optional ones. */
  private Set<String> installedWith(String folder) throws IOException {
    Set<String> names = new TreeSet<>(packages.declared(folder, "peerDependencies"));
    names.removeAll(packages.declared(folder, "peerDependenciesMeta"));
    names.addAll(packages.declared(folder, "dependencies", "optionalDependencies"));
    return names;
  }
}
