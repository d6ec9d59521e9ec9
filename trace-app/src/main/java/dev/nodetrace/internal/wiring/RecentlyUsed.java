package dev.nodetrace.internal.wiring;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A map of limited size, which drops the entry that was used longest ago. Safe to share between
 * threads.
 */
public final class RecentlyUsed<K, V> {
  private static final float LOAD_FACTOR = 0.75f;

  private final int limit;
  private final Map<K, V> entries;

  public RecentlyUsed(int limit) {
    this.limit = limit;
    this.entries = new LinkedHashMap<>(limit, LOAD_FACTOR, /* accessOrder= */ true);
  }

  public synchronized V get(K key, Supplier<V> ifAbsent) {
    V value = entries.computeIfAbsent(key, unused -> ifAbsent.get());
    if (entries.size() > limit) {
      entries.remove(entries.keySet().iterator().next());
    }
    return value;
  }

  public synchronized List<V> values() {
    return List.copyOf(entries.values());
  }

  public synchronized void removeIf(Predicate<V> test) {
    entries.values().removeIf(test);
  }
}
