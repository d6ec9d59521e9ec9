package dev.nodetrace.internal.walk;

import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.graph.ImporterIndex;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import java.util.ArrayList;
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
  private final ProjectPaths paths;
  private final TraceSettings settings;
  private final int maxDepth;
  private final List<Predicate<String>> ignore;
  private final Map<String, FileDependencies> processed = new ConcurrentHashMap<>();
  private final Set<String> scheduled = ConcurrentHashMap.newKeySet();
  private final Map<String, Boolean> ignored = new ConcurrentHashMap<>();
  private final WorkerPool workers = new WorkerPool();

  Walk(DependencyCache cache, ProjectPaths paths, TraceSettings settings) {
    this.cache = cache;
    this.paths = paths;
    this.settings = settings;
    this.maxDepth = settings.get(Setting.DEPTH);
    this.ignore = settings.get(Setting.IGNORE);
  }

  /** Each file that is followed from these edges, with what it needs. */
  Map<String, FileDependencies> from(List<Edge> roots) {
    Map<String, FileDependencies> reached = processAllFrom(roots);
    for (int round = 0; round < MAX_ROUNDS && scheduleThoseWithNewImporters(reached); round++) {
      workers.runAll(settings.get(Setting.CONCURRENCY));
      reached = processAllFrom(roots);
    }
    return reached;
  }

  private Map<String, FileDependencies> processAllFrom(List<Edge> roots) {
    while (true) {
      Map<String, FileDependencies> reached = breadthFirst(roots);
      if (reached != null) {
        return reached;
      }
      workers.runAll(settings.get(Setting.CONCURRENCY));
    }
  }

  /** The reached files, or null if some have yet to be processed. Those are then scheduled. */
  private @Nullable Map<String, FileDependencies> breadthFirst(List<Edge> roots) {
    Map<String, FileDependencies> reached = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    boolean isComplete = true;
    List<String> level = new ArrayList<>();
    addFollowed(roots, seen, level);
    for (int depth = 0; !level.isEmpty(); depth++) {
      List<String> next = new ArrayList<>();
      for (String file : level) {
        FileDependencies dependencies = depth < maxDepth ? known(file) : cache.scopeOnly(file);
        if (dependencies == null) {
          isComplete = false;
          schedule(file);
        } else {
          reached.put(file, dependencies);
          addFollowed(dependencies.edges(), seen, next);
        }
      }
      level = next;
    }
    return isComplete ? reached : null;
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

  private void schedule(String file) {
    if (scheduled.add(file)) {
      workers.add(() -> record(file, cache.of(file)));
    }
  }

  private void record(String file, FileDependencies dependencies) {
    processed.put(file, dependencies);
    IntConsumer progress = settings.get(Setting.PROGRESS).orElse(null);
    if (progress != null) {
      progress.accept(processed.size());
    }
    // Under a depth limit only the breadth-first pass knows what is still within it.
    if (maxDepth == Integer.MAX_VALUE) {
      for (Edge edge : dependencies.edges()) {
        String target = edge.target();
        if (edge.follow()
            && !scheduled.contains(target)
            && known(target) == null
            && isWalked(target)) {
          schedule(target);
        }
      }
    }
  }

  private boolean scheduleThoseWithNewImporters(Map<String, FileDependencies> reached) {
    ImporterIndex importers = null;
    boolean any = false;
    for (Map.Entry<String, FileDependencies> entry : reached.entrySet()) {
      FileDependencies before = entry.getValue();
      if (before.importersSeen().isEmpty()) {
        continue;
      }
      importers = importers == null ? new ImporterIndex(reached) : importers;
      if (!importers.agreesWith(before)) {
        any = true;
        ImporterIndex now = importers;
        workers.add(() -> record(entry.getKey(), cache.of(entry.getKey(), now).after(before)));
      }
    }
    return any;
  }
}
