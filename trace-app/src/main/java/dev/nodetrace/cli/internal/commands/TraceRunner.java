package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.TraceCache;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.cli.internal.config.Job;
import dev.nodetrace.cli.internal.config.Jobs;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.cli.internal.hooks.JavaScriptHooks;
import dev.nodetrace.cli.internal.output.Progress;
import dev.nodetrace.cli.internal.output.WarningPrinter;
import dev.nodetrace.deploy.internal.SharedFiles;
import dev.nodetrace.deploy.internal.StoreView;
import dev.nodetrace.deploy.internal.bundle.Bundler;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.result.DefaultTraceResult;
import dev.nodetrace.internal.result.Wordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every command that traces does first: read the options, trace, and show the warnings. */
final class TraceRunner {
  private final Terminal terminal;
  private final FileTree disk;
  private final @Nullable TraceCache cache;

  /** Traces share a cache only if they have the very same hooks. */
  private final Map<String, JavaScriptHooks> hooks = new HashMap<>();

  private final Map<FileTree, SharedFiles> sharedFiles = new HashMap<>();
  private final Set<Warning> shown = new HashSet<>();

  /** Several jobs share their work. */
  TraceRunner(int jobs, Terminal terminal) {
    this(jobs, terminal, new DiskFileTree());
  }

  TraceRunner(int jobs, Terminal terminal, FileTree disk) {
    this.disk = disk;
    this.terminal = terminal;
    this.cache = jobs > 1 ? TraceCache.create() : null;
  }

  /** Traces the entries. From here on, {@code arguments} also holds the configuration's options. */
  static TraceResult run(List<String> entries, CommandLine arguments, Terminal terminal)
      throws IOException {
    Job job = Jobs.one(entries, arguments, terminal);
    arguments.replaceOptions(job.options());
    return new TraceRunner(1, terminal).run(job);
  }

  TraceResult run(Job job) {
    return run(job, false);
  }

  /** Traces one job, and shows its warnings. */
  TraceResult run(Job job, boolean takesStores) {
    TraceResult result = trace(job, takesStores);
    show(result, job);
    return result;
  }

  /** What one command certainly needs, under the options of a job. */
  TraceResult traceAlone(String command, Job job) {
    CommandLine options = job.options().copy();
    options.remove(TraceOption.START.flag());
    options.add(TraceOption.START.flag(), command);
    options.add(TraceOption.KEEP.flag(), "lean");
    return trace(new Job("", "", List.of(), options), options.isOn(TraceOption.NO_LINKS.flag()));
  }

  /**
   * Traces one job.
   *
   * @param takesStores whether packages in a store above the base count as lying in it
   */
  TraceResult trace(Job job, boolean takesStores) {
    CommandLine options = job.options();
    boolean quiet = options.isOn(TraceOption.QUIET.flag());
    TraceResult result;
    try (Progress progress = new Progress(("Tracing " + job.function()).strip(), terminal)) {
      NodeTrace.Builder builder =
          NodeTrace.builder().lazyEntryLists(true).files(disk).function(!job.function().isEmpty());
      if (terminal.showsProgress() && !quiet) {
        builder.progress(progress);
      }
      result = configure(builder, options).trace(job.entries());
      if (takesStores
          && Stream.concat(result.warnings().stream(), result.notices().stream())
              .anyMatch(warning -> warning.code().equals(WarningCode.OUTSIDE_BASE.name()))) {
        result =
            builder
                .files(new StoreView(new DiskFileTree(), result.base()))
                .build()
                .trace(job.entries());
      }
    }
    Path base = result.base();
    return DefaultTraceResult.worded(
        result,
        advice -> terminal.hostsWordsFor(advice).orElseGet(() -> Wordings.asFlag(advice, base)),
        this::shared);
  }

  /** The warnings that have been shown. */
  List<Warning> shown() {
    return List.copyOf(shown);
  }

  /** Shows the warnings of a job, but none that an earlier job has had. */
  void show(TraceResult result, Job job) {
    WarningPrinter printer = new WarningPrinter(result.base(), result.files(), terminal);
    if (!job.options().isOn(TraceOption.VERBOSE.flag())) {
      show(result.warnings(), printer, job);
    } else if (!job.options().isOn(TraceOption.QUIET.flag())
        && !(result.warnings().isEmpty() && result.notices().isEmpty())) {
      shown.addAll(result.warnings());
      printName(job);
      printer.printEverything(result);
    }
  }

  void show(List<Warning> warnings, WarningPrinter printer, Job job) {
    List<Warning> fresh = warnings.stream().filter(one -> !shown.contains(one)).toList();
    if (!fresh.isEmpty() && !job.options().isOn(TraceOption.QUIET.flag())) {
      shown.addAll(fresh);
      printName(job);
      printer.printGrouped(fresh);
    }
  }

  private void printName(Job job) {
    if (!job.function().isEmpty()) {
      terminal.note("In the function " + Terminal.printable(job.function()) + ":");
    }
  }

  /**
   * Fails where {@code --strict} meets a warning, or a listed file that the trace never opened and
   * that cannot be read. What was printed so far is still shown.
   */
  static void enforceStrict(TraceResult result, CommandLine arguments, Terminal terminal) {
    if (!arguments.isOn(TraceOption.STRICT.flag())) {
      return;
    }
    terminal.flush();
    if (!result.warnings().isEmpty()) {
      throw Failure.failed("--strict met " + Units.count(result.warnings().size(), "warning"));
    }
    for (String name : result.fileList()) {
      Path file = result.base().resolve(name);
      if (!Files.isReadable(file) && Files.isRegularFile(file)) {
        throw Failure.failed("cannot read " + name + ": permission denied");
      }
    }
  }

  private NodeTrace configure(NodeTrace.Builder builder, CommandLine options) {
    try {
      builder.base(terminal.folder()).currentFolder(terminal.folder());
      if (cache != null) {
        builder.cache(cache);
      }
      TraceOption.apply(options, terminal, builder);
      Optional<String> script = options.value(TraceOption.HOOKS.flag());
      if (script.isPresent()) {
        hooks
            .computeIfAbsent(
                script.get(), name -> JavaScriptHooks.load(terminal.path(name), terminal))
            .addTo(builder);
      }
      return builder.build();
    } catch (IllegalArgumentException wrong) {
      throw Failure.usage(String.valueOf(wrong.getMessage()));
    }
  }

  /**
   * Compressed files may take an eighth of the heap, so that many functions fit a small machine.
   */
  private FileTree shared(FileTree tree) {
    long room = cache == null ? 0 : Runtime.getRuntime().maxMemory() / 8;
    return sharedFiles.computeIfAbsent(tree, unused -> new SharedFiles(tree, room));
  }

  /** The result as it would be packed, which takes a run of esbuild under {@code --bundle}. */
  static TraceResult asPacked(TraceResult result, Job job) throws IOException {
    return Bundler.bundleIfWanted(List.of(requestFor(result, job))).get(0);
  }

  static Bundler.Request requestFor(TraceResult result, Job job) {
    return new Bundler.Request(result, !job.options().isOn(TraceOption.NO_LINKS.flag()));
  }
}
