package dev.nodetrace.internal.pnp;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.PnpFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The Plug'n'Play projects that a trace starts in. Most traces have none. */
public final class PnpProjects {
  private static final List<String> RUNTIME =
      List.of(PnpFiles.SCRIPT, PnpFiles.DATA, PnpFiles.LOADER);

  private final List<Path> roots;
  private final List<Path> runtime;
  private final boolean hasNodeModules;

  private PnpProjects(List<Path> roots, List<Path> runtime, boolean hasNodeModules) {
    this.roots = List.copyOf(roots);
    this.runtime = List.copyOf(runtime);
    this.hasNodeModules = hasNodeModules;
  }

  /** Finds the nearest manifest above each of the folders, which must be real. */
  public static PnpProjects find(FileTree files, Path base, List<Path> folders) {
    Set<Path> roots = new LinkedHashSet<>();
    for (Path folder : folders) {
      Path at = folder;
      while (at != null && !isRoot(files, at)) {
        at = at.getParent();
      }
      // A manifest above a project that has its own node_modules was left there by something else.
      if (at != null && (at.startsWith(base) || !hasPackages(files, base))) {
        roots.add(at);
      }
    }
    List<Path> runtime = new ArrayList<>();
    boolean hasNodeModules = false;
    for (Path root : roots) {
      hasNodeModules |= hasPackages(files, root) || hasPackages(files, base);
      for (String name : RUNTIME) {
        if (isFile(files, root.resolve(name))) {
          runtime.add(root.resolve(name));
        }
      }
    }
    return new PnpProjects(List.copyOf(roots), runtime, hasNodeModules);
  }

  private static boolean isRoot(FileTree files, Path folder) {
    return isFile(files, folder.resolve(PnpFiles.SCRIPT))
        || isFile(files, folder.resolve(PnpFiles.DATA));
  }

  private static boolean isFile(FileTree files, Path path) {
    try {
      return files.stat(path).isFile();
    } catch (IOException outOfReach) {
      return false;
    }
  }

  /** Tools leave folders such as node_modules/.cache behind under Plug'n'Play too. */
  private static boolean hasPackages(FileTree files, Path folder) {
    try {
      return files.readDir(folder.resolve("node_modules")).stream()
          .anyMatch(name -> !name.startsWith("."));
    } catch (IOException outOfReach) {
      return false;
    }
  }

  public boolean isOn() {
    return !roots.isEmpty();
  }

  /** Whether packages are installed in both ways, so that either may be the one that is used. */
  public boolean hasNodeModulesToo() {
    return hasNodeModules;
  }

  /** The resolver, with Plug'n'Play turned on if there is such a project. */
  public Resolver applyTo(Resolver resolver) {
    return isOn() ? resolver.toBuilder().plugAndPlay(roots.get(0)).build() : resolver;
  }

  /** The files that Node is started with to run these projects. */
  public List<Path> runtime() {
    return runtime;
  }

  /**
   * Whether a file is Yarn's own. What it loads is what the manifest says, so it is not analysed.
   */
  public boolean isRuntime(String file) {
    return isOn() && RUNTIME.contains(PosixPaths.basename(file));
  }

  /** Whether a path lies in one of the projects, as Yarn's global cache does not. */
  public boolean holds(Path path) {
    return roots.stream().anyMatch(path::startsWith);
  }

  /** A value that is equal for two of these if they make the same trace. */
  public List<Object> key() {
    return List.of(roots, runtime, hasNodeModules);
  }
}
