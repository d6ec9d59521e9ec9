package dev.nodetrace.internal.walk;

import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.internal.bounds.Bound;
import dev.nodetrace.internal.bounds.Bounds;
import dev.nodetrace.internal.bounds.WalkState;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.project.Admission;
import dev.nodetrace.internal.project.Withheld;
import dev.nodetrace.internal.result.Reach;
import dev.nodetrace.internal.review.Review;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Finds all the files that the entries lead to.
 *
 * <p>Some edges show only once the whole program is known: those of a loader, those of a bound, and
 * those that {@link Admission} had refused. Each step adds something that it has never added
 * before, of which there is only so much, and none takes anything away. So the walk ends.
 */
final class Walk {
  private final DependencyCache cache;
  private final Admission admission;
  private final Bounds boundSearch;
  private final Review review;
  private final TraceSettings settings;
  private final ProjectPaths paths;
  private final WorkerPool workers;
  private final Traversal traversal;
  private final LoaderSearch loaderSearch;

  private final List<Bound> listed = new ArrayList<>();
  private final List<Bound> unlisted = new ArrayList<>();

  /** The listed bounds that have the very same parts as an earlier one. */
  private final List<Bound> repeated = new ArrayList<>();

  private final Set<Object> listedParts = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Problem> problems = new LinkedHashSet<>();

  Walk(
      DependencyCache cache,
      Admission admission,
      Bounds boundSearch,
      Review review,
      ProjectPaths paths,
      WorkerPool workers,
      TraceSettings settings) {
    this.cache = cache;
    this.admission = admission;
    this.boundSearch = boundSearch;
    this.review = review;
    this.settings = settings;
    this.paths = paths;
    this.workers = workers;
    this.traversal = new Traversal(cache, admission, paths, workers, settings);
    this.loaderSearch = new LoaderSearch(cache, traversal, paths, workers);
  }

  /** Each file that is followed from these edges, with what it needs. */
  Reach from(List<Edge> roots, List<String> entries) {
    addBounds(() -> boundSearch.start(entries, settings));
    WalkState walked;
    do {
      walked =
          new WalkState(
              traversal.from(roots, listed),
              traversal.behindBounds,
              admission.loadedOutputs(),
              workers);
    } while (grows(roots, walked));
    return finish(roots, entries.get(0), walked);
  }

  /** Takes the first step that adds anything. False if none does. */
  private boolean grows(List<Edge> roots, WalkState walked) {
    List<Edge> admitted = traversal.verdictOf(roots).edges();
    boolean hasLearnt =
        find(() -> List.of(admission.learn(admitted, walked.reached(), walked.behindBounds())))
            .contains(true);
    if ((hasLearnt && traversal.forgetRefusals())
        || addBounds(() -> boundSearch.inPackages(walked))
        || loaderSearch.askImporters(walked.reached(), !boundSearch.coversChanges())) {
      return true;
    }
    for (Bounds.Search search : boundSearch.searches()) {
      if (addBounds(() -> search.run(walked))) {
        return true;
      }
    }
    return false;
  }

  private Reach finish(List<Edge> allRoots, String firstEntry, WalkState walked) {
    Map<String, FileDependencies> reached = walked.reached();
    List<Withheld> withheld = new ArrayList<>();
    for (Admission.Verdict verdict : traversal.refusals(allRoots, listed, reached.keySet())) {
      withheld.addAll(verdict.withheld());
      problems.addAll(verdict.problems());
    }
    workers.runAll(List.of(() -> ExportNames.addTo(reached, cache, traversal::isWalked)));
    addBounds(() -> boundSearch.offered(walked));
    List<Edge> roots = traversal.verdictOf(allRoots).edges();
    IdentityHashMap<Object, List<Bound.Part>> admittedParts = new IdentityHashMap<>();
    UnaryOperator<Bound> admitted =
        bound ->
            bound.with(
                admittedParts.computeIfAbsent(
                    bound.parts(),
                    unused ->
                        List.of(
                            new Bound.Part(bound.holder(), traversal.verdictOf(bound).edges()))));
    List<Bound> bounds = new ArrayList<>(listed.stream().map(admitted).toList());
    List<Edge> starts = new ArrayList<>(roots);
    bounds.forEach(bound -> starts.addAll(bound.edges()));
    bounds.addAll(unlisted);
    List<Edge> more =
        find(
            () ->
                review.applyTo(
                    reached, walked.behindBounds(), starts, settings, traversal::isIgnored));
    reached.computeIfPresent(
        firstEntry, (entry, needs) -> more.isEmpty() ? needs : needs.with(more));
    List<String> packedLocal = find(() -> admission.privateFilesAmong(starts, reached.values()));
    return new Reach(
        roots,
        reached,
        bounds,
        repeated.stream().map(admitted).toList(),
        walked.behindBounds(),
        withheld,
        packedLocal,
        List.copyOf(problems));
  }

  /** Whether any bound that the search gives has new edges to list. */
  private boolean addBounds(Search<Bound> search) {
    boolean hasEdges = false;
    for (Bound bound : find(search)) {
      if (!bound.isListed()) {
        unlisted.add(bound);
      } else if (listedParts.add(bound.parts())) {
        listed.add(bound);
        hasEdges |= bound.parts().stream().anyMatch(part -> !part.edges().isEmpty());
      } else {
        repeated.add(bound);
      }
    }
    return hasEdges;
  }

  private interface Search<T> {
    List<T> run() throws IOException;
  }

  /** A fault of the files ends only the search, and becomes a warning. */
  private <T> List<T> find(Search<T> search) {
    List<T> found = new ArrayList<>();
    DependencyCollector faults = new DependencyCollector(paths.base(), paths);
    workers.runAll(
        List.of(
            () -> {
              try {
                found.addAll(search.run());
              } catch (IOException fault) {
                faults.fault(paths.base(), fault);
              } catch (RuntimeException failure) {
                faults.failure(failure);
              }
            }));
    problems.addAll(faults.problems);
    return found;
  }

  Set<String> sources() {
    return traversal.sources;
  }

  boolean isIgnored(String file) {
    return traversal.isIgnored(file);
  }

  List<String> idleIgnores() {
    return traversal.idleIgnores();
  }
}
