package dev.nodetrace.internal.advice;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The names that the strings of the traced files hold. A path counts by its first name, with "./"
 * before it, and a specifier by its package.
 */
final class TracedWords {
  private final ProjectSurvey survey;
  private final Map<String, FileDependencies> reached;
  private final Set<String> ofProject = new HashSet<>();
  private final Map<String, Set<String>> byPackage = new HashMap<>();

  /** The words of the project's files that import a package, by its folder. */
  private final Map<String, Set<String>> byImportedPackage = new HashMap<>();

  /** The words of the included files of settings, which any package may read. */
  private final Set<String> ofRoots = new HashSet<>();

  TracedWords(ProjectSurvey survey, List<Edge> roots, Map<String, FileDependencies> reached)
      throws IOException {
    this.survey = survey;
    this.reached = reached;
    addSettings(roots, ofRoots);
    ofProject.addAll(ofRoots);
    for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
      if (survey.options.isInstalled(file.getKey())) {
        if (!file.getValue().facts().words().isEmpty()) {
          add(ofFile(file.getKey()), file.getKey(), byPackage);
        }
        continue;
      }
      Set<String> words = ofFile(file.getKey());
      addSettings(file.getValue().edges(), words);
      ofProject.addAll(words);
      for (Edge edge : file.getValue().edges()) {
        if (!edge.specifier().isEmpty() && survey.options.isInstalled(edge.target())) {
          add(words, edge.target(), byImportedPackage);
        }
      }
    }
  }

  /**
   * Only a word with a dot or a slash counts as a path here, since the keys and the prose of a data
   * file are words too.
   */
  private void addSettings(List<Edge> edges, Set<String> words) throws IOException {
    for (Edge edge : edges) {
      if (!survey.options.isInstalled(edge.target())) {
        for (String word : survey.wordsOfSettings(edge.target())) {
          words.add(firstName(word));
          if (word.contains(".") || word.contains("/")) {
            words.add(firstName(word.startsWith("./") ? word : "./" + word));
          }
        }
      }
    }
  }

  private static void add(
      Set<String> words, String fileInPackage, Map<String, Set<String>> byFolder) {
    if (!words.isEmpty()) {
      byFolder
          .computeIfAbsent(PackagePaths.folderOf(fileInPackage), unused -> new HashSet<>())
          .addAll(words);
    }
  }

  private static String firstName(String word) {
    return word.startsWith("./")
        ? "./" + word.substring(2).split("/", -1)[0]
        : PackagePaths.nameIn(word);
  }

  Set<String> ofFile(String file) {
    Set<String> words = new HashSet<>();
    Objects.requireNonNull(reached.get(file))
        .facts()
        .words()
        .forEach(word -> words.add(firstName(word)));
    return words;
  }

  Set<String> ofProject() {
    return ofProject;
  }

  Set<String> ofPackage(String fileInPackage) {
    return byPackage.getOrDefault(PackagePaths.folderOf(fileInPackage), Set.of());
  }

  /** The words of the other packages that a file imports, to which it may hand its folder. */
  Set<String> ofPackagesImportedBy(String file) {
    Set<String> words = new HashSet<>();
    for (Edge edge : Objects.requireNonNull(reached.get(file)).edges()) {
      if (!edge.specifier().isEmpty()
          && !PackagePaths.folderOf(edge.target()).equals(PackagePaths.folderOf(file))) {
        words.addAll(ofPackage(edge.target()));
      }
    }
    return words;
  }

  /**
   * The project's words that may arrive in a file. For a mild blind spot in a package, only those
   * of the files that import the package count.
   */
  Set<String> givenTo(String file, boolean isSure) {
    if (isSure || !survey.options.isInstalled(file)) {
      return ofProject;
    }
    Set<String> words = new HashSet<>(ofRoots);
    words.addAll(byImportedPackage.getOrDefault(PackagePaths.folderOf(file), Set.of()));
    return words;
  }
}
