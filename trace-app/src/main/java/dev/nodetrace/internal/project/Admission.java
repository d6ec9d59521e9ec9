package dev.nodetrace.internal.project;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.Edge.Naming;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.graph.FileFacts;
import dev.nodetrace.internal.graph.Reachable;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Decides which edges a walk takes, before they are added. It refuses the developer's own files,
 * and the development packages behind a bound. An instance serves one walk.
 *
 * <p>What it learns from the walk only ever admits more, so the walk only grows.
 */
public final class Admission {
  /**
   * What may be taken of some edges.
   *
   * @param edges those that are admitted, and those to the folders of the files that are not
   */
  public record Verdict(
      List<Edge> edges, boolean takesAll, List<Withheld> withheld, List<Problem> problems) {}

  /** Whose edges are judged: those of a file, or with the base as the file, the roots. */
  public record User(String file, FileFacts facts, boolean isBehindBound) {}

  private final Checkout checkout;
  private final ProductionInstall install;
  private final PackageJsonCache packages;
  private final RealPaths realPaths;
  private final ProjectPaths paths;
  private final LocalFiles localFiles;
  private final boolean isNftCompatible;

  private final Set<String> loadedOutputs = new HashSet<>();

  /** The packages that the project's own code loads, and those that any code loads. */
  private final Set<String> calledPackages = new HashSet<>();

  private final Set<String> loadedPackages = new HashSet<>();
  private final Set<String> certainlyLoaded = new HashSet<>();
  private long followedEdges = -1;

  @Inject
  Admission(
      Checkout checkout,
      ProductionInstall install,
      PackageJsonCache packages,
      RealPaths realPaths,
      ProjectPaths paths,
      TraceSettings settings) {
    this.checkout = checkout;
    this.install = install;
    this.packages = packages;
    this.realPaths = realPaths;
    this.paths = paths;
    this.isNftCompatible = settings.get(Setting.NFT_COMPATIBLE);
    this.localFiles =
        new LocalFiles(checkout, paths, isNftCompatible, loadedOutputs, calledPackages);
  }

  /** The ignored folders from which the program loads a script, and which are therefore built. */
  public Set<String> loadedOutputs() {
    return Collections.unmodifiableSet(loadedOutputs);
  }

  /** Takes note of what the walk has reached without a bound. True if that is news. */
  public boolean learn(
      List<Edge> roots, Map<String, FileDependencies> reached, Set<String> behindBounds)
      throws IOException {
    long followed = roots.stream().filter(Edge::follow).count();
    for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
      for (Edge edge :
          behindBounds.contains(file.getKey()) ? List.<Edge>of() : file.getValue().edges()) {
        followed += edge.follow() ? 1 : 0;
      }
    }
    // Most rounds of a walk add only to what lies behind bounds.
    if (followed == followedEdges) {
      return false;
    }
    followedEdges = followed;
    int before = knowledge();
    if (localFiles.written == null) {
      // It is learnt only once, so that no file is refused which was admitted before.
      localFiles.written = FileFacts.writtenBy(reached.values());
    }
    learnFromProject(roots);
    for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
      if (behindBounds.contains(file.getKey())) {
        continue;
      }
      if (checkout.owns(file.getKey())) {
        learnFromProject(file.getValue().edges());
      } else {
        loadedPackages.add(PackagePaths.folderOf(file.getKey()));
      }
    }
    certainlyLoaded.addAll(Reachable.withTheirPackages(roots, reached));
    return knowledge() > before;
  }

  private int knowledge() {
    return (localFiles.written == null ? 0 : 1)
        + loadedOutputs.size()
        + calledPackages.size()
        + loadedPackages.size()
        + certainlyLoaded.size();
  }

  private void learnFromProject(List<Edge> edges) throws IOException {
    for (Edge edge : edges) {
      String target = edge.target();
      if (!checkout.owns(target)) {
        calledPackages.add(PackagePaths.folderOf(target));
      } else if (LocalFiles.loadsScript(edge) && checkout.of(target, loadedOutputs).isLocal()) {
        String folder = checkout.ignoredFolderOf(target);
        loadedOutputs.addAll(folder == null ? List.of() : List.of(folder));
      }
    }
  }

  public Verdict judge(User user, List<Edge> edges) {
    int first = 0;
    while (first < edges.size() && admits(user, edges.get(first))) {
      first++;
    }
    if (first == edges.size()) {
      return new Verdict(edges, true, List.of(), List.of());
    }
    DependencyCollector taken = new DependencyCollector(user.file(), paths);

    List<Withheld> withheld = new ArrayList<>();
    Set<Edge> folders = new LinkedHashSet<>();
    for (Edge edge : edges) {
      try {
        if (isAdmitted(user, edge) && !isLinkToRefused(user, edge)) {
          taken.edges.add(edge);
        } else if (checkout.owns(edge.target()) && edge.type() != Reason.Type.RESOLVE) {
          localFiles.withhold(user, edge, withheld, folders);
        }
      } catch (IOException fault) {
        taken.fault(edge.target(), fault);
      } catch (UncheckedIOException | InvalidPathException failure) {
        taken.failure(failure);
      }
    }
    taken.edges.addAll(folders);
    return new Verdict(taken.edges, false, withheld, taken.problems);
  }

  /** False also where that cannot be told. {@link #judge} then reports the fault. */
  public boolean admits(User user, Edge edge) {
    try {
      return isAdmitted(user, edge);
    } catch (IOException | UncheckedIOException | InvalidPathException unclear) {
      return false;
    }
  }

  /** The local files and the secrets that are packed all the same, since they are named exactly. */
  public List<String> privateFilesAmong(List<Edge> starts, Collection<FileDependencies> reached)
      throws IOException {
    List<Edge> edges = new ArrayList<>(starts);
    reached.forEach(needs -> edges.addAll(needs.edges()));
    SortedSet<String> found = new TreeSet<>();
    for (Edge edge : edges) {
      if (edge.type() != Reason.Type.RESOLVE && !edge.isFolder() && checkout.owns(edge.target())) {
        Standing standing = checkout.of(edge.target(), loadedOutputs);
        if (standing.isLocal() || standing.content() == Standing.Content.SECRET) {
          found.add(edge.target());
        }
      }
    }
    return List.copyOf(found);
  }

  private boolean isAdmitted(User user, Edge edge) throws IOException {
    if (edge.naming() == Naming.BY_USER) {
      return true;
    }
    if (checkout.owns(edge.target())) {
      return edge.type() == Reason.Type.RESOLVE || localFiles.admits(user, edge);
    }
    try {
      return !leadsIntoDevelopment(user, edge);
    } catch (IOException | UncheckedIOException unreadable) {
      // The walk reads the same package.json, and reports it.
      return true;
    }
  }

  /** A link is listed for the sake of its target, and would lead nowhere without it. */
  private boolean isLinkToRefused(User user, Edge edge) throws IOException {
    if (edge.type() != Reason.Type.RESOLVE || edge.isFolder()) {
      return false;
    }
    String real = paths.name(realPaths.resolve(paths.path(edge.target())).path());
    return !real.equals(edge.target())
        && (checkout.owns(real)
            ? localFiles.refusesLinked(user, edge, real)
            : !isAdmitted(user, edge.to(real)));
  }

  /**
   * Tests and build scripts lie within bounds, and packages have parts that only their own
   * developers load. Neither leads into a package that a production install lacks.
   */
  private boolean leadsIntoDevelopment(User user, Edge edge) throws IOException {
    String file = user.file();
    if (!user.isBehindBound()
        && (!edge.isByName()
            || isNftCompatible
            || checkout.owns(file)
            || certainlyLoaded.contains(file))) {
      return false;
    }
    String target = edge.target();
    String into = PackagePaths.folderOf(target);
    if (into.isEmpty() || into.equals(PackagePaths.folderOf(file)) || !paths.isInBase(file)) {
      return false;
    }
    String owner = file.equals(paths.base()) ? file : packages.ownerOf(file);
    boolean isTool = edge.isByName() && install.isToolOf(owner, PackagePaths.nameOf(target));
    if (!user.isBehindBound()) {
      return isTool && install.isForDevelopment(target) && !install.isForDevelopment(file);
    }
    if (isTool && !checkout.owns(file)) {
      return true;
    }
    // A development package that the program itself loads keeps all that it needs.
    return !loadedPackages.contains(into)
        && (isTool ? !install.holds(target) : install.isForDevelopment(target))
        && !install.isForDevelopment(file);
  }
}
