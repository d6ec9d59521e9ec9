package dev.nodetrace.internal.conventions;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Subject;
import dev.nodetrace.internal.advice.PackageUsers;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.guesses.CandidateGuesses;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Which packages have a root of the project: those that use the working directory, and those that
 * the project hands a folder to.
 */
final class RootHolders {
  private final PackageUsers users;
  private final List<String> workingFolders;
  private final Set<String> usersOfCwd = new HashSet<>();
  private final Map<String, Set<String>> handedByFile = new HashMap<>();
  private final Map<String, Set<String>> rootsByOwner = new HashMap<>();

  RootHolders(
      Map<String, FileDependencies> reached, PackageUsers users, List<String> workingFolders) {
    this.users = users;
    this.workingFolders = workingFolders;
    String cwd = workingFolders.get(0);
    reached.forEach(
        (file, needs) -> {
          for (Problem problem : needs.problems()) {
            Subject subject = problem.subject();
            if (subject != null
                && subject.pattern().startsWith("/")
                && Holes.folderOf(subject.pattern()).equals(cwd)) {
              usersOfCwd.add(users.ownerOf(file));
            }
          }
          for (Reference effect : needs.facts().effects()) {
            if (effect.use() == Use.ROOT) {
              handedByFile
                  .computeIfAbsent(file, unused -> new TreeSet<>())
                  .addAll(effect.target().equals(cwd) ? workingFolders : List.of(effect.target()));
            }
          }
        });
  }

  boolean usesCwd(String file) {
    return usersOfCwd.contains(users.ownerOf(file));
  }

  /** The folders that the project's files hand over. */
  Set<String> handed() {
    Set<String> all = new TreeSet<>();
    handedByFile.values().forEach(all::addAll);
    return all;
  }

  /**
   * The roots that may arrive in a file of a package. A package passes the working directory on
   * only within its family.
   */
  Set<String> rootsOf(String file) {
    return rootsByOwner.computeIfAbsent(
        users.ownerOf(file),
        owner -> {
          Set<String> roots = new TreeSet<>();
          for (String user : users.of(file)) {
            roots.addAll(handedByFile.getOrDefault(user, Set.of()));
            if (usersOfCwd.contains(user)
                && (user.equals(owner)
                    || CandidateGuesses.belongsWith(
                        PackagePaths.nameOf(owner), PackagePaths.nameOf(user)))) {
              roots.addAll(workingFolders);
            }
          }
          return roots;
        });
  }
}
