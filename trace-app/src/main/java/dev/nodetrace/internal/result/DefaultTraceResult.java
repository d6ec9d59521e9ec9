package dev.nodetrace.internal.result;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.ProjectPaths;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;

/** The {@link TraceResult} that the tracer gives. */
public final class DefaultTraceResult implements TraceResult {
  private final Path base;
  private final FileTree files;
  private final List<String> entries;
  private final Function<String, TraceResult> traceAlone;
  private final ResultBuilder graph;

  public DefaultTraceResult(
      ProjectPaths paths,
      FileTree files,
      List<String> entries,
      Function<String, TraceResult> traceAlone,
      ResultBuilder graph) {
    this.base = paths.basePath();
    this.files = files;
    this.entries = entries;
    this.traceAlone = traceAlone;
    this.graph = graph;
  }

  @Override
  public Path base() {
    return base;
  }

  @Override
  public FileTree files() {
    return files;
  }

  @Override
  public List<String> entries() {
    return entries;
  }

  @Override
  public SortedSet<String> fileList() {
    return Collections.unmodifiableSortedSet(graph.files);
  }

  @Override
  public SortedSet<String> fileList(String entry) {
    if (!entries.contains(entry)) {
      throw new IllegalArgumentException(entry + " is not one of the entries " + entries);
    }
    if (entries.size() == 1) {
      return fileList();
    }
    SortedSet<String> own = new TreeSet<>(traceAlone.apply(entry).fileList());
    own.retainAll(graph.files);
    return Collections.unmodifiableSortedSet(own);
  }

  @Override
  public SortedSet<String> esmFileList() {
    return Collections.unmodifiableSortedSet(graph.esmFiles);
  }

  @Override
  public SortedMap<String, Reason> reasons() {
    return Collections.unmodifiableSortedMap(graph.reasons);
  }

  @Override
  public List<Warning> warnings() {
    return List.copyOf(graph.warnings);
  }

  @Override
  public List<Warning> notices() {
    return List.copyOf(graph.notices);
  }
}
