package dev.nodetrace;

import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.HookSet;
import dev.nodetrace.internal.Platforms;
import dev.nodetrace.internal.RuleReader;
import dev.nodetrace.internal.Settings;
import dev.nodetrace.internal.Workspace;
import dev.nodetrace.resolver.NodeVersion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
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
  private final Settings settings;
  private final @Nullable TraceCache cache;

  private NodeTrace(Settings settings, @Nullable TraceCache cache) {
    this.settings = settings;
    this.cache = cache;
  }

  /** A builder with every option at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Traces the entries together.
   *
   * @param entries files, or folders with a main file; a relative one starts at the base or, if it
   *     is not there, at the working directory
   * @throws TraceException if an entry is missing, a hook fails, or the thread is interrupted
   */
  public TraceResult trace(List<Path> entries) {
    return trace(new DiskFileTree(), entries);
  }

  TraceResult trace(FileTree files, List<Path> entries) {
    if (entries.isEmpty()) {
      throw new IllegalArgumentException("there must be an entry to trace");
    }
    Workspace workspace =
        cache == null
            ? new Workspace(files, settings.hooks(), false)
            : cache.workspace(files, settings.hooks());
    return workspace.trace(settings, List.copyOf(entries));
  }

  /**
   * The options of a {@link NodeTrace}. A bad value is an {@link IllegalArgumentException} at the
   * call that gives it. Not safe to share between threads.
   */
  public static final class Builder {
    private Path base = Path.of("");
    private @Nullable Path processCwd;
    private List<String> conditions = List.of("node");
    private boolean exportsOnly;
    private @Nullable NodeVersion nodeVersion;
    private @Nullable Boolean moduleSyncCatchall;
    private @Nullable Platform platform;
    private final SortedMap<String, String> env = new TreeMap<>();
    private final Map<String, String> paths = new LinkedHashMap<>();
    private @Nullable Path tsconfig;
    private boolean useTsconfig = true;
    private final List<Predicate<String>> ignore = new ArrayList<>();
    private final List<Glob> include = new ArrayList<>();
    private int depth = Integer.MAX_VALUE;
    private boolean analysis = true;
    private boolean emitGlobs = true;
    private boolean fileReferences = true;
    private boolean pureExpressions = true;
    private boolean mixedModules = true;
    private boolean shortcuts = true;
    private final List<String> rules = new ArrayList<>();
    private int concurrency = Runtime.getRuntime().availableProcessors();
    private @Nullable TraceCache cache;
    private @Nullable Path cacheDir;
    private HookSet hooks = HookSet.NONE;
    private @Nullable IntConsumer progress;

    private Builder() {}

    /**
     * Results are relative to this folder, and nothing above it is listed. It may be in any file
     * system, such as Jimfs or a zip file. The default is the working directory.
     */
    public Builder base(Path folder) {
      base = Objects.requireNonNull(folder, "base");
      return this;
    }

    /** What {@code process.cwd()} is at run time. The default is the base. */
    public Builder processCwd(Path folder) {
      processCwd = Objects.requireNonNull(folder, "processCwd");
      return this;
    }

    /**
     * The export conditions, by default {@code node}. {@code import}, {@code require} and {@code
     * default} always apply. With {@code browser}, so does the {@code browser} field.
     */
    public Builder conditions(List<String> names) {
      conditions = List.copyOf(names);
      check(!conditions.contains(""), "a condition must not be empty");
      return this;
    }

    /** Whether to leave out {@code main} of a package that has {@code exports}. Off by default. */
    public Builder exportsOnly(boolean on) {
      exportsOnly = on;
      return this;
    }

    /**
     * Traces for exactly this Node: 20, 22, 24 or 26. Implies {@link #exportsOnly}. By default the
     * result serves any of them.
     */
    public Builder nodeVersion(int major) {
      nodeVersion = NodeVersion.of(major);
      return this;
    }

    /**
     * Whether to keep both a {@code module-sync} target and its fallback. By default on unless a
     * Node version is given.
     */
    public Builder moduleSyncCatchall(boolean on) {
      moduleSyncCatchall = on;
      return this;
    }

    /** The deployment target, such as {@code linux-arm64-musl}. The default is this machine. */
    public Builder platform(String osArchLibc) {
      platform = Platforms.parse(osArchLibc);
      return this;
    }

    /** Adds a known value of {@code process.env}. All others are unknown. */
    public Builder env(String name, String value) {
      check(!name.isEmpty(), "an environment variable must have a name");
      env.put(name, Objects.requireNonNull(value, "value"));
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
          from.endsWith("/") == to.endsWith("/"),
          "both sides of a folder mapping must end in a slash: " + from + "=" + to);
      paths.put(from, to);
      return this;
    }

    /** Takes aliases from this file. By default they come from the nearest tsconfig or jsconfig. */
    public Builder tsconfig(Path file) {
      tsconfig = Objects.requireNonNull(file, "tsconfig");
      useTsconfig = true;
      return this;
    }

    /** Takes no aliases from any tsconfig or jsconfig. */
    public Builder noTsconfig() {
      tsconfig = null;
      useTsconfig = false;
      return this;
    }

    /**
     * Leaves out the files that match, relative to the base, and all that lies only behind them.
     */
    public Builder ignore(String glob) {
      return ignore(Glob.of(glob)::matches);
    }

    /** As {@link #ignore(String)}, by a test that must be safe to call from several threads. */
    public Builder ignore(Predicate<String> relativePath) {
      ignore.add(Objects.requireNonNull(relativePath, "ignore"));
      return this;
    }

    /** Adds and traces the files that match, relative to the base. */
    public Builder include(String glob) {
      include.add(Glob.of(glob));
      return this;
    }

    /** How many levels to follow; 0 lists only the entries. By default all. */
    public Builder depth(int levels) {
      check(levels >= 0, "the depth must not be negative: " + levels);
      depth = levels;
      return this;
    }

    /** Whether to evaluate anything. Off, only literal imports and requires are followed. */
    public Builder analysis(boolean on) {
      analysis = on;
      return this;
    }

    /** Whether to list folders, and the matches of paths that are only partly known. */
    public Builder emitGlobs(boolean on) {
      emitGlobs = on;
      return this;
    }

    /** Whether to list the files that are read or run rather than imported. */
    public Builder fileReferences(boolean on) {
      fileReferences = on;
      return this;
    }

    /** Whether to list paths that are built but that no known file operation is seen to use. */
    public Builder pureExpressions(boolean on) {
      pureExpressions = on;
      return this;
    }

    /** Whether to follow a bare {@code require} in an ES module. On by default. */
    public Builder mixedModules(boolean on) {
      mixedModules = on;
      return this;
    }

    /** Adds package rules, as a JSON array in the form of {@code rules} in nodetrace.json. */
    public Builder rules(String jsonArray) {
      RuleReader.read(jsonArray);
      rules.add(jsonArray);
      return this;
    }

    /** How many threads a trace may use. The default is one for each processor. */
    public Builder concurrency(int threads) {
      check(threads >= 1, "the concurrency must be at least 1: " + threads);
      concurrency = threads;
      return this;
    }

    /** Remembers files between traces. By default each trace looks at the files afresh. */
    public Builder cache(TraceCache shared) {
      cache = Objects.requireNonNull(shared, "cache");
      return this;
    }

    /** Keeps the analysis of each file in this folder, for later traces and other processes. */
    public Builder cacheDir(Path folder) {
      cacheDir = folder.toAbsolutePath();
      return this;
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

    /** Is told, from the trace's threads, how many files have been analysed so far. */
    public Builder progress(IntConsumer filesSoFar) {
      progress = Objects.requireNonNull(filesSoFar, "progress");
      return this;
    }

    /** Makes the analysis do even the work that cannot matter, to prove that it cannot. */
    Builder withoutShortcuts() {
      shortcuts = false;
      return this;
    }

    /** A tracer with the options given so far. */
    public NodeTrace build() {
      Path root = base.toAbsolutePath();
      Settings.Resolving resolving =
          new Settings.Resolving(
              conditions,
              exportsOnly || nodeVersion != null,
              nodeVersion,
              moduleSyncCatchall != null ? moduleSyncCatchall : nodeVersion == null,
              Collections.unmodifiableMap(new LinkedHashMap<>(paths)),
              tsconfig == null ? null : tsconfig.toAbsolutePath(),
              useTsconfig);
      Settings.Analysing analysing =
          new Settings.Analysing(
              platform != null ? platform : Platforms.host(),
              Collections.unmodifiableSortedMap(new TreeMap<>(env)),
              analysis,
              analysis && emitGlobs,
              analysis && fileReferences,
              analysis && pureExpressions,
              mixedModules,
              shortcuts,
              List.copyOf(rules));
      Settings.Walking walking =
          new Settings.Walking(
              List.copyOf(ignore), List.copyOf(include), depth, concurrency, progress);
      Path cwd = processCwd == null ? root : processCwd.toAbsolutePath();
      return new NodeTrace(
          new Settings(root, cwd, resolving, analysing, walking, hooks, cacheDir), cache);
    }

    private static void check(boolean condition, String message) {
      if (!condition) {
        throw new IllegalArgumentException(message);
      }
    }
  }
}
