package dev.nodetrace.cli.internal.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets a command end in good order after Ctrl-C, for which the JVM otherwise does not wait. */
public final class SignalGuard {
  private static final int PATIENCE_SECONDS = 10;

  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook;

  /** Until {@link #release}, a signal calls {@code stop} and then waits for the release. */
  public SignalGuard(Runnable stop) {
    hook = new Thread(() -> onShutdown(stop));
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Leaves no hook behind, since the JVM of a build tool may run many more commands. */
  public void release() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook has been started, and now ends by itself.
    }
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
