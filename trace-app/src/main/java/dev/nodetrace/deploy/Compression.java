package dev.nodetrace.deploy;

import dev.nodetrace.deploy.internal.Deflated;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/**
 * Compresses files on several threads, ahead of the one that writes them. Each file is compressed
 * by itself, so the bytes do not depend on the number of threads.
 */
final class Compression implements AutoCloseable {

  private record Job(Future<Deflated> result, long size) {}

  private static final long MAX_BYTES_AHEAD = 32 << 20;
  private static final int MAX_FILES_AHEAD = 512;

  private final Contents contents;
  private final Iterator<String> names;
  private final ExecutorService threads;
  private final ArrayDeque<Job> jobs = new ArrayDeque<>();
  private long bytesAhead;

  Compression(Contents contents, List<String> names, int threadCount) {
    this.contents = contents;
    this.names = names.iterator();
    this.threads = Executors.newFixedThreadPool(threadCount);
  }

  /** The next file, in the order of the names. */
  Deflated next() throws IOException {
    while (names.hasNext() && bytesAhead < MAX_BYTES_AHEAD && jobs.size() < MAX_FILES_AHEAD) {
      String name = names.next();
      FutureTask<Deflated> work = contents.compressionOf(name);
      if (!work.isDone()) {
        threads.execute(work);
      }
      Job job = new Job(work, contents.sizeOf(name));
      jobs.add(job);
      bytesAhead += job.size();
    }
    Job job = jobs.remove();
    bytesAhead -= job.size();
    try {
      return job.result().get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof IOException fault) {
        throw fault;
      }
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException ofHook
          ? ofHook
          : new IllegalStateException(failed.getCause());
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
