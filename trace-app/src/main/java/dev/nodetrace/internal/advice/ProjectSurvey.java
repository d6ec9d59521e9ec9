package dev.nodetrace.internal.advice;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nodetrace.analyzer.internal.api.NodeFlag;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.OwnOutput;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.guesses.CandidateGuesses;
import dev.nodetrace.internal.guesses.DataFileGuesses;
import dev.nodetrace.internal.guesses.MachineGuesses;
import dev.nodetrace.internal.guesses.PlatformGuesses;
import dev.nodetrace.internal.link.WorkingFolders;
import dev.nodetrace.internal.resolve.Externals;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.resolver.internal.Json;
import dev.nodetrace.resolver.packages.Packages;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions about the project beyond its traced files: what lies in it, and what it
 * installs.
 */
@Singleton
public final class ProjectSurvey {
  private static final int MAX_SEARCHED_FILES = 5_000;
  private static final int MAX_SEARCHED_BYTES = 256 << 10;
  private static final int MAX_SETTINGS_BYTES = 32 << 10;

  public final ProjectPaths paths;
  public final AnalysisOptions options;
  final PackageJsonCache packages;
  public final WorkingFolders workingFolders;
  private final FileTree files;
  private final RealPaths realPaths;
  private final Externals externals;
  private final Map<String, Map<String, List<String>>> mentionsByRoot = new ConcurrentHashMap<>();
  private final Map<String, List<String>> wordsByFile = new ConcurrentHashMap<>();

  @Inject
  ProjectSurvey(
      FileTree files,
      RealPaths realPaths,
      ProjectPaths paths,
      AnalysisOptions options,
      PackageJsonCache packages,
      Externals externals,
      WorkingFolders workingFolders) {
    this.workingFolders = workingFolders;
    this.files = files;
    this.realPaths = realPaths;
    this.paths = paths;
    this.options = options;
    this.packages = packages;
    this.externals = externals;
  }

  public void purge() {
    mentionsByRoot.clear();
    wordsByFile.clear();
  }

  public FileStat stat(String path) throws IOException {
    return paths.isInBase(path) && IoMessages.encodingProblem(path, paths.basePath()) == null
        ? files.stat(paths.path(path))
        : FileStat.ABSENT;
  }

  /** The root of the workspace that holds the base. Without one that can be read, the base. */
  String workspaceRoot() {
    try {
      return Packages.on(files)
          .workspace(paths.basePath())
          .map(found -> paths.name(found.root()))
          .orElse(paths.base());
    } catch (IOException unreadable) {
      return paths.base();
    }
  }

  String realName(String path) throws IOException {
    return paths.name(realPaths.resolve(paths.path(path)).path());
  }

  /** The words of a file of settings. Any other file has none. */
  List<String> wordsOfSettings(String file) throws IOException {
    if (!CandidateGuesses.mayHoldSettings(file)
        || !stat(file).isFile()
        || stat(file).size() > MAX_SETTINGS_BYTES) {
      return List.of();
    }
    List<String> words = wordsByFile.get(file);
    if (words == null) {
      words = DataFileGuesses.words(files.readFile(paths.path(file)).orElse(new byte[0]));
      wordsByFile.put(file, words);
    }
    return words;
  }

  /** The paths of what is directly in a folder. */
  public List<String> entriesOf(String folder) throws IOException {
    List<String> entries = new ArrayList<>();
    if (paths.isWholeMachine() && MachineGuesses.isShared(folder)) {
      return entries;
    }
    for (String name :
        stat(folder).isDirectory() ? files.readDir(paths.path(folder)) : List.<String>of()) {
      String entry = PosixPaths.join(folder, name);
      if (options.isInstalled(entry) || !OwnOutput.isAt(files, paths.path(entry), stat(entry))) {
        entries.add(entry);
      }
    }
    return entries;
  }

  /**
   * The folder of a package as a file would find it. Null unless it is installed, runs on the
   * target and is not external.
   */
  public @Nullable String usableFolder(String name, String importer) throws IOException {
    String folder =
        externals.contains(name) || name.startsWith("@types/")
            ? null
            : packages.installedFolder(name, importer);
    return folder != null
            && PlatformGuesses.packageFits(name, packages.in(folder), options.platform())
        ? folder
        : null;
  }

  /** The production dependencies that the package of a project file declares. */
  public SortedSet<String> declaredBy(String projectFile) throws IOException {
    return packages.declared(
        packages.packageRootOf(projectFile), "dependencies", "optionalDependencies");
  }

  /**
   * The production dependencies of the package that holds a project file. Without a package.json,
   * whatever is installed.
   */
  SortedSet<String> dependenciesOf(String projectFile) throws IOException {
    String root = packages.packageRootOf(projectFile);
    if (!packages.in(root).isEmpty()) {
      return declaredBy(projectFile);
    }
    SortedSet<String> names = new TreeSet<>();
    for (String entry : entriesOf(PosixPaths.join(root, "node_modules"))) {
      for (String folder :
          PosixPaths.basename(entry).startsWith("@") ? entriesOf(entry) : List.of(entry)) {
        names.add(PackagePaths.nameOf(folder));
      }
    }
    names.removeIf(name -> name.startsWith("."));
    return names;
  }

  /**
   * The project's scripts, traced or not, that name a dependency. An npm script that runs it counts
   * as one more.
   */
  public List<String> filesThatName(String dependency, String projectFile) throws IOException {
    String root = packages.packageRootOf(projectFile);
    Map<String, List<String>> known = mentionsByRoot.get(root);
    if (known == null) {
      known = findMentions(projectFile);
      mentionsByRoot.put(root, known);
    }
    return known.getOrDefault(dependency, List.of());
  }

  /** Whether a script or a file of settings names a package. */
  boolean names(String file, String packageName) throws IOException {
    return ((FileTypes.isJavaScript(file) && stat(file).size() <= MAX_SEARCHED_BYTES)
            || CandidateGuesses.mayHoldSettings(file))
        && CandidateGuesses.namesPackage(textOf(file), packageName);
  }

  /** The file may not be traced. Asking for a part lets a tree answer without compiling it. */
  private String textOf(String file) throws IOException {
    return new String(files.readPart(paths.path(file), 0, MAX_SEARCHED_BYTES), ISO_8859_1);
  }

  /** Whether one of the project's dependencies asks for this one to be installed beside it. */
  public boolean isPeerOfDependency(String name, String projectFile) throws IOException {
    for (String other : dependenciesOf(projectFile)) {
      String folder = packages.installedFolder(other, projectFile);
      if (folder != null
          && packages
              .declared(folder, "peerDependencies", "peerDependenciesMeta", "dependencies")
              .contains(name)) {
        return true;
      }
    }
    return false;
  }

  private Map<String, List<String>> findMentions(String projectFile) throws IOException {
    String root = packages.packageRootOf(projectFile);
    SortedSet<String> dependencies = dependenciesOf(projectFile);
    Map<String, List<String>> found = new HashMap<>();
    for (Object script : Json.object(packages.in(root).get("scripts")).values()) {
      NodeFlag.words(script.toString())
          .forEach(word -> found.put(word, new ArrayList<>(List.of(PosixPaths.anyFileIn(root)))));
    }
    ArrayDeque<String> pending = new ArrayDeque<>(entriesOf(root));
    for (int count = 0; !pending.isEmpty() && count < MAX_SEARCHED_FILES; count++) {
      String path = pending.remove();
      String name = PosixPaths.basename(path);
      FileStat stat =
          name.startsWith(".") || name.equals("node_modules") ? FileStat.ABSENT : stat(path);
      if (stat.isDirectory()) {
        pending.addAll(entriesOf(path));
      } else if (stat.isFile()
          && CandidateGuesses.mayImportPackages(name)
          && stat.size() <= MAX_SEARCHED_BYTES) {
        String text = textOf(path);
        for (String dependency : dependencies) {
          if (CandidateGuesses.namesPackage(text, dependency)) {
            found.computeIfAbsent(dependency, unused -> new ArrayList<>()).add(path);
          }
        }
      }
    }
    return found;
  }
}
