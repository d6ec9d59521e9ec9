package dev.nodetrace.internal.advice;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.pnp.Archives;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a trace lists, for asking whether a file or a folder is covered. What the user ignores
 * counts as covered.
 */
final class ListedFiles {
  private final List<Edge> roots;
  private final Map<String, FileDependencies> reached;
  private final Predicate<String> isIgnored;

  /** The listed files and all folders above them. It is filled on first use. */
  private final Set<String> names = new HashSet<>();

  private @Nullable List<String> pluginFiles;

  ListedFiles(
      List<Edge> roots, Map<String, FileDependencies> reached, Predicate<String> isIgnored) {
    this.roots = roots;
    this.reached = reached;
    this.isIgnored = isIgnored;
  }

  /** Whether this file is listed, or any file in this folder. */
  boolean covers(String path) {
    if (names.isEmpty()) {
      roots.forEach(this::add);
      reached.values().forEach(file -> file.edges().forEach(this::add));
    }
    // An archive is deployed whole, but what a script in it loads may still be missing.
    return names.contains(path)
        || (names.contains(Archives.holding(path)) && !FileTypes.isScript(path))
        || isIgnored.test(path)
        || isIgnored.test(PosixPaths.anyFileIn(path));
  }

  private void add(Edge edge) {
    if (edge.isFolder()) {
      return;
    }
    String path = edge.target();
    // A package whose package.json alone is listed cannot be loaded.
    if (path.endsWith("/package.json")) {
      names.add(path);
      return;
    }
    while (names.add(path)) {
      path = PosixPaths.dirname(path);
    }
  }

  /** The files of packages that the user includes, or that another package may load by name. */
  List<String> pluginFiles() {
    if (pluginFiles == null) {
      pluginFiles = findPluginFiles();
    }
    return pluginFiles;
  }

  private List<String> findPluginFiles() {
    List<String> files = new ArrayList<>(roots.stream().map(Edge::target).toList());
    for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
      for (Edge edge : file.getValue().edges()) {
        if (edge.type() == Reason.Type.ASSET
            && edge.follow()
            && !PackagePaths.folderOf(edge.target()).equals(PackagePaths.folderOf(file.getKey()))) {
          files.add(edge.target());
        }
      }
    }
    files.removeIf(path -> PackagePaths.folderOf(path).isEmpty());
    return files;
  }
}
