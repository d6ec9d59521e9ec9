package dev.nodetrace;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.options.HookSet;
import dev.nodetrace.internal.wiring.TraceEngine;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What traces have learnt about the files, for later traces to use. One cache may serve any number
 * of threads and of {@link NodeTrace} instances, whatever their options. Instances with different
 * trees or hook objects share nothing, since they see different files.
 *
 * <p>The cache does not watch the files: tell it what changed, or give it a time to live.
 */
public final class TraceCache {
  private final long nanosToLive;
  private final Map<List<Object>, TraceEngine> engines = new HashMap<>();

  private TraceCache(long nanosToLive) {
    this.nanosToLive = nanosToLive;
  }

  /** A cache that remembers until it is told otherwise. */
  public static TraceCache create() {
    return new TraceCache(Long.MAX_VALUE);
  }

  /** A cache that starts no trace with anything that it learnt longer ago than this. */
  public static TraceCache withTimeToLive(Duration timeToLive) {
    if (timeToLive.isNegative()) {
      throw new IllegalArgumentException("the time to live must not be negative: " + timeToLive);
    }
    return new TraceCache(java.util.concurrent.TimeUnit.NANOSECONDS.convert(timeToLive));
  }

  /**
   * Tells that a file, link or folder was changed, added or removed. Traces that start afterwards
   * see the change.
   */
  public synchronized void invalidate(Path path) {
    engines.values().forEach(engine -> engine.invalidate(path.toAbsolutePath()));
  }

  /** Forgets everything. */
  public synchronized void purge() {
    engines.clear();
  }

  /** The engine for the files as this tree and these hooks show them. */
  synchronized TraceEngine engine(FileTree files, HookSet hooks) {
    engines.values().removeIf(engine -> engine.ageInNanos() >= nanosToLive);
    return engines.computeIfAbsent(
        List.of(files, hooks), unused -> TraceEngine.forManyTraces(files, hooks));
  }
}
