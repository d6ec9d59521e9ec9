package dev.nodetrace.cli.internal.commands;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Works on several items at a time, and hands the results over in the order of the items. */
final class InOrder {
  interface Work<T, R> {
    R on(T item) throws IOException;
  }

  interface Receiver<T, R> {
    void take(T item, R result) throws IOException;
  }

  private InOrder() {}

  /** After a failure no more work is begun, and none is still running when it is thrown. */
  static <T, R> void run(List<T> items, int threads, Work<T, R> work, Receiver<T, R> receiver)
      throws IOException {
    if (threads == 1 || items.size() < 2) {
      for (T item : items) {
        receiver.take(item, work.on(item));
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<R>> results = new ArrayList<>();
      items.forEach(item -> results.add(pool.submit(() -> work.on(item))));
      for (int i = 0; i < items.size(); i++) {
        receiver.take(items.get(i), resultOf(results.get(i)));
      }
    } finally {
      stop(pool);
    }
  }

  private static <R> R resultOf(Future<R> future) throws IOException {
    try {
      return future.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException failed) {
      Throwable cause = failed.getCause();
      if (cause instanceof IOException fault) {
        throw fault;
      }
      if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(cause);
    }
  }

  private static void stop(ExecutorService pool) {
    pool.shutdownNow();
    boolean wasInterrupted = Thread.interrupted();
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.MINUTES);
      } catch (InterruptedException again) {
        wasInterrupted = true;
      }
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
