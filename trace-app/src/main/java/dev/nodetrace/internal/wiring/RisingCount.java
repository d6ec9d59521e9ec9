package dev.nodetrace.internal.wiring;

import java.util.function.IntConsumer;

/**
 * Passes on only a count that is higher than the last, since threads and later walks give lower
 * ones.
 */
final class RisingCount implements IntConsumer {
  private final IntConsumer receiver;
  private int highest;

  RisingCount(IntConsumer receiver) {
    this.receiver = receiver;
  }

  @Override
  public synchronized void accept(int count) {
    if (count > highest) {
      highest = count;
      receiver.accept(count);
    }
  }
}
