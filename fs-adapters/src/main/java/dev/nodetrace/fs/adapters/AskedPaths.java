package dev.nodetrace.fs.adapters;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * The paths that a tree was asked about, by where they really lead and by the links on the way. A
 * disk may ignore case and the form of accents, so this does too.
 */
final class AskedPaths {
  private final RealPaths realPaths;
  private final Set<Path> known = new HashSet<>();
  private final NavigableMap<String, List<Path>> byPlace = new TreeMap<>();

  AskedPaths(FileTree files) {
    this.realPaths = new RealPaths(files);
  }

  synchronized void addAll(List<Set<Path>> groups) throws IOException {
    List<Path> added =
        groups.stream()
            .flatMap(Set::stream)
            .filter(path -> !known.contains(path))
            .distinct()
            .toList();
    for (Path path : added) {
      RealPath real = realPaths.resolve(path);
      byPlace.computeIfAbsent(keyOf(real.path()), unused -> new ArrayList<>(1)).add(path);
      real.links()
          .forEach(link -> byPlace.computeIfAbsent(keyOf(link), unused -> new ArrayList<>(0)));
      known.add(path);
    }
  }

  /** Where a path itself lies, be it a link or not. */
  Path placeOf(Path path) throws IOException {
    Path parent = path.getParent();
    return parent == null
        ? path
        : realPaths.resolve(parent).path().resolve(path.getFileName()).normalize();
  }

  synchronized boolean hasAnyWithin(Path place) {
    String next = byPlace.ceilingKey(keyOf(place));
    return next != null && next.startsWith(keyOf(place));
  }

  synchronized List<Path> namesOf(Path place) {
    return List.copyOf(byPlace.getOrDefault(keyOf(place), List.of()));
  }

  synchronized void clear() {
    known.clear();
    byPlace.clear();
    realPaths.purge();
  }

  private static String keyOf(Path path) {
    String text =
        Normalizer.normalize(path.toString(), Normalizer.Form.NFC)
            .toLowerCase(Locale.ROOT)
            .replace('\\', '/');
    return text.endsWith("/") ? text : text + "/";
  }
}
