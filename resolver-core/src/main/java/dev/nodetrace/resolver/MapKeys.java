package dev.nodetrace.resolver;

import java.util.Collections;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** An index of the keys of an {@code exports} or {@code imports} map, so no request reads all. */
final class MapKeys {
  private final Map<String, Object> map;

  /** The number of keys that start with a dot. */
  final int subpaths;

  /**
   * The shapes that patterns have, best first. A shape is the length of the text before the star in
   * its upper half, and of the text after the star in its lower half.
   */
  private final SortedSet<Long> shapes = new TreeSet<>(Collections.reverseOrder());

  MapKeys(Map<String, Object> map) {
    this.map = map;
    int dotted = 0;
    for (String key : map.keySet()) {
      dotted += key.startsWith(".") ? 1 : 0;
      int star = key.indexOf('*');
      if (star >= 0 && star == key.lastIndexOf('*')) {
        shapes.add(((long) star << Integer.SIZE) | (key.length() - star - 1));
      }
    }
    subpaths = dotted;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the contents would read every key.
  boolean isOf(Map<String, Object> other) {
    return map == other;
  }

  /** PATTERN_KEY_COMPARE: the longest text before the star wins, then the longest key. */
  @Nullable String bestPattern(String request) {
    for (long shape : shapes) {
      int before = (int) (shape >> Integer.SIZE);
      int after = (int) shape;
      if (before + after < request.length()) {
        // Only one key of a shape can match: the request with a star in place of its middle.
        String key =
            request.substring(0, before) + '*' + request.substring(request.length() - after);
        if (map.containsKey(key) && key.indexOf('*') == key.lastIndexOf('*')) {
          return key;
        }
      }
    }
    return null;
  }
}
