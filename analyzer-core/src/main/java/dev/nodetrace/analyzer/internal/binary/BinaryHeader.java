package dev.nodetrace.analyzer.internal.binary;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects what a reader finds, so that damage late in a file loses nothing found before it. */
final class BinaryHeader {
  /** Far more entries than any real table has. It bounds the work that a damaged file can cause. */
  static final int MAX_ENTRIES = 4096;

  private final Set<String> architectures = new LinkedHashSet<>();
  final Set<String> libraries = new LinkedHashSet<>();
  final Set<String> searchPaths = new LinkedHashSet<>();
  boolean hasRunPath;
  private @Nullable String os;

  void platform(String os, @Nullable String architecture) {
    this.os = os;
    if (architecture != null) {
      architectures.add(architecture);
    }
  }

  @Nullable NativeBinary toBinary() {
    return os == null
        ? null
        : new NativeBinary(
            os, architectures, List.copyOf(libraries), List.copyOf(searchPaths), !hasRunPath);
  }
}
