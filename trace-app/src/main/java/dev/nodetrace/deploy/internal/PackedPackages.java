package dev.nodetrace.deploy.internal;

import dev.nodetrace.TraceResult;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.result.DefaultTraceResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The packages of which a trace lists a file. Copies of one version count as one package. */
public final class PackedPackages {
  private final SortedMap<String, TraceResult.Package> identities = new TreeMap<>();
  private final Map<String, Long> bytes = new HashMap<>();
  private final Map<String, TraceResult.Package> byFile = new HashMap<>();
  private long ownBytes;

  private PackedPackages() {}

  /** Adds up the files of each package. Links count for nothing. */
  public static PackedPackages of(TraceResult trace) throws IOException {
    PackedPackages packed = new PackedPackages();
    FileTree files = TraceDetails.sharedFilesOf(trace);
    for (Map.Entry<String, List<String>> group : new PackageFolders(trace).files().entrySet()) {
      TraceResult.Package identity =
          group.getKey().isEmpty() ? null : DefaultTraceResult.packageIn(trace, group.getKey());
      for (String file : group.getValue()) {
        Path path = trace.base().resolve(file);
        if (files.readlink(path).isEmpty()) {
          packed.add(file, TraceDetails.sizeOf(trace, file, files.stat(path).size()), identity);
        }
      }
    }
    return packed;
  }

  private void add(String file, long size, TraceResult.@Nullable Package identity) {
    if (identity == null) {
      ownBytes += size;
    } else {
      identities.putIfAbsent(show(identity), identity);
      bytes.merge(show(identity), size, Long::sum);
      byFile.put(file, identity);
    }
  }

  /** As in {@code koa@2.16.0}. */
  public static String show(TraceResult.Package one) {
    return one.version().isEmpty() ? one.name() : one.name() + "@" + one.version();
  }

  /** The packages, by name and version. */
  public List<TraceResult.Package> all() {
    return List.copyOf(identities.values());
  }

  public long bytesOf(TraceResult.Package identity) {
    return bytes.getOrDefault(show(identity), 0L);
  }

  /** The size of the files that belong to no package. */
  public long ownBytes() {
    return ownBytes;
  }

  /** Null for a file of the project's own, and for a link. */
  public TraceResult.@Nullable Package ownerOf(String file) {
    return byFile.get(file);
  }
}
