package dev.nodetrace.deploy.internal;

import dev.nodetrace.TraceResult;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.PackageJsonFile;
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
  /** A package. Its version and its licence are empty where its package.json has none. */
  public record Identity(String name, String version, String license) {
    public String show() {
      return version.isEmpty() ? name : name + "@" + version;
    }
  }

  private final SortedMap<String, Identity> identities = new TreeMap<>();
  private final Map<String, Long> bytes = new HashMap<>();
  private final Map<String, Identity> byFile = new HashMap<>();
  private long ownBytes;

  private PackedPackages() {}

  /** Adds up the files of each package. Links count for nothing. */
  public static PackedPackages of(TraceResult trace) throws IOException {
    PackedPackages packed = new PackedPackages();
    FileTree files = TraceDetails.sharedFilesOf(trace);
    for (Map.Entry<String, List<String>> group : new PackageFolders(trace).files().entrySet()) {
      Identity identity = group.getKey().isEmpty() ? null : identityIn(trace, group.getKey());
      for (String file : group.getValue()) {
        Path path = trace.base().resolve(file);
        if (files.readlink(path).isEmpty()) {
          packed.add(file, TraceDetails.sizeOf(trace, file, files.stat(path).size()), identity);
        }
      }
    }
    return packed;
  }

  private void add(String file, long size, @Nullable Identity identity) {
    if (identity == null) {
      ownBytes += size;
    } else {
      identities.putIfAbsent(identity.show(), identity);
      bytes.merge(identity.show(), size, Long::sum);
      byFile.put(file, identity);
    }
  }

  /** Null for a folder that is no package, such as node_modules/.bin or what a generator wrote. */
  public static @Nullable Identity identityIn(TraceResult trace, String folder) throws IOException {
    PackageJsonFile manifest =
        PackageJsonFile.read(trace.files(), trace.base().resolve(folder).resolve("package.json"));
    return manifest.string("name").isEmpty()
        ? null
        : new Identity(manifest.string("name"), manifest.string("version"), manifest.license());
  }

  /** The packages, by name and version. */
  public List<Identity> all() {
    return List.copyOf(identities.values());
  }

  public long bytesOf(Identity identity) {
    return bytes.getOrDefault(identity.show(), 0L);
  }

  /** The size of the files that belong to no package. */
  public long ownBytes() {
    return ownBytes;
  }

  /** Null for a file of the project's own, and for a link. */
  public @Nullable Identity ownerOf(String file) {
    return byFile.get(file);
  }
}
