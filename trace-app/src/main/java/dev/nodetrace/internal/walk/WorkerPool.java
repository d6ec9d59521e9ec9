package dev.nodetrace.internal.walk;

import dev.nodetrace.TraceException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Runs jobs, which may add more jobs, on threads that live only until all are done. */
public final class WorkerPool {
  /** Reserved, not used: deeply nested source needs a deep stack. */
  private static final long STACK_BYTES = 256L << 20;

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final ArrayDeque<Runnable> jobs = new ArrayDeque<>();
  private int running;
  private @Nullable Throwable failure;

  void add(Runnable job) {
    lock.lock();
    try {
      jobs.add(job);
      changed.signal();
    } finally {
      lock.unlock();
    }
  }

  /** Returns when no job is left and every thread has ended, also if one fails. */
  void runAll(int concurrency) {
    if (jobs.isEmpty()) {
      return;
    }
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < concurrency; i++) {
      Thread thread = new Thread(null, this::work, "nodetrace-" + i, STACK_BYTES);
      thread.setDaemon(true);
      thread.start();
      threads.add(thread);
    }
    InterruptedException interrupted = null;
    for (int i = 0; i < threads.size(); ) {
      try {
        threads.get(i).join();
        i++;
      } catch (InterruptedException stop) {
        interrupted = stop;
        finish(stop, 0);
        threads.forEach(Thread::interrupt);
      }
    }
    if (interrupted != null) {
      throw interrupted(interrupted);
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw (RuntimeException) failure;
    }
  }

  public static TraceException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new TraceException("the trace was interrupted", cause);
  }

  private void work() {
    for (Runnable job; (job = next()) != null; ) {
      try {
        job.run();
        finish(null, 1);
      } catch (RuntimeException | Error thrown) {
        finish(thrown, 1);
      }
    }
  }

  private @Nullable Runnable next() {
    lock.lock();
    try {
      while (failure == null && jobs.isEmpty() && running > 0) {
        changed.awaitUninterruptibly();
      }
      Runnable job = failure == null ? jobs.poll() : null;
      running += job == null ? 0 : 1;
      return job;
    } finally {
      lock.unlock();
    }
  }

  private void finish(@Nullable Throwable thrown, int jobsEnded) {
    lock.lock();
    try {
      running -= jobsEnded;
      failure = failure == null ? thrown : failure;
      if (running == 0 || thrown != null) {
        changed.signalAll();
      }
    } finally {
      lock.unlock();
    }
  }
}
