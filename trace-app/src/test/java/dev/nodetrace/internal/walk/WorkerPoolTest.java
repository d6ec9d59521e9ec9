package dev.nodetrace.internal.walk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.internal.bounds.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkerPoolTest {
  private static final List<Integer> ITEMS = IntStream.range(0, 1_000).boxed().toList();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16})
  void theResultsOfAMapKeepTheirOrder(int threads) {
    assertThat(map(threads, item -> item + 1))
        .isEqualTo(IntStream.rangeClosed(1, 1_000).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16})
  void aMapThrowsTheFaultOfItsEarliestItem(int threads) {
    Threads.Part<Integer, Integer> failing =
        item -> {
          if (item >= 500) {
            throw new IOException("item " + item);
          }
          return item;
        };

    assertThatThrownBy(() -> map(threads, failing)).hasRootCauseMessage("item 500");
  }

  private static List<Integer> map(int threads, Threads.Part<Integer, Integer> part) {
    List<Integer> results = new ArrayList<>();
    try (WorkerPool workers = new WorkerPool(threads, () -> false)) {
      workers.runAll(
          List.of(
              () -> {
                try {
                  results.addAll(workers.map(ITEMS, part));
                } catch (IOException fault) {
                  throw new UncheckedIOException(fault);
                }
              }));
    }
    return results;
  }
}
