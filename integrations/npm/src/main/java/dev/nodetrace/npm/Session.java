package dev.nodetrace.npm;

import dev.nodetrace.TraceCache;
import dev.nodetrace.fs.FileStat;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/** What the calls with one {@code cache} object share. A call without one has its own. */
final class Session {
  final Optional<TraceCache> cache;

  /** What the {@code readFile} hook gave. It may run a compiler, so it is asked once for a file. */
  final Map<Path, CompletableFuture<Optional<byte[]>>> contents = new ConcurrentHashMap<>();

  /**
   * The entries and resolved files that only the {@code readFile} hook knows, and their folders.
   */
  final Map<Path, FileStat> madeUp = new ConcurrentHashMap<>();

  Session(boolean isShared) {
    cache = isShared ? Optional.of(TraceCache.create()) : Optional.empty();
  }
}
