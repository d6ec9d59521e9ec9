package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.Edge.Naming;
import dev.nodetrace.internal.guesses.BuildGuesses;
import dev.nodetrace.internal.guesses.NameGuesses;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.internal.link.BuildTools;
import dev.nodetrace.internal.link.FolderScanner;
import dev.nodetrace.internal.project.Checkout;
import dev.nodetrace.internal.project.Standing;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;

/** Lists the source and built files of a project. It enters no folder that is local as a whole. */
@Singleton
public final class ProjectFiles {
  /**
   * What a project holds, apart from node_modules, secrets and other platforms' binaries.
   *
   * @param local the files and folders that were passed over
   * @param ways the edges to its folders and links, which must exist whatever they lead to
   */
  record Listing(
      SortedSet<String> files, SortedSet<String> local, List<Edge> ways, List<Problem> problems) {}

  private final ProjectPaths paths;
  private final Checkout checkout;
  private final FolderScanner scanner;
  private final PackageJsonCache packages;
  private final BuildTools buildTools;
  private final Map<List<Object>, Listing> known = new ConcurrentHashMap<>();

  @Inject
  ProjectFiles(
      ProjectPaths paths,
      Checkout checkout,
      FolderScanner scanner,
      PackageJsonCache packages,
      BuildTools buildTools) {
    this.paths = paths;
    this.checkout = checkout;
    this.scanner = scanner;
    this.packages = packages;
    this.buildTools = buildTools;
  }

  public void purge() {
    known.clear();
  }

  /** The members of a workspace are projects of their own, and no part of its root. */
  Listing of(String root, Set<String> loadedOutputs) throws IOException {
    List<Object> key = List.of(root, Set.copyOf(loadedOutputs));
    Listing listing = known.get(key);
    if (listing != null) {
      return listing;
    }
    DependencyCollector collector = new DependencyCollector(PosixPaths.anyFileIn(root), paths);
    Set<String> members = root.equals(paths.base()) ? packages.workspaceMembers() : Set.of();
    SortedSet<String> local = new TreeSet<>();
    SortedSet<String> files =
        scanner.everything(
            root,
            (path, isFolder) -> {
              if (members.contains(path) || isLeftByBuild(path, isFolder, root)) {
                return true;
              }
              boolean isLocal = isLocal(path, isFolder, root, loadedOutputs);
              if (isLocal
                  && local.add(path)
                  && isFolder
                  && !PosixPaths.basename(path).startsWith(".")) {
                collector.addFolder(path);
              }
              return isLocal;
            },
            collector);
    collector.mark(0, Naming.UNNAMED);
    collector.problems.removeIf(problem -> problem.code() == WarningCode.NOT_A_FILE);
    listing = new Listing(files, local, List.copyOf(collector.edges), collector.problems);
    if (collector.isComplete()) {
      known.put(key, listing);
    }
    return listing;
  }

  private boolean isLeftByBuild(String path, boolean isFolder, String root) throws IOException {
    String name = isFolder ? path + "/" : path;
    return PatternGuesses.isLeftByCompiler(PosixPaths.relative(root, name))
        || buildTools.isLeftover(name, PosixPaths.anyFileIn(root));
  }

  private boolean isLocal(String path, boolean isFolder, String root, Set<String> loadedOutputs)
      throws IOException {
    Standing standing =
        isFolder ? checkout.within(path, loadedOutputs) : checkout.of(path, loadedOutputs);
    if (NameGuesses.isHiddenFromProgram(PosixPaths.relative(root, path))
        && standing.kind() != Standing.Kind.BUILT
        && standing.content() != Standing.Content.SECRET
        && !BuildGuesses.isOutputFolder(path)
        && PosixPaths.dirname(path).equals(root)
        && !checkout.isTracked(path, isFolder)) {
      return true;
    }
    // The scanner itself names each secret that it withholds.
    return isFolder
        ? checkout.holdsOnlyLocalFiles(path, loadedOutputs)
        : standing.isLocal() && standing.content() != Standing.Content.SECRET;
  }

  /** The tools that a project declares, by the names that their files of settings have. */
  static Set<String> toolsOf(PackageJsonCache packages, String root) throws IOException {
    Set<String> tools = new HashSet<>();
    packages
        .declared(root, "dependencies", "devDependencies")
        .forEach(name -> tools.addAll(NameGuesses.toolsNamedBy(name)));
    return tools;
  }
}
