package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.settings.SettingsText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What a walk has reached so far, by package. The project's packages count too. Each goes by its
 * root.
 */
final class TracedPackages {
  final TypeScriptUse typeScript;

  private final Map<String, Map<String, String>> wordsByRoot = new LinkedHashMap<>();
  private final Set<String> files = new HashSet<>();

  /** The projects whose files of settings a command reads. */
  final Set<String> withSettings = new HashSet<>();

  private final Set<String> wordsOfSettings = new HashSet<>();
  private final Set<String> usedByProject = new HashSet<>();
  private final Set<String> cutShort = new HashSet<>();
  private final Set<String> names = new HashSet<>();
  private final Set<String> specifiers = new HashSet<>();
  private final Map<String, List<String>> loadersByRoot = new LinkedHashMap<>();

  /** The project's packages whose own code loads a module of which no part of the name is known. */
  final Set<String> loadingAnyName = new HashSet<>();

  boolean hasFile(String file) {
    return files.contains(file);
  }

  /** Whether a limit kept a load in this file from being worked out. */
  boolean isCutShort(String file) {
    return cutShort.contains(file);
  }

  TracedPackages(TypeScriptUse typeScript) {
    this.typeScript = typeScript;
  }

  /** A dependency that a command's settings name may be a plugin, whatever else uses it. */
  boolean isInSettings(String root, String name) {
    return withSettings.contains(root) && wordsOfSettings.contains(name);
  }

  /**
   * Adds a file.
   *
   * @param mayBeModule whether one of its strings may be the name of a module
   */
  void add(String root, String file, FileDependencies needs, Predicate<String> mayBeModule) {
    files.add(file);
    if (needs.facts().blindSpots().stream()
        .anyMatch(spot -> spot.code() == WarningCode.LIMIT_EXCEEDED)) {
      cutShort.add(file);
    }
    addRoot(root);
    boolean isSettings = !needs.facts().words().isEmpty() && SettingsText.isSettings(file);
    for (String word : needs.facts().words()) {
      if (mayBeModule.test(word)) {
        wordsOfSettings.addAll(isSettings ? List.of(word) : List.of());
        wordsOf(root).putIfAbsent(word, file);
      }
    }
    boolean isOfProject = PackagePaths.folderOf(file).isEmpty();
    for (Edge edge : needs.edges()) {
      if (isOfProject && edge.isByName()) {
        usedByProject.add(PackagePaths.folderOf(edge.target()));
      }
      if (edge.isByName() && !edge.specifier().isEmpty() && specifiers.add(edge.specifier())) {
        names.add(PackagePaths.nameIn(edge.specifier()));
      }
    }
    if (needs.facts().blindSpots().stream()
        .anyMatch(spot -> spot.action() == BlindSpot.Action.LOAD)) {
      loadersByRoot.computeIfAbsent(root, unused -> new ArrayList<>()).add(file);
    }
  }

  void addRoot(String root) {
    wordsByRoot.computeIfAbsent(root, unused -> new TreeMap<>());
  }

  Set<String> roots() {
    return wordsByRoot.keySet();
  }

  boolean has(String root) {
    return wordsByRoot.containsKey(root);
  }

  /** Whether some file loads a package, or a part of one, by this name. */
  boolean hasName(String name) {
    return names.contains(name);
  }

  boolean isUsedByProject(String root) {
    return usedByProject.contains(root);
  }

  boolean isUsedOnlyBySubpath(String root) {
    String name = PackagePaths.nameOf(root);
    return names.contains(name) && !specifiers.contains(name);
  }

  /** The strings in a package's code that may be names, each with the first file that holds it. */
  Map<String, String> wordsOf(String root) {
    return wordsByRoot.getOrDefault(root, Map.of());
  }

  /** The files of a package that load a module by an unknown name. */
  List<String> loadersOf(String root) {
    return loadersByRoot.getOrDefault(root, List.of());
  }

  boolean holdsString(String word) {
    return wordsByRoot.values().stream().anyMatch(words -> words.containsKey(word));
  }
}
