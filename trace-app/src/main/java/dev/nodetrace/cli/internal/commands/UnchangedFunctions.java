package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.config.Job;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.rebuild.FunctionReport;
import dev.nodetrace.cli.internal.rebuild.Rebuild;
import dev.nodetrace.deploy.internal.StoreView;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.deploy.internal.bundle.Esbuild;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells a build which functions it may leave alone. Without a cache folder, it knows of none. */
final class UnchangedFunctions {
  /** These change neither what is written nor what is said of it. */
  private static final List<Option> IDLE_OPTIONS =
      List.of(
          TraceOption.FUNCTION.flag(),
          TraceOption.QUIET.flag(),
          TraceOption.VERBOSE.flag(),
          TraceOption.CONCURRENCY.flag(),
          BuildCommand.FORCE);

  private final Terminal terminal;
  private final @Nullable Rebuild rebuild;
  private final String esbuild;
  private final Map<String, FunctionReport> reports = new HashMap<>();

  /** The functions whose traces went past the tree, to a store of packages above the base. */
  private final Set<String> unrecorded = ConcurrentHashMap.newKeySet();

  UnchangedFunctions(List<Job> jobs, Terminal terminal) throws IOException {
    this.terminal = terminal;
    Optional<String> cache = jobs.get(0).options().value(TraceOption.CACHE.flag());
    // A hook may answer in another way each time.
    boolean isKnown =
        jobs.stream()
            .noneMatch(
                job -> job.function().isEmpty() || job.options().has(TraceOption.HOOKS.flag()));
    this.rebuild =
        isKnown && cache.isPresent()
            ? new Rebuild(terminal.path(cache.get()), terminal.folder())
            : null;
    this.esbuild =
        rebuild != null
                && jobs.stream().anyMatch(job -> job.options().isOn(TraceOption.BUNDLE.flag()))
            ? Esbuild.fingerprintFrom(terminal.folder())
            : "";
    for (Job job : jobs) {
      // The record holds no notices.
      if (rebuild != null && !job.options().isOn(TraceOption.VERBOSE.flag())) {
        rebuild
            .unchanged(nameOf(job), keyOf(job))
            .ifPresent(report -> reports.put(job.function(), report));
      }
    }
  }

  /** A function that is built to several places, as for two platforms, has a record for each. */
  private static String nameOf(Job job) {
    return JsonText.array(
        List.of(
            job.function(),
            job.options().value(BuildCommand.OUT).orElse(""),
            job.options().value(BuildCommand.ZIP).orElse("")));
  }

  private String keyOf(Job job) {
    CommandLine options = job.options().copy();
    IDLE_OPTIONS.forEach(options::remove);
    return JsonText.array(job.entries().stream().map(Path::toString).toList())
        + options.key()
        + esbuild;
  }

  FileTree tree() {
    return rebuild == null ? new DiskFileTree() : rebuild.tree();
  }

  /** Empty unless the function is unchanged. */
  Optional<FunctionReport> reportOf(Job job) {
    return Optional.ofNullable(reports.get(job.function()));
  }

  boolean isAt(Job job, Collection<Path> outputs) throws IOException {
    return rebuild != null && rebuild.isAt(nameOf(job), outputs);
  }

  TraceResult trace(Job job, Supplier<TraceResult> tracing) {
    TraceResult result = rebuild == null ? tracing.get() : rebuild.trace(nameOf(job), tracing);
    if (TraceDetails.sharedFilesOf(result).source() instanceof StoreView) {
      unrecorded.add(job.function());
    }
    return result;
  }

  /** Safe to call from several threads. */
  void noteBuilt(Job job, Collection<Path> outputs, FunctionReport report) throws IOException {
    if (rebuild != null && !unrecorded.contains(job.function())) {
      rebuild.noteBuilt(nameOf(job), keyOf(job), outputs, report);
    }
  }

  void save() {
    try {
      if (rebuild != null) {
        rebuild.save();
      }
    } catch (IOException fault) {
      terminal.warn("cannot write to the cache folder: " + IoMessages.describe(fault));
    }
  }
}
