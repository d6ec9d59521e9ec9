package dev.nodetrace.deploy.internal;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.result.DefaultTraceResult;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A trace once it is bundled. It lists the files that are copied, and those that are in a bundle.
 */
public class BundledResult implements TraceResult {
  private final DefaultTraceResult trace;
  private final Map<String, String> entryPlaces;
  private final Set<String> copied;
  private final Map<String, Long> bundledBytes;
  private final Map<String, String> pins;
  private final SortedSet<String> fileList = new TreeSet<>();

  /** The copied files are named as in the layout, and all others as in the trace. */
  protected BundledResult(
      DefaultTraceResult trace,
      Map<String, String> entryPlaces,
      Set<String> copied,
      Map<String, Long> bundledBytes,
      Map<String, String> pins) {
    this.trace = trace;
    this.entryPlaces = entryPlaces;
    this.copied = copied;
    this.bundledBytes = bundledBytes;
    this.pins = pins;
    fileList.addAll(trace.fileList());
    fileList.removeIf(file -> !copied.contains("/" + file) && !bundledBytes.containsKey(file));
  }

  public DefaultTraceResult original() {
    return trace;
  }

  /** Where the bundle of an entry is in the output. */
  public String placeOf(String entry) {
    return entryPlaces.getOrDefault("/" + entry, "/" + entry).substring(1);
  }

  /** What a file adds to the output, as a copy and within a bundle. */
  public long sizeOf(String file, long sizeOfCopy) {
    return (copied.contains("/" + file) ? sizeOfCopy : 0) + bundledBytes.getOrDefault(file, 0L);
  }

  public boolean isBundled(String file) {
    return bundledBytes.containsKey(file) && !pins.containsKey(file);
  }

  /** Each pinned module with the end of a sentence that says why, a cause before its effects. */
  public Map<String, String> pins() {
    return pins;
  }

  /** The pinned module for whose sake another is pinned, or null. */
  public @Nullable String causeOf(String file) {
    String reason = pins.getOrDefault(file, "");
    return pins.keySet().stream()
        .filter(
            other ->
                reason.endsWith(" " + other) || reason.endsWith(" " + other + ", which is pinned"))
        .findFirst()
        .orElse(null);
  }

  @Override
  public SortedSet<String> fileList() {
    return Collections.unmodifiableSortedSet(fileList);
  }

  @Override
  public SortedSet<String> fileList(String entry) {
    SortedSet<String> files = new TreeSet<>(trace.fileList(entry));
    files.retainAll(fileList);
    return files;
  }

  @Override
  public Path base() {
    return trace.base();
  }

  @Override
  public FileTree files() {
    return trace.files();
  }

  @Override
  public List<String> entries() {
    return trace.entries();
  }

  @Override
  public SortedSet<String> esmFileList() {
    return trace.esmFileList();
  }

  @Override
  public SortedSet<String> emptyFolders() {
    return trace.emptyFolders();
  }

  @Override
  public SortedMap<String, Reason> reasons() {
    return trace.reasons();
  }

  @Override
  public List<Warning> warnings() {
    return trace.warnings();
  }

  @Override
  public List<Warning> notices() {
    return trace.notices();
  }

  @Override
  public List<Edge> edges() {
    return trace.edges();
  }

  @Override
  public SortedSet<String> builtins() {
    return trace.builtins();
  }

  @Override
  public SortedSet<String> externals() {
    return trace.externals();
  }

  @Override
  public List<Package> packages() {
    return trace.packages();
  }
}
