package dev.nodetrace.internal.walk;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.bounds.Bounds;
import dev.nodetrace.internal.files.BuildLog;
import dev.nodetrace.internal.files.FileView;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.pnp.StoredNames;
import dev.nodetrace.internal.project.Admission;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.internal.result.DefaultTraceResult;
import dev.nodetrace.internal.result.Graph;
import dev.nodetrace.internal.result.Reach;
import dev.nodetrace.internal.result.ResultBuilder;
import dev.nodetrace.internal.result.Warnings;
import dev.nodetrace.internal.review.Review;
import dev.nodetrace.internal.summary.SummaryProvider;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.function.Function;

/** Walks from the roots of a program to all that it needs, and then builds the result. */
public final class Tracer {
  /** A finished walk, with the edges to each entry and those that all entries share. */
  public static final class Walked {
    private final Program program;
    private final Map<String, List<Edge>> entries;
    private final DependencyCollector shared;
    private final Walk walk;
    private final Reach reach;

    private Walked(
        Program program,
        Map<String, List<Edge>> entries,
        DependencyCollector shared,
        Walk walk,
        Reach reach) {
      this.program = program;
      this.entries = entries;
      this.shared = shared;
      this.walk = walk;
      this.reach = reach;
    }
  }

  private final FileView files;
  private final BuildLog log;
  private final ProjectPaths paths;
  private final Roots roots;
  private final DependencyCache cache;
  private final SummaryProvider summaries;
  private final PackageJsonCache packages;
  private final Provider<Admission> admissions;
  private final Provider<Bounds> bounds;
  private final Review review;
  private final StoredNames names;

  @Inject
  Tracer(
      BuildLog log,
      FileView files,
      ProjectPaths paths,
      Roots roots,
      DependencyCache cache,
      SummaryProvider summaries,
      PackageJsonCache packages,
      Provider<Admission> admissions,
      Provider<Bounds> bounds,
      Review review,
      StoredNames names) {
    this.log = log;
    this.files = files;
    this.paths = paths;
    this.roots = roots;
    this.cache = cache;
    this.summaries = summaries;
    this.packages = packages;
    this.admissions = admissions;
    this.bounds = bounds;
    this.review = review;
    this.names = names;
  }

  public Walked walk(Program program) {
    TraceSettings settings = program.settings();
    Map<String, List<Edge>> entries = roots.ofEntries(program);
    DependencyCollector shared = roots.shared(program);
    try (WorkerPool workers =
        new WorkerPool(settings.get(Setting.CONCURRENCY), settings.get(Setting.IS_CANCELLED))) {
      Walk walk = new Walk(cache, admissions.get(), bounds.get(), review, paths, workers, settings);
      Reach reach = walk.from(rootEdges(entries.values(), shared), List.copyOf(entries.keySet()));
      log.noteSources(walk.sources(), paths);
      return new Walked(program, entries, shared, walk, reach);
    }
  }

  private static List<Edge> rootEdges(Collection<List<Edge>> entries, DependencyCollector shared) {
    List<Edge> edges = new ArrayList<>();
    entries.forEach(edges::addAll);
    edges.addAll(shared.edges);
    return edges;
  }

  /**
   * The program with the settings that its own code gives Node, such as {@code --conditions} for a
   * child.
   */
  public Program asChangedBy(Walked walked) {
    return new Program(
        ProgramSettings.withEffects(walked.program.settings(), walked.reach.files(), paths),
        walked.program.entries(),
        walked.program.started());
  }

  public List<Path> entriesOf(Walked walked) {
    return walked.entries.keySet().stream().map(paths::path).toList();
  }

  /** The function gives the list of one of the entries alone. */
  public TraceResult report(Walked walked, Function<Path, SortedSet<String>> alone) {
    TraceSettings settings = walked.program.settings();
    Map<String, FileDependencies> reached = walked.reach.withBounds();
    Graph graph =
        new Graph(
            paths,
            List.copyOf(walked.entries.keySet()),
            rootEdges(walked.entries.values(), walked.shared),
            walked.reach.files(),
            reached);
    saveSummaries(settings, walked.shared);
    ResultBuilder built =
        new ResultBuilder(paths, names, walked.reach, reached, walked.walk::isIgnored);
    Warnings warnings =
        new Warnings(paths, names, packages, walked.walk::isIgnored, settings.get(Setting.ACCEPT));
    walked
        .program
        .started()
        .problems()
        .forEach(each -> warnings.add(each.getKey(), each.getValue(), false));
    warnings.addAll(walked.shared.problems, walked.reach, built);
    walked.walk.idleIgnores().forEach(warnings::noteIdleIgnore);
    return new DefaultTraceResult(paths, files.uncached(), graph, built, warnings, settings, alone);
  }

  private void saveSummaries(TraceSettings settings, DependencyCollector roots) {
    try {
      summaries.save();
    } catch (IOException fault) {
      roots.problem(
          WarningCode.CACHE_NOT_WRITTEN,
          "cannot write to the cache folder "
              + settings.get(Setting.CACHE_DIR).orElseThrow()
              + ": "
              + IoMessages.reason(fault),
          false);
    }
  }
}
