package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Cancelling, progress, and what a change costs. */
class LongProcessTest {
  private static final List<Path> MAIN = List.of(Path.of("main.js"));
  private static final int CHAIN = 200;

  private static Sample chain() {
    Sample sample = Sample.of("require('./f0')");
    for (int i = 0; i < CHAIN; i++) {
      sample.with("f" + i + ".js", i + 1 < CHAIN ? "require('./f" + (i + 1) + "')" : "");
    }
    return sample;
  }

  @Test
  void anAsynchronousTraceGivesTheSameResultOrTheSameFailure() {
    NodeTrace tracer = chain().builder().build();

    assertThat(tracer.traceAsync(MAIN).join().fileList()).isEqualTo(tracer.trace(MAIN).fileList());
    assertThatThrownBy(() -> tracer.traceAsync(List.of(Path.of("gone.js"))).join())
        .hasCauseInstanceOf(TraceException.class);
  }

  @Test
  void cancellingStopsTheWorkWithNoInterruptAndLeavesTheCacheUsable() throws Exception {
    CompletableFuture<Thread> slowReader = new CompletableFuture<>();
    CountDownLatch cancelled = new CountDownLatch(1);
    AtomicInteger reads = new AtomicInteger();
    AtomicInteger interrupts = new AtomicInteger();
    NodeTrace tracer =
        chain()
            .with("main.js", "require('./f0'); require('./slow')")
            .with("slow.js", "")
            .builder()
            .cache(TraceCache.create())
            .concurrency(2)
            .readFile(
                (path, next) -> {
                  reads.incrementAndGet();
                  boolean isSlow =
                      path.endsWith("slow.js") && slowReader.complete(Thread.currentThread());
                  try {
                    if (isSlow || path.endsWith("f3.js")) {
                      cancelled.await();
                      // The other thread ends the trace meanwhile.
                      Thread.sleep(isSlow ? 200 : 0);
                    }
                  } catch (InterruptedException interrupt) {
                    interrupts.incrementAndGet();
                  }
                  return next.readFile(path);
                })
            .build();
    CompletableFuture<TraceResult> future = tracer.traceAsync(MAIN);
    Thread worker = slowReader.get();

    future.cancel(true);
    cancelled.countDown();
    worker.join();

    assertThat(future).isCancelled();
    assertThat(interrupts).hasValue(0);
    assertThat(reads).hasValueLessThan(20);
    assertThat(tracer.trace(MAIN).fileList()).hasSize(CHAIN + 2);
  }

  @Test
  void progressOnlyRisesAlsoIfTheProgramIsWalkedTwice() {
    List<Integer> counts = new ArrayList<>();
    Sample sample =
        chain()
            .with(
                "main.js",
                "require('./f0'); require('child_process').fork('./f1.js', {execArgv: ['--conditions=a']})");

    sample.builder().concurrency(4).progress(counts::add).build().trace(MAIN);

    assertThat(counts).isSorted().doesNotHaveDuplicates().endsWith(CHAIN + 1);
  }

  @Test
  void aChangeToAFileThatNoTraceSawCostsNoRead() {
    Sample sample = chain().with("docs/notes.md", "").with("other.js", "");
    TraceCache cache = TraceCache.create();
    AtomicInteger reads = new AtomicInteger();
    NodeTrace tracer =
        sample
            .builder()
            .cache(cache)
            .readFile(
                (path, next) -> {
                  reads.incrementAndGet();
                  return next.readFile(path);
                })
            .build();
    tracer.trace(MAIN);
    reads.set(0);

    for (String file : List.of("docs/notes.md", "docs/new/page.md", "other.js")) {
      sample.with(file, "changed");
      cache.invalidate(sample.path(file));
      tracer.trace(MAIN);
    }

    assertThat(reads).hasValue(0);
  }
}
