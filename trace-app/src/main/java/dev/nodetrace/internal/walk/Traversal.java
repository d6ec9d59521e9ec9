package dev.nodetrace.internal.walk;

import dev.nodetrace.internal.bounds.Bound;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.graph.FileFacts;
import dev.nodetrace.internal.options.IgnoredGlob;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.project.Admission;
import dev.nodetrace.internal.project.Admission.User;
import dev.nodetrace.internal.project.Admission.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Goes along the admitted edges from the roots and the bounds. Threads process files in any order.
 * One breadth-first pass then decides what counts as reached, so the result does not depend on that
 * order. An instance serves one walk.
 */
final class Traversal {
  /** What is admitted of a file's needs, when it is reached in a certain way. */
  private record Judged(
      FileDependencies all, boolean isBehindBound, FileDependencies admitted, Verdict verdict) {}

  private final DependencyCache cache;
  private final Admission admission;
  private final ProjectPaths paths;
  private final WorkerPool workers;
  private final int maxDepth;
  private final List<Predicate<String>> ignore;
  private final @Nullable IntConsumer progress;

  private final Map<String, FileDependencies> processed = new ConcurrentHashMap<>();
  private final Set<String> scheduled = ConcurrentHashMap.newKeySet();
  private final Map<String, Boolean> ignored = new ConcurrentHashMap<>();
  private final Map<String, Judged> judged = new HashMap<>();
  private final IdentityHashMap<Object, Verdict> verdictsOfStarts = new IdentityHashMap<>();

  /** The files that are followed only for a bound. */
  final Set<String> behindBounds = new HashSet<>();

  /** The files whose analysis the walk has used, and those that these analyses looked into. */
  final Set<String> sources = new HashSet<>();

  /** Whether the threads have come to those files. */
  private volatile boolean isBehindBounds;

  Traversal(
      DependencyCache cache,
      Admission admission,
      ProjectPaths paths,
      WorkerPool workers,
      TraceSettings settings) {
    this.cache = cache;
    this.admission = admission;
    this.paths = paths;
    this.workers = workers;
    this.maxDepth = settings.get(Setting.DEPTH);
    this.ignore = settings.get(Setting.IGNORE);
    this.progress = settings.get(Setting.PROGRESS).orElse(null);
  }

  /** Each file that is followed, with those of its needs that are admitted. */
  Map<String, FileDependencies> from(List<Edge> roots, List<Bound> listed) {
    while (true) {
      List<Runnable> jobs = new ArrayList<>();
      Map<String, FileDependencies> reached = new LinkedHashMap<>(2 * processed.size());
      Set<String> seen = new HashSet<>(2 * processed.size());
      behindBounds.clear();
      addLevels(verdictOf(roots).edges(), false, seen, reached, jobs);
      isBehindBounds = jobs.isEmpty();
      if (jobs.isEmpty()) {
        List<Edge> ofBounds = new ArrayList<>();
        listed.forEach(bound -> ofBounds.addAll(verdictOf(bound).edges()));
        addLevels(ofBounds, true, seen, reached, jobs);
      }
      if (jobs.isEmpty()) {
        return reached;
      }
      workers.runAll(jobs);
    }
  }

  /** Adds the files that are reached and known, and a job for each that has yet to be processed. */
  private void addLevels(
      List<Edge> first,
      boolean ofBounds,
      Set<String> seen,
      Map<String, FileDependencies> reached,
      List<Runnable> jobs) {
    List<String> level = new ArrayList<>();
    addFollowed(first, seen, level);
    for (int depth = 0; !level.isEmpty(); depth++) {
      List<String> next = new ArrayList<>();
      for (String file : level) {
        FileDependencies all = depth < maxDepth ? known(file) : cache.scopeOnly(file);
        if (all == null) {
          scheduled.add(file);
          jobs.add(processing(file));
          continue;
        }
        if (ofBounds) {
          behindBounds.add(file);
        }
        FileDependencies admitted = judge(file, all, ofBounds).admitted();
        reached.put(file, admitted);
        addFollowed(admitted.edges(), seen, next);
      }
      level = next;
    }
  }

  private Judged judge(String file, FileDependencies all, boolean isBehindBound) {
    Judged before = judged.get(file);
    if (before != null && before.all().isSameAs(all) && before.isBehindBound() == isBehindBound) {
      return before;
    }
    sources.add(file);
    sources.addAll(all.consulted());
    Verdict verdict = admission.judge(new User(file, all.facts(), isBehindBound), all.edges());
    Judged now =
        new Judged(
            all, isBehindBound, verdict.takesAll() ? all : all.withOnly(verdict.edges()), verdict);
    judged.put(file, now);
    return now;
  }

  Verdict verdictOf(List<Edge> roots) {
    return verdictsOfStarts.computeIfAbsent(
        roots, unused -> admission.judge(new User(paths.base(), FileFacts.NONE, false), roots));
  }

  Verdict verdictOf(Bound bound) {
    return verdictsOfStarts.computeIfAbsent(
        bound.parts(),
        unused -> {
          FileFacts facts =
              Objects.requireNonNullElse(known(bound.holder()), FileDependencies.NONE).facts();
          return admission.judge(new User(bound.holder(), facts, true), bound.edges());
        });
  }

  /** The verdicts on the roots, the bounds and the files that refuse something. */
  List<Verdict> refusals(List<Edge> roots, List<Bound> listed, Set<String> reached) {
    List<Verdict> verdicts = new ArrayList<>(List.of(verdictOf(roots)));
    reached.forEach(file -> verdicts.add(Objects.requireNonNull(judged.get(file)).verdict()));
    listed.forEach(bound -> verdicts.add(verdictOf(bound)));
    verdicts.removeIf(Verdict::takesAll);
    return verdicts;
  }

  /** Has each refused edge judged again. False if there is none. */
  boolean forgetRefusals() {
    boolean ofFiles = judged.values().removeIf(file -> !file.verdict().takesAll());
    return verdictsOfStarts.values().removeIf(verdict -> !verdict.takesAll()) || ofFiles;
  }

  @Nullable FileDependencies known(String file) {
    FileDependencies dependencies = processed.get(file);
    return dependencies != null ? dependencies : cache.remembered(file);
  }

  private void addFollowed(List<Edge> edges, Set<String> seen, List<String> files) {
    for (Edge edge : edges) {
      if (edge.follow() && seen.add(edge.target()) && isWalked(edge.target())) {
        files.add(edge.target());
      }
    }
  }

  boolean isWalked(String file) {
    return paths.isInBase(file) && !isIgnored(file);
  }

  boolean isIgnored(String file) {
    if (ignore.isEmpty()) {
      return false;
    }
    return ignored.computeIfAbsent(
        paths.relative(file), relative -> ignore.stream().anyMatch(test -> test.test(relative)));
  }

  /** The globs of {@code ignore} that have matched nothing so far. */
  List<String> idleIgnores() {
    List<String> idle = new ArrayList<>();
    for (Predicate<String> test : ignore) {
      if (test instanceof IgnoredGlob
          && ignored.entrySet().stream()
              .noneMatch(name -> name.getValue() && test.test(name.getKey()))) {
        idle.add(test.toString());
      }
    }
    return idle;
  }

  private Runnable processing(String file) {
    return () -> record(file, cache.of(file));
  }

  /** Keeps what a file needs, and starts on those files before the next pass asks for them. */
  void record(String file, FileDependencies dependencies) {
    processed.put(file, dependencies);
    if (progress != null) {
      progress.accept(processed.size());
    }
    // Under a depth limit, only the breadth-first pass knows what is still within it.
    if (maxDepth == Integer.MAX_VALUE) {
      User user = new User(file, dependencies.facts(), isBehindBounds);
      for (Edge edge : dependencies.edges()) {
        String target = edge.target();
        if (edge.follow()
            && !scheduled.contains(target)
            && known(target) == null
            && isWalked(target)
            && admission.admits(user, edge)
            && scheduled.add(target)) {
          workers.add(processing(target));
        }
      }
    }
  }
}
