package dev.nodetrace.internal.conventions;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.advice.PackageUsers;
import dev.nodetrace.internal.advice.ProjectSurvey;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.guesses.CandidateGuesses;
import dev.nodetrace.internal.guesses.ConventionGuesses;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the files of settings that a package may search for, such as {@code .remarkrc}.
 *
 * <p>The search is often left to a dependency, so the name may come from any package on the way
 * from the project. It starts in the working directory, or at a file that the project hands over.
 */
public final class SettingsFiles {
  private final ProjectSurvey survey;

  private final Map<String, FileDependencies> reached;

  private final PackageUsers users;

  private final Map<String, List<String>> found = new HashMap<>();

  SettingsFiles(ProjectSurvey survey, PackageUsers users, Map<String, FileDependencies> reached) {

    this.survey = survey;

    this.users = users;
    this.reached = reached;
  }

  List<String> soughtBy(String file, List<String> roots, boolean usesCwd) throws IOException {
    String owner = users.ownerOf(file);
    List<String> known = found.get(owner);
    if (known == null) {
      known = find(file, roots, usesCwd);
      found.put(owner, known);
    }
    return known;
  }

  private List<String> find(String file, List<String> roots, boolean usesCwd) throws IOException {
    Set<String> tools = new HashSet<>();
    Set<String> folders = new TreeSet<>(roots);
    for (String user : users.of(file)) {
      FileDependencies projectFile =
          survey.options.isInstalled(PosixPaths.anyFileIn(user)) ? null : reached.get(user);
      if (projectFile == null) {
        tools.addAll(CandidateGuesses.toolsNamedBy(PackagePaths.nameOf(user)));
      } else {
        ConventionGuesses.wordsOfAuthor(usesCwd ? projectFile.facts().words() : List.of())
            .forEach(word -> tools.addAll(CandidateGuesses.toolsNamedBy(word.replace("./", ""))));
        projectFile.edges().forEach(edge -> addFoldersAbove(edge, folders));
      }
    }
    List<String> paths = new ArrayList<>();
    for (String folder : folders) {
      for (String path : survey.entriesOf(folder)) {
        String tool = CandidateGuesses.toolOf(PosixPaths.basename(path));
        if (tool != null && tools.contains(tool) && survey.stat(path).isFile()) {
          paths.add(path);
        }
      }
    }
    return paths;
  }

  private void addFoldersAbove(Edge edge, Set<String> folders) {
    if (edge.type() == Reason.Type.ASSET && !survey.options.isInstalled(edge.target())) {
      String folder = PosixPaths.dirname(edge.target());
      while (survey.paths.isInBase(folder) && folders.add(folder)) {
        folder = PosixPaths.dirname(folder);
      }
    }
  }
}
