package dev.nodetrace.internal;

import dev.nodetrace.TraceException;
import dev.nodetrace.TraceResult;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.fs.adapters.CachingFileTree;
import dev.nodetrace.resolver.Resolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The files as one set of hooks shows them, and all that is remembered about them. */
public final class Workspace {
  final FileTree uncached;
  final CachingFileTree files;
  final RealPaths realPaths;
  final Resolver resolver;

  /** Whether more than one trace will use this, so that summaries are worth keeping. */
  final boolean isShared;

  private final long created = System.nanoTime();
  private final Map<List<Object>, Project> projects = new ConcurrentHashMap<>();
  private final ConcurrentLinkedQueue<Path> changes = new ConcurrentLinkedQueue<>();

  /** Traces share it; applying changes takes it alone, so no trace stores what is already stale. */
  private final ReadWriteLock lock = new ReentrantReadWriteLock();

  public Workspace(FileTree source, HookSet hooks, boolean isShared) {
    this.uncached = HookChain.around(source, hooks);
    this.files = new CachingFileTree(uncached);
    this.realPaths = new RealPaths(files);
    this.resolver = Resolver.builder(files).build();
    this.isShared = isShared;
  }

  public long ageInNanos() {
    return System.nanoTime() - created;
  }

  public void invalidate(Path path) {
    changes.add(path);
  }

  public TraceResult trace(Settings settings, List<Path> entries) {
    if (!changes.isEmpty()) {
      holding(lock.writeLock(), this::applyChanges);
    }
    return holding(
        lock.readLock(), () -> new Tracer(this, project(settings), settings).trace(entries));
  }

  private static <T> T holding(Lock lock, Supplier<T> action) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException interrupted) {
      throw Workers.interrupted(interrupted);
    }
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }

  private Project project(Settings settings) {
    Path base = realPath(settings.base());
    if (!stat(base).isDirectory()) {
      throw new TraceException("the base " + settings.base() + " is not a folder");
    }
    Layout layout = new Layout(base, realPath(settings.cwd()));
    List<Object> key =
        List.of(
            base,
            layout.cwd(),
            settings.resolving().key(),
            settings.analysing().key(),
            String.valueOf(settings.cacheDir()));
    return projects.computeIfAbsent(
        key, unused -> DaggerProjectComponent.factory().create(this, settings, layout).project());
  }

  Path realPath(Path path) {
    try {
      return realPaths.resolve(path).path();
    } catch (IOException fault) {
      throw new TraceException(Faults.cannotRead(path.toString(), fault), fault);
    }
  }

  FileStat stat(Path path) {
    try {
      return files.stat(path);
    } catch (IOException fault) {
      throw new TraceException(Faults.cannotRead(path.toString(), fault), fault);
    }
  }

  /** A path leaves the queue only once it is applied, so no trace can start in between. */
  private int applyChanges() {
    int count = 0;
    for (Path changed; (changed = changes.peek()) != null; changes.remove(), count++) {
      Path real = editedScript(changed);
      if (real == null) {
        files.purge();
        realPaths.purge();
        resolver.purge();
      }
      for (Project project : projects.values()) {
        project.forget(real);
      }
    }
    return count;
  }

  /** The real path, if only a script's text changed: that alters no resolution and no listing. */
  private @Nullable Path editedScript(Path changed) {
    try {
      RealPath real = realPaths.resolve(changed);
      boolean isEdit =
          FileTypes.isScript(real.path().toString())
              && real.links().isEmpty()
              && files.invalidate(real.path());
      return isEdit ? real.path() : null;
    } catch (IOException | TraceException unclear) {
      return null;
    }
  }
}
