package dev.nodetrace.internal.wiring;

import dev.nodetrace.TraceException;
import dev.nodetrace.TraceResult;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.fs.adapters.CachingFileTree;
import dev.nodetrace.internal.files.DiskNames;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.FileView;
import dev.nodetrace.internal.files.PackageImports;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.files.TreeFailure;
import dev.nodetrace.internal.guesses.MachineGuesses;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.internal.options.HookSet;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.options.WindowsText;
import dev.nodetrace.internal.pnp.PnpProjects;
import dev.nodetrace.internal.project.ProjectView;
import dev.nodetrace.internal.walk.Program;
import dev.nodetrace.internal.walk.Tracer;
import dev.nodetrace.internal.walk.WorkerPool;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.PnpFileTree;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs traces on one file tree with one set of hooks, and keeps their caches up to date. */
public final class TraceEngine {

  private static final int MAX_PROJECTS = 32;

  private final FileView view;
  private final CachingFileTree files;
  private final PnpFileTree archives;
  private final RealPaths realPaths;
  private final DiskNames diskNames;
  private final PackageImports packageImports;
  private final Resolver resolver;
  private final ProjectComponent.Factory projectFactory;

  private final long created = System.nanoTime();
  private final RecentlyUsed<List<Object>, ProjectComponent> projects =
      new RecentlyUsed<>(MAX_PROJECTS);
  private final ConcurrentLinkedQueue<Path> changes = new ConcurrentLinkedQueue<>();

  /**
   * Traces share this lock, and applying changes takes it alone. So no trace caches what has just
   * changed.
   */
  private final ReadWriteLock lock = new ReentrantReadWriteLock();

  @Inject
  TraceEngine(
      FileView view,
      CachingFileTree files,
      PnpFileTree archives,
      RealPaths realPaths,
      DiskNames diskNames,
      PackageImports packageImports,
      Resolver resolver,
      ProjectComponent.Factory projectFactory) {
    this.view = view;
    this.files = files;
    this.archives = archives;
    this.realPaths = realPaths;
    this.diskNames = diskNames;
    this.packageImports = packageImports;
    this.resolver = resolver;
    this.projectFactory = projectFactory;
  }

  public static TraceEngine create(FileTree files, HookSet hooks, SharedSummaries summaries) {
    return DaggerFilesComponent.factory()
        .create(
            files,
            hooks.readFile(),
            hooks.stat(),
            hooks.readlink(),
            hooks.readDir(),
            hooks.resolve(),
            summaries)
        .engine();
  }

  /** The project of a finished trace, as it is now. */
  public static ProjectView viewOf(TraceResult trace, TraceSettings settings) {
    TraceEngine engine = create(trace.files(), HookSet.NONE, new SharedSummaries());
    List<Path> entries = trace.entries().stream().map(trace.base()::resolve).toList();
    return engine
        .project(new Program(settings, entries), engine.ignoresCase(settings, entries))
        .view();
  }

  public long ageInNanos() {
    return System.nanoTime() - created;
  }

  /** Notes a change, which the next trace applies. */
  public void invalidate(Path path) {
    changes.add(path);
  }

  public TraceResult trace(TraceSettings settings, List<Path> entries) {
    try {
      if (!changes.isEmpty()) {
        holding(lock.writeLock(), this::applyChanges);
      }
      return holding(lock.readLock(), () -> traceWith(settings, entries));
    } catch (TreeFailure failure) {
      throw failure.thrown();
    }
  }

  /**
   * A trace settles its settings, walks, and reports. It walks again only if the program changes
   * how Node resolves, and then reuses what it has analysed.
   */
  private TraceResult traceWith(TraceSettings given, List<Path> named) {
    boolean ignoresCase = ignoresCase(given, named);
    Program asked =
        Program.of(
            given.with(Setting.PROGRESS, given.get(Setting.PROGRESS).map(RisingCount::new)),
            named,
            view,
            ignoresCase);
    Program program = project(asked, ignoresCase).startup().settle(asked);
    while (true) {
      Tracer tracer = project(program, ignoresCase).tracer();
      Tracer.Walked walked = tracer.walk(program);
      Program changed = tracer.asChangedBy(walked);
      if (changed.linksLike(program)) {
        return tracer.report(walked, listsAlone(given, tracer.entriesOf(walked)));
      }
      program = changed;
    }
  }

  /**
   * Gives what each entry needs alone. Bounds depend on the whole program, so that takes a trace.
   */
  private Function<Path, SortedSet<String>> listsAlone(TraceSettings given, List<Path> entries) {
    TraceSettings quiet =
        given.with(Setting.PROGRESS, Optional.empty()).with(Setting.LAZY_ENTRY_LISTS, true);
    if (given.get(Setting.LAZY_ENTRY_LISTS) || entries.size() == 1) {
      return entry ->
          trace(quiet.with(Setting.IS_CANCELLED, () -> false), List.of(entry)).fileList();
    }
    Map<Path, SortedSet<String>> lists = new HashMap<>();
    entries.forEach(entry -> lists.put(entry, traceWith(quiet, List.of(entry)).fileList()));
    return entry -> Objects.requireNonNull(lists.get(entry));
  }

  private static <T> T holding(Lock lock, Supplier<T> action) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException interrupted) {
      throw WorkerPool.interrupted(interrupted);
    }
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  private boolean ignoresCase(TraceSettings settings, List<Path> entries) {
    Path base = settings.get(Setting.BASE);
    List<Path> samples = new ArrayList<>(List.of(base.resolve("package.json")));
    try {
      entries.stream()
          .limit(1)
          .forEach(entry -> samples.add(base.resolve(entry.toString()).normalize()));
    } catch (InvalidPathException reportedLater) {
      // Such an entry tells nothing of the disk.
    }
    return WindowsText.isWindows(base) || diskNames.ignoresCaseAt(samples);
  }

  private ProjectComponent project(Program program, boolean ignoresCase) {
    UnaryOperator<Path> spelled = ignoresCase ? diskNames::of : UnaryOperator.identity();
    TraceSettings settings = program.settings();
    Path given = settings.get(Setting.BASE);
    Path base = spelled.apply(view.realPath(given).path());
    if (!view.stat(base).isDirectory()) {
      throw new TraceException("the base " + given + " is not a folder");
    }
    List<Path> entryFolders = entryFolders(base, program.entries(), spelled);
    Path cwd = view.realPath(settings.get(Setting.PROCESS_CWD).orElse(given)).path();
    ProjectPaths paths =
        new ProjectPaths(
            base,
            cwd,
            MachineGuesses.isMachine(base, entryFolders, view),
            ignoresCase ? diskNames : null);
    TraceSettings cached = settings.upTo(Setting.Stage.LINKING);
    List<Path> folders = new ArrayList<>(entryFolders);
    folders.add(0, base);
    PnpProjects pnp = PnpProjects.find(files, base, folders);
    return projects.get(
        List.of(base, paths.cwd(), paths.isWholeMachine(), ignoresCase, cached.key(), pnp.key()),
        () -> projectFactory.create(paths, cached, pnp));
  }

  /** The folders of the entries. The tracer reports an entry that is not there. */
  private List<Path> entryFolders(Path base, List<Path> entries, UnaryOperator<Path> spelled) {
    List<Path> folders = new ArrayList<>();
    for (Path entry : entries) {
      try {
        Path real =
            spelled.apply(realPaths.resolve(base.resolve(entry.toString()).normalize()).path());
        Path folder = files.stat(real).isDirectory() ? real : real.getParent();
        if (folder != null && folder.startsWith(base)) {
          folders.add(folder);
        }
      } catch (IOException | InvalidPathException reportedLater) {
        // Such an entry starts no project.
      }
    }
    return folders;
  }

  /**
   * Forgets what the changed paths outdate. A path stays in the queue until that is done, so that a
   * trace which starts meanwhile sees it and waits.
   */
  private int applyChanges() {
    int count = 0;
    for (Path changed; (changed = changes.peek()) != null; changes.remove(), count++) {
      if (!files.mayKnow(changed)) {
        continue;
      }
      // Under Plug'n'Play a script may be the manifest, or have virtual names beside its own.
      boolean hasPnp = projects.values().stream().anyMatch(project -> project.pnp().isOn());
      Path real = hasPnp ? null : editedScript(changed);
      if (real == null || real.toString().contains("node_modules")) {
        packageImports.purge();
      }
      if (real == null) {
        files.purge();
        archives.purge();
        realPaths.purge();
        diskNames.purge();
        resolver.purge();
      }
      for (ProjectComponent project : projects.values()) {
        project.dependencies().forget(real);
      }
    }
    return count;
  }

  /**
   * The real path of a script of which only the text changed, or null. Such an edit changes no
   * resolution and no listing, so most of the caches stay.
   */
  private @Nullable Path editedScript(Path changed) {
    try {
      RealPath real = realPaths.resolve(changed);
      boolean isEdit =
          FileTypes.isScript(real.path().toString())
              && real.links().isEmpty()
              // What a test holds decides whether a pattern takes it.
              && !PatternGuesses.hasNameOfTest(real.path().toString())
              && files.invalidate(real.path());
      for (ProjectComponent project : projects.values()) {
        isEdit = isEdit && !project.dependencies().isJudgedOtherwise(real.path());
      }
      return isEdit ? real.path() : null;
    } catch (IOException | TraceException unclear) {
      return null;
    }
  }
}
