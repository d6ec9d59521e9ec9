package dev.nodetrace.cli.internal.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets a command end in good order after Ctrl-C, for which the JVM otherwise does not wait. */
public final class SignalGuard {
  private static final int PATIENCE_SECONDS = 10;

  private final CountDownLatch finished = new CountDownLatch(1);

  /** Until {@link #release}, a signal calls {@code stop} and then waits for the release. */
  public SignalGuard(Runnable stop) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> onShutdown(stop)));
  }

  public void release() {
    finished.countDown();
  }

  private void onShutdown(Runnable stop) {
    if (finished.getCount() > 0) {
      stop.run();
      try {
        finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
      } catch (InterruptedException impatient) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
