package dev.nodetrace.internal.walk;

import dev.nodetrace.TraceException;
import dev.nodetrace.internal.bounds.Threads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs jobs that may add more jobs. Its threads end when it is closed. */
public final class WorkerPool implements AutoCloseable, Threads {
  /** Deeply nested source needs a deep stack. The memory is only reserved until it is used. */
  private static final long STACK_BYTES = 256L << 20;

  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final ExecutorService executor;
  private final int concurrency;
  private final BooleanSupplier isCancelled;
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** Is released when the last job ends, or the first fails. */
  private final Semaphore ended = new Semaphore(0);

  WorkerPool(int concurrency, BooleanSupplier isCancelled) {
    this.isCancelled = isCancelled;
    this.concurrency = concurrency;
    executor = Executors.newFixedThreadPool(concurrency, this::newThread);
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "nodetrace-" + threads.size(), STACK_BYTES);
    thread.setDaemon(true);
    threads.add(thread);
    return thread;
  }

  /**
   * Returns when these jobs, and all that they add, are done. Throws what the first failing one
   * threw.
   */
  void runAll(List<Runnable> jobs) {
    add(() -> jobs.forEach(this::add));
    try {
      ended.acquire();
    } catch (InterruptedException stop) {
      failure.compareAndSet(null, stop);
      throw interrupted(stop);
    }
    Throwable thrown = failure.get();
    if (thrown != null) {
      throw unchecked(thrown);
    }
  }

  /** Adds a job from within another. */
  void add(Runnable job) {
    unfinished.incrementAndGet();
    executor.execute(() -> run(job));
  }

  /**
   * To be called from within a job. Its thread takes part, so that it never waits for a free one.
   */
  @Override
  public <T, R> List<R> map(List<T> items, Part<T, R> part) throws IOException {
    List<FutureTask<R>> tasks = new ArrayList<>();
    for (T item : items) {
      tasks.add(new FutureTask<>(() -> part.apply(item)));
    }
    // A task runs once, on the thread that comes to it first.
    Runnable work =
        () ->
            tasks.forEach(
                task -> {
                  if (executor.isShutdown() || isCancelled.getAsBoolean()) {
                    task.cancel(false);
                  }
                  task.run();
                });
    for (int helpers = Math.min(concurrency, tasks.size()) - 1; helpers > 0; helpers--) {
      add(work);
    }
    work.run();
    List<R> results = new ArrayList<>();
    for (FutureTask<R> task : tasks) {
      results.add(resultOf(task));
    }
    return results;
  }

  private static <R> R resultOf(FutureTask<R> task) throws IOException {
    try {
      return task.get();
    } catch (InterruptedException stop) {
      throw interrupted(stop);
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof IOException fault) {
        throw fault;
      }
      throw unchecked(Objects.requireNonNull(failed.getCause()));
    }
  }

  /** An error is thrown from here, and any other failure is given back for the caller to throw. */
  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    // Code in Kotlin or Groovy can throw a checked exception from any callback.
    return thrown instanceof RuntimeException unchecked
        ? unchecked
        : new TraceException("the trace failed: " + thrown, thrown);
  }

  private void run(Runnable job) {
    try {
      if (isCancelled.getAsBoolean()) {
        throw new CancellationException("the trace was cancelled");
      }
      if (failure.get() == null) {
        job.run();
      }
      if (unfinished.decrementAndGet() == 0) {
        ended.release();
      }
    } catch (Throwable thrown) {
      failure.compareAndSet(null, thrown);
      ended.release();
    }
  }

  /**
   * Waits for the threads, so that no hook is called after a trace. An interrupt would close a
   * channel that a job reads from, as in a zip file system, so a cancelled trace sends none.
   */
  @Override
  public void close() {
    if (isCancelled.getAsBoolean()) {
      executor.shutdown();
    } else {
      executor.shutdownNow();
    }
    boolean wasInterrupted = Thread.interrupted();
    for (int i = 0; i < threads.size(); ) {
      try {
        threads.get(i).join();
        i++;
      } catch (InterruptedException again) {
        wasInterrupted = true;
      }
    }
    if (wasInterrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** The exception for an interrupted trace. It also sets the thread's interrupt flag again. */
  public static TraceException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new TraceException("the trace was interrupted", cause);
  }
}
