package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.BuildLog;
import dev.nodetrace.internal.files.FileLimits;
import dev.nodetrace.internal.files.PackageImports;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.guesses.ImportGuesses;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which dependencies of a package its own files explain, whether they are traced or not.
 */
@Singleton
public final class DependencyUses {
  /**
   * How a package uses a dependency.
   *
   * @param user a file that imports it, or the package.json whose script runs it
   * @param naming the files that hold its name as a string
   */
  private record Uses(@Nullable String user, List<String> naming) {}

  private final FileTree files;
  private final BuildLog log;
  private final ProjectPaths paths;
  private final PackageJsonCache packages;
  private final OwnFiles ownFiles;
  private final PackageImports packageImports;
  private final Map<List<String>, Uses> known = new ConcurrentHashMap<>();

  @Inject
  DependencyUses(
      BuildLog log,
      FileTree files,
      ProjectPaths paths,
      PackageJsonCache packages,
      OwnFiles ownFiles,
      PackageImports packageImports) {
    this.log = log;
    this.packageImports = packageImports;
    this.files = files;
    this.paths = paths;
    this.packages = packages;
    this.ownFiles = ownFiles;
  }

  public void purge() {
    known.clear();
  }

  /**
   * Those of the names that nothing in the package explains. Tests explain nothing, nor does a file
   * whose analysis a limit cut short. In the project, a name that only untraced scripts hold as a
   * string is there for another program.
   */
  List<String> unexplainedAmong(List<String> names, String root, TracedPackages traced)
      throws IOException {
    search(names.stream().filter(name -> !known.containsKey(List.of(root, name))).toList(), root);
    boolean isProject = !PackagePaths.isInstalled(PosixPaths.anyFileIn(root), paths.base());

    List<String> unexplained = new ArrayList<>();
    for (String name : names) {
      Uses uses = known.getOrDefault(List.of(root, name), new Uses(null, List.of()));
      String user = uses.user();
      if (traced.isInSettings(root, name)
          || ((user == null || traced.isCutShort(user))
              && (!isProject
                  || uses.naming().isEmpty()
                  || uses.naming().stream().anyMatch(traced::hasFile)))) {
        unexplained.add(name);
      }
    }
    return unexplained;
  }

  private void search(List<String> names, String root) throws IOException {
    Map<String, List<String>> open = new HashMap<>();
    Map<String, String> users = new HashMap<>();
    for (String name : names) {
      if (isRunByScript(name, root)) {
        users.put(name, PosixPaths.join(root, "package.json"));
      } else {
        open.put(name, new ArrayList<>());
      }
    }
    if (PackagePaths.isInstalled(PosixPaths.anyFileIn(root), paths.base())) {
      packageImports
          .importersOf(List.copyOf(open.keySet()), paths.path(root), this::importedBy)
          .forEach((name, file) -> users.put(name, paths.name(file)));
      open.clear();
    }
    for (String file : open.isEmpty() ? Set.<String>of() : ownFiles.listing(root).files()) {
      packagesIn(paths.path(file), file.substring(root.length()), open.keySet())
          .forEach(
              (name, isImported) -> {
                open.getOrDefault(name, new ArrayList<>()).add(file);
                if (isImported) {
                  open.remove(name);
                  users.put(name, file);
                }
              });
    }
    names.forEach(
        name ->
            known.put(
                List.of(root, name),
                new Uses(users.get(name), open.getOrDefault(name, List.of()))));
  }

  private Set<String> importedBy(Path file, String path, Set<String> names) throws IOException {
    Map<String, Boolean> found = new HashMap<>(packagesIn(file, path, names));
    found.values().removeIf(isImported -> !isImported);
    return found.keySet();
  }

  /**
   * Each of the names that a file holds, with whether it imports it. The path starts at its
   * package.
   */
  private Map<String, Boolean> packagesIn(Path file, String path, Set<String> names)
      throws IOException {
    if (names.isEmpty()
        || !ImportGuesses.mayImportPackages(path)
        || PatternGuesses.isTestPath(path)) {
      return Map.of();
    }
    // Asking for a part lets a tree answer without compiling a file that is not traced.
    int length = (int) Math.min(files.stat(file).size(), FileLimits.MAX_CONSULTED_BYTES);
    Map<String, Boolean> found = ImportGuesses.packagesIn(files.readPart(file, 0, length), names);
    log.noteImportSearch(file, names, found);
    return found;
  }

  /** Whether a script such as {@code "build": "tsc"} starts one of the dependency's commands. */
  private boolean isRunByScript(String name, String root) throws IOException {
    String folder = packages.installedFolder(name, PosixPaths.anyFileIn(root));
    Set<String> commands =
        folder == null ? Set.of() : PackageJsonFile.commandsIn(packages.in(folder)).keySet();
    for (Object script : Json.object(packages.in(root).get("scripts")).values()) {
      if (!commands.isEmpty()
          && !Collections.disjoint(commands, PathGuesses.programsInCommand(script.toString()))) {
        return true;
      }
    }
    return false;
  }
}
