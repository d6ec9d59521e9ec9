package dev.nodetrace.internal.walk;

import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.conventions.Conventions;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.graph.ImporterIndex;
import dev.nodetrace.internal.options.IgnoredGlob;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds all the files that the entries lead to. Threads process files in any order. One
 * breadth-first pass then decides what counts as reached, so the result does not depend on that
 * order.
 *
 * <p>A few files, such as one that exports {@code (name) => require(name)}, need to know their
 * importers. They are analysed again once every file is known, and the walk goes on from what that
 * adds.
 */
final class Walk {
  /** How often files are analysed again because more of their importers came to light. */
  private static final int MAX_ROUNDS = 8;

  private final DependencyCache cache;
  private final Conventions conventions;
  private final ProjectPaths paths;
  private final WorkerPool workers;
  private final int maxDepth;
  private final List<Predicate<String>> ignore;
  private final @Nullable IntConsumer progress;
  private final Map<String, FileDependencies> processed = new ConcurrentHashMap<>();
  private final Set<String> scheduled = ConcurrentHashMap.newKeySet();
  private final Map<String, Boolean> ignored = new ConcurrentHashMap<>();
  private final Set<String> loaders = ConcurrentHashMap.newKeySet();
  private final ClosedReaders readers = new ClosedReaders();

  Walk(
      DependencyCache cache,
      Conventions conventions,
      ProjectPaths paths,
      WorkerPool workers,
      TraceSettings settings) {
    this.cache = cache;
    this.conventions = conventions;
    this.paths = paths;
    this.workers = workers;
    this.maxDepth = settings.get(Setting.DEPTH);
    this.ignore = settings.get(Setting.IGNORE);
    this.progress = settings.get(Setting.PROGRESS).orElse(null);
  }

  /**
   * Each file that is followed from these edges, with what it needs.
   *
   * @param mayBeLoader false for a file to which importers are known to add nothing
   */
  Map<String, FileDependencies> from(List<Edge> roots, Predicate<String> mayBeLoader) {
    for (int round = 0; ; ) {
      Map<String, FileDependencies> reached = processAllFrom(roots);
      ImporterIndex importers = new ImporterIndex(reached);
      List<Runnable> jobs = new ArrayList<>();
      for (Map.Entry<String, FileDependencies> entry : reached.entrySet()) {
        String file = entry.getKey();
        FileDependencies before = entry.getValue();
        if (before.importersSeen().isEmpty()
            || !mayBeLoader.test(file)
            || importers.agreesWith(before)) {
          continue;
        }
        if (round < MAX_ROUNDS) {
          jobs.add(() -> processAgain(file, before, importers));
        } else {
          entry.setValue(before.with(tooManyRounds()));
        }
      }
      if (!jobs.isEmpty()) {
        workers.runAll(jobs);
        round++;
      } else if (!addConventions(reached) && !narrowReaders(roots, reached)) {
        workers.runAll(List.of(() -> ExportNames.addTo(reached, cache, this::isWalked)));
        return reached;
      }
    }
  }

  /** Whether any file needs more by convention. That only adds, so it comes to an end. */
  private boolean addConventions(Map<String, FileDependencies> reached) {
    Map<String, FileDependencies> extended = new HashMap<>();
    workers.runAll(List.of(() -> extended.putAll(conventions.extend(reached))));

    processed.putAll(extended);
    return !extended.isEmpty();
  }

  /** Whether any reader needs less, now that all its callers are known. */
  private boolean narrowReaders(List<Edge> roots, Map<String, FileDependencies> reached) {
    Map<String, FileDependencies> narrowed = readers.narrow(roots, reached);
    processed.putAll(narrowed);
    return !narrowed.isEmpty();
  }

  /** The files that got more edges once their importers were known. */
  Set<String> loaders() {
    return loaders;
  }

  private static Problem tooManyRounds() {
    String message =
        "what this file loads for its callers has further callers, over "
            + MAX_ROUNDS
            + " times in a row; name what the later ones load with --include";
    return new Problem(WarningCode.LIMIT_EXCEEDED, message, false, 0, 0);
  }

  private Map<String, FileDependencies> processAllFrom(List<Edge> roots) {
    while (true) {
      List<Runnable> jobs = new ArrayList<>();
      Map<String, FileDependencies> reached = breadthFirst(roots, jobs);
      if (jobs.isEmpty()) {
        return reached;
      }
      workers.runAll(jobs);
    }
  }

  /** The files that are reached and known. Adds a job for each that has yet to be processed. */
  private Map<String, FileDependencies> breadthFirst(List<Edge> roots, List<Runnable> jobs) {
    Map<String, FileDependencies> reached = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    List<String> level = new ArrayList<>();
    addFollowed(roots, seen, level);
    for (int depth = 0; !level.isEmpty(); depth++) {
      List<String> next = new ArrayList<>();
      for (String file : level) {
        FileDependencies dependencies = depth < maxDepth ? known(file) : cache.scopeOnly(file);
        if (dependencies == null) {
          scheduled.add(file);
          jobs.add(processing(file));
        } else {
          reached.put(file, dependencies);
          addFollowed(dependencies.edges(), seen, next);
        }
      }
      level = next;
    }
    return reached;
  }

  private @Nullable FileDependencies known(String file) {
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

  private boolean isWalked(String file) {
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

  private void processAgain(String file, FileDependencies before, ImporterIndex importers) {
    FileDependencies now = cache.of(file, importers).after(before);
    if (!now.edgesOtherThan(before).isEmpty()) {
      loaders.add(file);
    }
    record(file, now);
  }

  private void record(String file, FileDependencies dependencies) {
    processed.put(file, dependencies);
    if (progress != null) {
      progress.accept(processed.size());
    }
    // Under a depth limit, only the breadth-first pass knows what is still within it.
    if (maxDepth == Integer.MAX_VALUE) {
      for (Edge edge : dependencies.edges()) {
        String target = edge.target();
        if (edge.follow()
            && !scheduled.contains(target)
            && known(target) == null
            && isWalked(target)
            && scheduled.add(target)) {
          workers.add(processing(target));
        }
      }
    }
  }
}
