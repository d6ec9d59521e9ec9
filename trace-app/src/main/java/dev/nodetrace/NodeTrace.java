package dev.nodetrace;

import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.Platforms;
import dev.nodetrace.internal.options.Acceptance;
import dev.nodetrace.internal.options.HookSet;
import dev.nodetrace.internal.options.IgnoredGlob;
import dev.nodetrace.internal.options.RuleReader;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TargetNode;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.options.WindowsText;
import dev.nodetrace.internal.resolve.Externals;
import dev.nodetrace.internal.wiring.SharedSummaries;
import dev.nodetrace.internal.wiring.TraceEngine;
import dev.nodetrace.resolver.NodeVersion;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lists the files that Node programs need at run time, without running them. An instance is
 * immutable and safe to share between threads.
 *
 * <pre>{@code
 * SortedSet<String> files =
 *     NodeTrace.builder().base(dir).build().trace(List.of(entry)).fileList();
 * }</pre>
 */
public final class NodeTrace {
  private static final FileTree DISK = new DiskFileTree();

  private final TraceSettings settings;
  private final FileTree files;
  private final HookSet hooks;
  private final @Nullable TraceCache cache;

  private NodeTrace(Builder builder) {
    this.settings = builder.settings;
    this.files = builder.files;
    this.hooks = builder.hooks;
    this.cache = builder.cache;
  }

  /** A builder with every option at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Traces the entries together.
   *
   * @param entries files, or folders with a main file; a relative one starts at the base or, if it
   *     is not there, at the working directory. There may be none if {@link Builder#start} gives
   *     them
   * @throws TraceException if an entry is missing or ignored, a hook fails, or the thread is
   *     interrupted
   */
  public TraceResult trace(List<Path> entries) {
    return trace(entries, settings);
  }

  /**
   * As {@link #trace}, on a thread of its own. Cancelling the future stops the work once the files
   * that are being read are done. It interrupts no thread, so it closes no file system.
   */
  public CompletableFuture<TraceResult> traceAsync(List<Path> entries) {
    List<Path> copy = List.copyOf(entries);
    CompletableFuture<TraceResult> future = new CompletableFuture<>();
    // A time limit or a caller may end the future too, and then nobody waits for the work.
    TraceSettings stoppable = settings.with(Setting.IS_CANCELLED, future::isDone);
    return future.completeAsync(
        () -> trace(copy, stoppable),
        work -> {
          Thread thread = new Thread(work, "nodetrace");
          thread.setDaemon(true);
          thread.start();
        });
  }

  private TraceResult trace(List<Path> entries, TraceSettings settings) {

    if (entries.isEmpty() && settings.get(Setting.START).isEmpty()) {
      throw new IllegalArgumentException("there must be an entry to trace");
    }
    TraceEngine engine =
        cache == null
            ? TraceEngine.create(files, hooks, new SharedSummaries())
            : cache.engine(files, hooks);
    return engine.trace(settings, List.copyOf(entries));
  }

  /**
   * The options of a {@link NodeTrace}. A bad value is an {@link IllegalArgumentException} at the
   * call that gives it. Not safe to share between threads.
   */
  public static final class Builder {
    private TraceSettings settings = TraceSettings.DEFAULTS;
    private FileTree files = DISK;
    private HookSet hooks = HookSet.NONE;
    private @Nullable TraceCache cache;

    private Builder() {}

    /** A builder with the same options, which can change without changing this one. */
    Builder copy() {
      Builder copy = new Builder();
      copy.settings = settings;
      copy.files = files;
      copy.hooks = hooks;
      copy.cache = cache;
      return copy;
    }

    /**
     * Results are relative to this folder, and nothing above it is listed. It may be in any file
     * system, such as Jimfs or a zip file. The default is the working directory.
     */
    public Builder base(Path folder) {
      return set(Setting.BASE, Objects.requireNonNull(folder, "base").toAbsolutePath());
    }

    /**
     * Reads the project through this tree, and any hooks wrap it. The tree is asked about paths in
     * the file system of the {@link #base}. The default reads that file system itself.
     */
    public Builder files(FileTree tree) {
      files = Objects.requireNonNull(tree, "files");
      return this;
    }

    /**
     * Makes the root of the workspace that holds the {@link #base} the base. Relative entries and
     * {@code process.cwd()} still start at the folder that was given.
     */
    public Builder workspace(boolean on) {
      return set(Setting.WORKSPACE, on);
    }

    /**
     * What {@code process.cwd()} is at run time. By default the base, the package of each entry and
     * the working directory of this process are all tried.
     */
    public Builder processCwd(Path folder) {
      return set(
          Setting.PROCESS_CWD,
          Optional.of(Objects.requireNonNull(folder, "processCwd").toAbsolutePath()));
    }

    /**
     * The folder that the default of {@link #processCwd} tries in place of the working directory.
     * It is for a tool that traces several projects in one process.
     */
    public Builder currentFolder(Path folder) {
      return set(
          Setting.CURRENT_FOLDER, Objects.requireNonNull(folder, "currentFolder").toAbsolutePath());
    }

    /**
     * The export conditions, by default {@code node}. {@code import}, {@code require} and {@code
     * default} always apply. With {@code browser}, so does the {@code browser} field.
     */
    public Builder conditions(List<String> names) {
      List<String> conditions = List.copyOf(names);
      check(!conditions.contains(""), "a condition must not be empty");
      return set(Setting.CONDITIONS, conditions);
    }

    /**
     * Whether to leave out {@code main} of a package that has {@code exports}. On by default, since
     * no supported Node loads it.
     */
    public Builder exportsOnly(boolean on) {
      return set(Setting.EXPORTS_ONLY, on);
    }

    /**
     * Traces for exactly this Node: 20, 22, 24 or 26. Implies {@link #exportsOnly}. By default the
     * result serves any of them.
     */
    public Builder nodeVersion(int major) {
      return nodeVersion(major, TargetNode.NEWEST);
    }

    /**
     * The same for one release, such as 22.11. The early ones of Node 20 and 22 neither let {@code
     * require} load an ES module, nor run TypeScript.
     */
    public Builder nodeVersion(int major, int minor) {
      return set(Setting.NODE_VERSION, Optional.of(NodeVersion.of(major)))
          .set(Setting.NODE_MINOR, minor);
    }

    /**
     * Whether the program runs on AWS Lambda, which starts Node with {@code require} of ES modules
     * off. What Node loads with and without that is listed, and what it then refuses is a warning.
     */
    public Builder lambda(boolean on) {
      return set(Setting.LAMBDA, on);
    }

    /**
     * Whether to list what nodetrace holds back and {@code @vercel/nft} does not: a package that is
     * loaded only in development or is only tried, and a secret that code reads by a computed name.
     * By default off.
     */
    public Builder nftCompatible(boolean on) {
      return set(Setting.NFT_COMPATIBLE, on);
    }

    /**
     * Whether the entries are functions, also if package.json starts them. Where an application
     * gets all its project's files, a function gets those that a string names. By default off.
     */
    public Builder function(boolean on) {
      return set(Setting.FUNCTION, on);
    }

    /**
     * Whether a {@link dev.nodetrace.deploy.Deployment} of the result bundles what is safe to
     * bundle, with the project's own esbuild. TypeScript then needs no compiler. By default off.
     */
    public Builder bundle(boolean on) {
      return set(Setting.BUNDLE, on);
    }

    /**
     * Keeps modules out of the bundle.
     *
     * @param glob matches a package's name, or a file of the project from the base
     */
    public Builder pin(String glob) {
      return add(Setting.PINNED, Glob.of(glob).toString());
    }

    /** Whether to list the licence and notice files of each listed package too. By default off. */
    public Builder licenses(boolean on) {
      return set(Setting.LICENSES, on);
    }

    /**
     * Whether to keep both a {@code module-sync} target and its fallback. By default on unless a
     * Node version is given.
     */
    public Builder moduleSyncCatchall(boolean on) {
      return set(Setting.MODULE_SYNC_CATCHALL, Optional.of(on));
    }

    /** The deployment target, such as {@code linux-arm64-musl}. The default is this machine. */
    public Builder platform(String osArchLibc) {
      return set(Setting.PLATFORM, Optional.of(Platforms.parse(osArchLibc)));
    }

    /** Adds a known value of {@code process.env}. All others are unknown. */
    public Builder env(String name, String value) {
      check(!name.isEmpty(), "an environment variable must have a name");
      settings = settings.withEntry(Setting.ENV, name, Objects.requireNonNull(value, "value"));
      return this;
    }

    /**
     * Maps a specifier to a file or, if both end in a slash, the start of specifiers to a folder.
     *
     * @param to absolute, or relative to the base
     */
    public Builder path(String from, String to) {
      check(!from.isEmpty() && !to.isEmpty(), "a path mapping needs both of its sides");
      check(
          from.endsWith("/") == (to.endsWith("/") || to.endsWith("\\")),
          "both sides of a folder mapping must end in a slash: " + from + "=" + to);
      settings = settings.withEntry(Setting.PATHS, from, to);
      return this;
    }

    /** Takes aliases from this file. By default they come from the nearest tsconfig or jsconfig. */
    public Builder tsconfig(Path file) {
      return set(
              Setting.TSCONFIG,
              Optional.of(Objects.requireNonNull(file, "tsconfig").toAbsolutePath()))
          .set(Setting.USE_TSCONFIG, true);
    }

    /** Takes no aliases from any tsconfig or jsconfig. */
    public Builder noTsconfig() {
      return set(Setting.TSCONFIG, Optional.empty()).set(Setting.USE_TSCONFIG, false);
    }

    /**
     * Leaves out the files and folders that match, relative to the base, and all that lies only
     * behind them. An entry must not match.
     */
    public Builder ignore(String glob) {
      return ignore(new IgnoredGlob(withSlashes(glob)));
    }

    /** As {@link #ignore(String)}, by a test that must be safe to call from several threads. */
    public Builder ignore(Predicate<String> relativePath) {
      return add(Setting.IGNORE, Objects.requireNonNull(relativePath, "ignore"));
    }

    /** Adds and traces the files that match, relative to the base. */
    public Builder include(String glob) {
      return add(Setting.INCLUDE, Glob.of(withSlashes(glob)));
    }

    /** Adds the files that match, relative to the base, and traces none of them. */
    public Builder asset(String glob) {
      return add(Setting.ASSET, Glob.of(withSlashes(glob)));
    }

    /**
     * Leaves out modules that the host or a layer supplies. They are not resolved, listed or warned
     * about.
     *
     * @param name a package's name, {@code @scope/*}, or a glob over absolute paths
     */
    public Builder external(String name) {
      check(
          !name.isEmpty() && !name.startsWith("."),
          "an external module is a package name, @scope/* or an absolute glob, not \""
              + name
              + "\"");
      Externals.globOf(name);
      return add(Setting.EXTERNAL, name);
    }

    /**
     * Makes a notice of each warning with this code in a file that matches, relative to the base.
     *
     * @param code as in {@link Warning#code}
     */
    public Builder accept(String code, String glob) {
      return add(Setting.ACCEPT, Acceptance.of(code, withSlashes(glob)));
    }

    /**
     * Also traces a module as Node's {@code --import} or {@code --require} would load it, from the
     * working directory at run time.
     */
    public Builder preload(String specifier) {
      check(!specifier.isEmpty(), "a preloaded module must have a name");
      return add(Setting.PRELOAD, specifier);
    }

    /**
     * How much to list where the trace cannot tell what is loaded. By default {@link Keep#SAFE}.
     */
    public Builder keep(Keep keep) {
      return set(Setting.KEEP, Objects.requireNonNull(keep, "keep"));
    }

    /**
     * Adds a command that starts the program, as in a start script. It is read and never run. It
     * gives the entries if none is named, Node's flags, variables, and the arguments that are paths
     * in the project. By default the project's start script is read, if it starts one of the
     * entries.
     */
    public Builder start(String command) {
      check(!command.isBlank(), "the start command must not be empty");
      settings = settings.withItem(Setting.START, command);
      return this;
    }

    /**
     * Whether to list the source maps that followed scripts name. Off by default, unless the
     * program turns them on.
     */
    public Builder sourceMaps(boolean on) {
      return set(Setting.SOURCE_MAPS, on);
    }

    /** How many levels to follow; 0 lists only the entries. By default all. */
    public Builder depth(int levels) {
      check(levels >= 0, "the depth must not be negative: " + levels);
      return set(Setting.DEPTH, levels);
    }

    /** Whether to evaluate anything. Off, only literal imports and requires are followed. */
    public Builder analysis(boolean on) {
      return enable(Feature.EVALUATION, on);
    }

    /** Whether to list folders, and the matches of paths that are only partly known. */
    public Builder emitGlobs(boolean on) {
      return enable(Feature.GLOBS, on);
    }

    /** Whether to list the files that are read or run rather than imported. */
    public Builder fileReferences(boolean on) {
      return enable(Feature.FILE_REFERENCES, on);
    }

    /** Whether to list paths that are built but that no known file operation is seen to use. */
    public Builder pureExpressions(boolean on) {
      return enable(Feature.PURE_EXPRESSIONS, on);
    }

    /** Whether to follow a bare {@code require} in an ES module. On by default. */
    public Builder mixedModules(boolean on) {
      return enable(Feature.MIXED_MODULES, on);
    }

    /** Adds package rules, as a JSON array in the form of {@code rules} in nodetrace.json. */
    public Builder rules(String jsonArray) {
      RuleReader.read(jsonArray);
      return add(Setting.RULES, jsonArray);
    }

    /**
     * Whether to trace each of several entries alone only once {@link TraceResult#fileList(String)}
     * asks for it. That spares time, but the files must then still be as they were. By default off.
     */
    public Builder lazyEntryLists(boolean on) {
      return set(Setting.LAZY_ENTRY_LISTS, on);
    }

    /** How many threads a trace may use. The default is one for each processor. */
    public Builder concurrency(int threads) {
      check(threads >= 1, "the concurrency must be at least 1: " + threads);
      return set(Setting.CONCURRENCY, threads);
    }

    /** Remembers files between traces. By default each trace looks at the files afresh. */
    public Builder cache(TraceCache shared) {
      cache = Objects.requireNonNull(shared, "cache");
      return this;
    }

    /** Keeps the analysis of each file in this folder, for later traces and other processes. */
    public Builder cacheDir(Path folder) {
      return set(Setting.CACHE_DIR, Optional.of(folder.toAbsolutePath()));
    }

    /** Wraps the reading of files, and any such hook given before. */
    public Builder readFile(Hooks.ReadFileHook hook) {
      hooks = hooks.withReadFile(hook);
      return this;
    }

    /** Wraps {@code stat}, and any such hook given before. */
    public Builder stat(Hooks.StatHook hook) {
      hooks = hooks.withStat(hook);
      return this;
    }

    /** Wraps the reading of links, and any such hook given before. */
    public Builder readlink(Hooks.ReadlinkHook hook) {
      hooks = hooks.withReadlink(hook);
      return this;
    }

    /** Wraps the listing of folders, and any such hook given before. */
    public Builder readDir(Hooks.ReadDirHook hook) {
      hooks = hooks.withReadDir(hook);
      return this;
    }

    /** Wraps resolution, and any such hook given before. */
    public Builder resolve(Hooks.ResolveHook hook) {
      hooks = hooks.withResolve(hook);
      return this;
    }

    /**
     * Is told, from one of the trace's threads at a time, how many files have been analysed. The
     * count only rises.
     */
    public Builder progress(IntConsumer filesSoFar) {
      return set(Setting.PROGRESS, Optional.of(Objects.requireNonNull(filesSoFar, "progress")));
    }

    /** Makes the analysis do even the work that cannot matter, to prove that it cannot. */
    Builder withoutShortcuts() {
      return enable(Feature.SHORTCUTS, false);
    }

    /** Applies only the rules that are given, to prove that a built-in one is needed. */
    Builder withoutBuiltInRules() {
      return enable(Feature.BUILT_IN_RULES, false);
    }

    /** A tracer with the options given so far. */
    public NodeTrace build() {
      return new NodeTrace(this);
    }

    private String withSlashes(String glob) {
      return WindowsText.glob(glob, settings.get(Setting.BASE));
    }

    private <T> Builder set(Setting<T> setting, T value) {
      settings = settings.with(setting, value);
      return this;
    }

    private <T> Builder add(Setting<List<T>> setting, T item) {
      settings = settings.withItem(setting, item);
      return this;
    }

    private Builder enable(Feature feature, boolean on) {
      Set<Feature> disabled = EnumSet.noneOf(Feature.class);
      disabled.addAll(settings.get(Setting.DISABLED_FEATURES));
      if (on) {
        disabled.remove(feature);
      } else {
        disabled.add(feature);
      }
      return set(Setting.DISABLED_FEATURES, Collections.unmodifiableSet(disabled));
    }

    private static void check(boolean condition, String message) {
      if (!condition) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
