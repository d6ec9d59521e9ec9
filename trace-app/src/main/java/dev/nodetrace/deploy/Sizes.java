package dev.nodetrace.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.Locations;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.pnp.Archives;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    Map<String, String> linkTargets = new HashMap<>();
    Map<String, String> linkedNames = new HashMap<>();
    Locations locations = new Locations(trace);
    for (String file : trace.fileList()) {
      Path path = trace.base().resolve(file);
      Optional<Path> target = trace.files().readlink(path);
      if (target.isEmpty()) {
        sizes.put(file, trace.files().stat(path).size());
        continue;
      }
      sizes.put(file, (long) target.get().toString().getBytes(UTF_8).length);
      Optional<Path> real = locations.real(path).filter(found -> found.startsWith(trace.base()));
      if (real.isPresent() && PackagePaths.folderOf(file).equals(file)) {
        String folder = ListedNames.of(trace, real.get());
        linkTargets.put(file, folder);
        linkedNames.putIfAbsent(folder, PackagePaths.nameOf(file));
      }
    }
    Map<String, List<String>> byFolder = new TreeMap<>();
    for (String file : sizes.keySet()) {
      String content = Archives.packageIn(trace.files(), trace.base(), file);
      String folder = linkTargets.getOrDefault(file, folderOf(content, linkedNames.keySet()));
      byFolder.computeIfAbsent(folder, unused -> new ArrayList<>()).add(file);
    }
    List<PackageSize> packages = new ArrayList<>();
    for (Map.Entry<String, List<String>> group : byFolder.entrySet()) {
      String folder = group.getKey();
      boolean workspace = !folder.isEmpty() && PackagePaths.folderOf(folder).isEmpty();
      packages.add(
          new PackageSize(
              workspace ? linkedNames.getOrDefault(folder, folder) : PackagePaths.nameOf(folder),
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

  /** A workspace package is known by a link to it from node_modules. */
  private static String folderOf(String file, Set<String> linkedFolders) {
    String installed = PackagePaths.folderOf(file);
    if (!installed.isEmpty()) {
      return installed;
    }
    for (int end = file.lastIndexOf('/'); end > 0; end = file.lastIndexOf('/', end - 1)) {
      if (linkedFolders.contains(file.substring(0, end))) {
        return file.substring(0, end);
      }
    }
    return "";
  }

  private static String versionOf(TraceResult trace, String folder) throws IOException {
    return PackageJsonFile.read(trace.files(), trace.base().resolve(folder).resolve("package.json"))
        .string("version");
  }
}
