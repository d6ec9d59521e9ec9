package dev.nodetrace.internal.conventions;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.advice.PackageUsers;
import dev.nodetrace.internal.advice.ProjectSurvey;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.guesses.ConventionGuesses;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the dependencies that the project installs for a package to load by name. Such a one is
 * named after that package, and no script outside the trace has a use for it.
 */
final class Plugins {
  private final ProjectSurvey survey;
  private final PackageUsers users;
  private final Map<String, FileDependencies> reached;
  private final Map<String, List<String>> found = new HashMap<>();
  private @Nullable Set<String> importedNames;

  Plugins(ProjectSurvey survey, PackageUsers users, Map<String, FileDependencies> reached) {
    this.survey = survey;
    this.users = users;
    this.reached = reached;
  }

  /** The folders of the plugins that a file with a blind load may mean. */
  List<String> of(String file) throws IOException {
    List<String> folders = found.get(users.ownerOf(file));
    if (folders == null) {
      folders = new ArrayList<>();
      for (String cwd : survey.workingFolders.all()) {
        addFrom(PosixPaths.anyFileIn(cwd), users.namesOf(file), folders);
      }
      found.put(users.ownerOf(file), folders);
    }
    return folders;
  }

  private void addFrom(String projectFile, List<String> hosts, List<String> folders)
      throws IOException {
    for (String name : survey.declaredBy(projectFile)) {
      if (!hosts.contains(name)
          && hosts.stream().anyMatch(host -> ConventionGuesses.isPluginOf(name, host))
          && !isImported(name)) {
        String folder = survey.usableFolder(name, projectFile);
        if (folder != null
            && reached.keySet().containsAll(survey.filesThatName(name, projectFile))
            && !survey.isPeerOfDependency(name, projectFile)) {
          folders.add(folder);
        }
      }
    }
  }

  private boolean isImported(String name) {
    if (importedNames == null) {
      importedNames = new HashSet<>();
      for (FileDependencies file : reached.values()) {
        for (Edge edge : file.edges()) {
          if (!edge.specifier().isEmpty() && !PosixPaths.isRelative(edge.specifier())) {
            importedNames.add(PackagePaths.nameIn(edge.specifier()));
          }
        }
      }
    }
    return importedNames.contains(name);
  }
}
