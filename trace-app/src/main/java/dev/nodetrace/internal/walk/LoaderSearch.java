package dev.nodetrace.internal.walk;

import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.graph.ImporterIndex;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Analyses a file again once its importers are known, as one that exports {@code (name) =>
 * require(name)} needs. The file keeps all the edges that it had. An instance serves one walk.
 */
final class LoaderSearch {
  /**
   * Each round costs a pass over all files, so a long chain of loaders is cut off with a warning.
   */
  private static final int MAX_ROUNDS = 8;

  private final DependencyCache cache;
  private final Traversal traversal;
  private final ProjectPaths paths;
  private final WorkerPool workers;
  private final Map<String, Integer> rounds = new HashMap<>();

  LoaderSearch(DependencyCache cache, Traversal traversal, ProjectPaths paths, WorkerPool workers) {
    this.cache = cache;
    this.traversal = traversal;
    this.paths = paths;
    this.workers = workers;
  }

  /** Analyses again each file whose importers have changed. False if there is none. */
  boolean askImporters(Map<String, FileDependencies> reached, boolean followsChanges) {
    ImporterIndex importers = new ImporterIndex(reached, followsChanges);
    Set<String> usedByProject = packagesOfProject(reached);
    List<Runnable> jobs = new ArrayList<>();
    for (Map.Entry<String, FileDependencies> entry : reached.entrySet()) {
      String file = entry.getKey();
      FileDependencies before = entry.getValue();
      // What a package behind a bound is given is a string of the traced code, which has a bound
      // too.
      if (before.importersSeen().isEmpty()
          || (traversal.behindBounds.contains(file) && PackagePaths.isInstalled(file, paths.base()))
          || (cache.isInstalledBundle(file) && !usedByProject.contains(PackagePaths.folderOf(file)))
          || importers.agreesWith(before)) {
        continue;
      }
      if (rounds.merge(file, 1, Integer::sum) <= MAX_ROUNDS) {
        jobs.add(() -> processAgain(file, importers));
      } else {
        entry.setValue(before.with(tooManyRounds()));
      }
    }
    workers.runAll(jobs);
    return !jobs.isEmpty();
  }

  /** The folders of the packages that the project's own files load. */
  private Set<String> packagesOfProject(Map<String, FileDependencies> reached) {
    Set<String> folders = new HashSet<>();
    reached.forEach(
        (file, needs) -> {
          if (!PackagePaths.isInstalled(file, paths.base())) {
            needs.edges().forEach(edge -> folders.add(PackagePaths.folderOf(edge.target())));
          }
        });
    return folders;
  }

  private static Problem tooManyRounds() {
    String message =
        "what this file loads for its callers has further callers, over "
            + MAX_ROUNDS
            + " times in a row; name what the later ones load with "
            + Advice.option("include");
    return new Problem(WarningCode.LIMIT_EXCEEDED, message, false, 0, 0);
  }

  private void processAgain(String file, ImporterIndex importers) {
    FileDependencies before = Objects.requireNonNull(traversal.known(file));
    traversal.record(file, cache.of(file, importers).after(before));
  }
}
