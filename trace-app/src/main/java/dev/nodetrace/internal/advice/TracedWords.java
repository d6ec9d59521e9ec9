package dev.nodetrace.internal.advice;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The names that the strings of the traced files hold. A path counts by its first name, with "./"
 * before it, and a specifier by its package.
 */
final class TracedWords {
  private final Map<String, FileDependencies> reached;
  private final AnalysisOptions options;
  private final Set<String> ofProject = new HashSet<>();
  private final Map<String, Set<String>> byPackage = new HashMap<>();

  /** The words of the project's files that import a package, by its folder. */
  private final Map<String, Set<String>> byImportedPackage = new HashMap<>();

  TracedWords(Map<String, FileDependencies> reached, AnalysisOptions options) {
    this.reached = reached;
    this.options = options;
    for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
      if (file.getValue().facts().words().isEmpty()) {
        continue;
      }
      Set<String> words = ofFile(file.getKey());
      if (options.isInstalled(file.getKey())) {
        add(words, file.getKey(), byPackage);
        continue;
      }
      ofProject.addAll(words);
      for (Edge edge : file.getValue().edges()) {
        if (!edge.specifier().isEmpty() && options.isInstalled(edge.target())) {
          add(words, edge.target(), byImportedPackage);
        }
      }
    }
  }

  private static void add(
      Set<String> words, String fileInPackage, Map<String, Set<String>> byFolder) {
    byFolder
        .computeIfAbsent(PackagePaths.folderOf(fileInPackage), unused -> new HashSet<>())
        .addAll(words);
  }

  Set<String> ofFile(String file) {
    Set<String> words = new HashSet<>();
    for (String word : Objects.requireNonNull(reached.get(file)).facts().words()) {
      words.add(
          word.startsWith("./")
              ? "./" + word.substring(2).split("/", -1)[0]
              : PackagePaths.nameIn(word));
    }
    return words;
  }

  Set<String> ofProject() {
    return ofProject;
  }

  Set<String> ofPackage(String fileInPackage) {
    return byPackage.getOrDefault(PackagePaths.folderOf(fileInPackage), Set.of());
  }

  /**
   * The project's words that may arrive in a file. For a mild blind spot in a package, only those
   * of the files that import the package count.
   */
  Set<String> givenTo(String file, boolean isSure) {
    return isSure || !options.isInstalled(file)
        ? ofProject
        : byImportedPackage.getOrDefault(PackagePaths.folderOf(file), Set.of());
  }
}
