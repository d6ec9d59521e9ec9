package dev.nodetrace.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.internal.PackageFolders;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.internal.files.PackageJsonFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a trace weighs, in bytes. A link counts as the length of its target's name. Immutable. */
public final class Sizes {
  private final SortedMap<String, Long> files;
  private final List<PackageSize> packages;

  /**
   * One installed or workspace package, or the project's own files.
   *
   * @param name empty for the project's own files
   * @param version empty where unknown
   * @param folder relative to the base; empty for the project's own files
   * @param bytes the size of its listed files
   * @param files its listed files and the links to it, sorted
   */
  public record PackageSize(
      String name, String version, String folder, long bytes, List<String> files) {
    /** Copies the list. */
    public PackageSize {
      files = List.copyOf(files);
    }
  }

  private Sizes(SortedMap<String, Long> files, List<PackageSize> packages) {
    this.files = Collections.unmodifiableSortedMap(files);
    this.packages = List.copyOf(packages);
  }

  /** Measures every listed file. */
  public static Sizes of(TraceResult trace) throws IOException {
    SortedMap<String, Long> sizes = new TreeMap<>();
    for (String file : trace.fileList()) {
      Path path = trace.base().resolve(file);
      Optional<Path> target = trace.files().readlink(path);
      sizes.put(
          file,
          target.isEmpty()
              ? TraceDetails.sizeOf(trace, file, trace.files().stat(path).size())
              : target.get().toString().getBytes(UTF_8).length);
    }
    PackageFolders folders = new PackageFolders(trace);
    List<PackageSize> packages = new ArrayList<>();
    for (Map.Entry<String, List<String>> group : folders.files().entrySet()) {
      String folder = group.getKey();
      packages.add(
          new PackageSize(
              folders.nameOf(folder),
              folder.isEmpty() ? "" : versionOf(trace, folder),
              folder,
              group.getValue().stream().mapToLong(file -> sizes.getOrDefault(file, 0L)).sum(),
              group.getValue()));
    }
    packages.sort(Comparator.comparingLong(PackageSize::bytes).reversed());
    return new Sizes(sizes, packages);
  }

  /** The size of all listed files. */
  public long total() {
    return packages.stream().mapToLong(PackageSize::bytes).sum();
  }

  /** The size of each listed file. */
  public SortedMap<String, Long> files() {
    return files;
  }

  /** The packages, largest first. Each listed file is in exactly one. */
  public List<PackageSize> packages() {
    return packages;
  }

  /** By name, every copy of the packages that are present in more than one version. */
  public SortedMap<String, List<PackageSize>> duplicates() {
    SortedMap<String, List<PackageSize>> byName =
        packages.stream()
            .collect(
                Collectors.groupingBy(
                    PackageSize::name, TreeMap::new, Collectors.toUnmodifiableList()));
    byName
        .values()
        .removeIf(copies -> copies.stream().map(PackageSize::version).distinct().count() < 2);
    return Collections.unmodifiableSortedMap(byName);
  }

  private static String versionOf(TraceResult trace, String folder) throws IOException {
    return PackageJsonFile.read(trace.files(), trace.base().resolve(folder).resolve("package.json"))
        .string("version");
  }
}
