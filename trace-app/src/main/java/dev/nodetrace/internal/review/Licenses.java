package dev.nodetrace.internal.review;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.link.FileLinker;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the licence and notice files of packages. An instance serves one walk. */
final class Licenses {
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(?:.*[._-])?(?:(?:un)?licen[cs]es?|copying|copyright(?:notice)?|notices?|patents|authors|ofl|third.?party.?notice(?:s|text))(?:[._-].*)?");

  /** Such a file unlocks a product for its buyer, or is data that has only the word in its name. */
  private static final Pattern OTHER =
      Pattern.compile(
          "(?i)licen[cs]e\\.json|.*[._-](?:keys?|token|serial)(?:[._-].*)?"
              + "|.*\\.(?:lic|jwt|pem|crt|cer|sig|p12|pfx|dat|bin|map|svg|png)");

  private static final int MAX_DEPTH = 16;

  private final FileTree files;
  private final ProjectPaths paths;
  private final FileLinker linker;
  private final Map<String, List<Edge>> byPackage = new HashMap<>();

  @Inject
  Licenses(FileTree files, ProjectPaths paths, FileLinker linker) {
    this.files = files;
    this.paths = paths;
    this.linker = linker;
  }

  /** The edges to the licences of the other packages into which a file's edges lead. */
  List<Edge> behind(String file, List<Edge> edges, Predicate<String> isIgnored) throws IOException {
    Set<String> seen = new HashSet<>(Set.of(PackagePaths.folderOf(file)));
    List<Edge> found = new ArrayList<>();
    for (Edge edge : edges) {
      String root = PackagePaths.folderOf(edge.target());
      if (paths.isInBase(edge.target())
          && PackagePaths.isInstalled(edge.target(), paths.base())
          && !root.equals(edge.target())
          && !root.endsWith("/.bin")
          && !isIgnored.test(edge.target())
          && seen.add(root)) {
        found.addAll(of(root));
      }
    }
    return found;
  }

  private List<Edge> of(String root) throws IOException {
    List<Edge> edges = byPackage.get(root);
    if (edges == null) {
      DependencyCollector collector = new DependencyCollector(PosixPaths.anyFileIn(root), paths);
      search(root, 0, collector);
      edges = collector.edges;
      byPackage.put(root, edges);
    }
    return edges;
  }

  /** Code that a package has taken from others has its licence beside it, at any depth. */
  private void search(String folder, int depth, DependencyCollector collector) throws IOException {
    boolean holdsLicenses = depth > 0 && NAME.matcher(PosixPaths.basename(folder)).matches();
    for (String name : files.readDir(paths.path(folder))) {
      String path = folder + "/" + name;
      if (name.equals("node_modules") || collector.reportsEncoding(path)) {
        continue;
      }
      FileStat stat = files.stat(paths.path(path));
      if (stat.isDirectory() && depth < MAX_DEPTH && files.readlink(paths.path(path)).isEmpty()) {
        search(path, depth + 1, collector);
      } else if (stat.isFile()
          && !FileTypes.isScript(name)
          && (holdsLicenses || NAME.matcher(name).matches())
          && !OTHER.matcher(name).matches()) {
        // The edge is of the kind that leads to a package.json, as the file belongs with its
        // package wherever that is put.
        linker.add(path, Reason.Type.RESOLVE, false, Certainty.POSSIBLE, collector);
      }
    }
  }
}
