package dev.nodetrace.internal.advice;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Subject;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.guesses.CandidateGuesses;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the unlisted packages, files and folders that one blind spot could mean.
 *
 * <p>Where the code is sure to need something, anything that fits counts. Most blind spots are
 * milder: the name comes from other code, or a failure is caught. For those, only what the traced
 * code also spells out somewhere counts.
 */
final class Candidates {
  private final ProjectSurvey survey;
  private final ListedFiles listed;
  private final TracedWords words;
  private final String cwd;
  private final PackageUsers users;
  private final String file;
  private final Subject subject;
  private final boolean isSure;
  private final boolean isInPackage;
  private final SortedSet<String> found = new TreeSet<>();

  private Candidates(Evidence evidence, String cwd, String file, Subject subject, boolean isSure) {
    this.survey = evidence.survey();
    this.listed = evidence.listed();
    this.words = evidence.words();
    this.cwd = cwd;
    this.users = evidence.users();
    this.file = file;
    this.subject = subject;
    this.isSure = isSure;
    this.isInPackage = survey.options.isInstalled(file);
  }

  /** Gives absolute paths. That of a folder ends in a slash. */
  static SortedSet<String> of(
      Evidence evidence, String cwd, String file, Subject subject, boolean isSure)
      throws IOException {
    Candidates candidates = new Candidates(evidence, cwd, file, subject, isSure);
    candidates.find();
    return candidates.found;
  }

  private void find() throws IOException {
    String pattern = subject.pattern();
    boolean isPath = pattern.startsWith("/");
    if (subject.isModule() && (!isPath || pattern.contains("/node_modules/"))) {
      addPackages();
    }
    String folder = isPath ? Holes.folderOf(pattern) : cwd;
    if (folder.endsWith("/node_modules")) {
      return;
    }
    if (isSure && isInPackage == survey.options.isInstalled(PosixPaths.anyFileIn(folder))) {
      addAllIn(folder);
      if (!isPath) {
        addAllIn(PosixPaths.dirname(file));
      }
    }
    addNamedIn(folder);
  }

  private void addPackages() throws IOException {
    String projectFile = isInPackage ? PosixPaths.anyFileIn(cwd) : file;
    for (String name : survey.dependenciesOf(projectFile)) {
      String folder = unlistedFolder(name, projectFile);
      if (folder != null
          && (words.ofProject().contains(name)
              || (isInPackage ? mayBePlugin(name, folder, projectFile) : isSure))) {
        found.add(folder + "/");
      }
    }
    if (isSure) {
      addNamedByPresets();
    }
    if (isInPackage && isSure) {
      Set<String> spelt = words.ofFile(file);
      for (String name :
          survey.packages.declared(
              PackagePaths.folderOf(file),
              "dependencies",
              "optionalDependencies",
              "peerDependencies")) {
        String folder = spelt.contains(name) ? unlistedFolder(name, file) : null;
        if (folder != null) {
          found.add(folder + "/");
        }
      }
    }
  }

  /** A plugin is often a preset, which names its dependencies for others to load. */
  private void addNamedByPresets() throws IOException {
    for (String included : listed.pluginFiles()) {
      for (String name :
          survey.packages.declared(PackagePaths.folderOf(included), "dependencies")) {
        String folder = unlistedFolder(name, included);
        if (folder != null && survey.names(included, name)) {
          found.add(folder + "/");
        }
      }
    }
  }

  /**
   * Whether a dependency of the project seems to be installed for this package to load by name. One
   * that an unlisted script imports is there for that script, and one that another dependency asks
   * for is there for that dependency.
   */
  private boolean mayBePlugin(String name, String folder, String projectFile) throws IOException {
    Set<String> peers = survey.packages.declared(folder, "peerDependencies");
    boolean isOwnPeer =
        survey
            .packages
            .declared(PackagePaths.folderOf(file), "peerDependencies", "peerDependenciesMeta")
            .contains(name);
    boolean isRelated =
        isOwnPeer
            || users.namesOf(file).stream()
                .anyMatch(user -> CandidateGuesses.belongsWith(name, user) || peers.contains(user));
    return (isSure || isRelated)
        && survey.filesThatName(name, projectFile).stream().allMatch(listed::covers)
        && (isOwnPeer || !survey.isPeerOfDependency(name, projectFile));
  }

  /**
   * The folder of an installed package that fits the pattern and of which nothing is listed, or
   * null.
   */
  private @Nullable String unlistedFolder(String name, String importer) throws IOException {
    String folder = survey.usableFolder(name, importer);
    return folder != null && !listed.covers(survey.realName(folder)) && hasEnding(folder)
        ? folder
        : null;
  }

  /** Whether a folder holds the file that the pattern ends in, if it ends in a whole name. */
  private boolean hasEnding(String folder) throws IOException {
    String ending = Holes.suffix(subject.pattern());
    return !ending.startsWith("/")
        || survey.stat(folder + ending).exists()
        || survey.stat(folder + ending + ".js").exists();
  }

  private void addAllIn(String folder) throws IOException {
    List<String> entries = new ArrayList<>(survey.entriesOf(folder));
    entries.removeIf(path -> PosixPaths.basename(path).startsWith("."));
    if (isInPackage && !subject.isModule()) {
      // A package reads data, not its code. If some data here is listed, the analysis found the
      // names in another way.
      entries.removeIf(
          path ->
              FileTypes.isScript(path)
                  || FileTypes.hasNoExtension(path)
                  || path.endsWith(".md")
                  || CandidateGuesses.isNeverMeant(path));
      if (entries.stream().anyMatch(listed::covers)) {
        return;
      }
    }
    for (String path : entries) {
      addIfItFits(path);
    }
  }

  private void addNamedIn(String folder) throws IOException {
    Set<String> named = new HashSet<>(words.givenTo(file, isSure));
    boolean isInProject = !survey.options.isInstalled(PosixPaths.anyFileIn(folder));
    if (isInPackage && isInProject) {
      named.addAll(words.ofPackage(file));
    } else if (isInPackage && !subject.isModule()) {
      named.addAll(words.ofPackagesImportedBy(file));
    }
    for (String path : survey.entriesOf(folder)) {
      String name = PosixPaths.basename(path);
      String stem = name.substring(0, name.length() - PosixPaths.extname(name).length());
      boolean isNamed =
          named.contains("./" + name)
              || (subject.isModule()
                  && named.contains("./" + stem)
                  && !CandidateGuesses.isCommonFolder(stem));
      boolean isSettings =
          isInPackage
              && isInProject
              && survey.stat(path).isFile()
              && CandidateGuesses.belongsWith(name, PackagePaths.nameOf(file));
      if ((isNamed && !CandidateGuesses.isCommonFolder(path)) || isSettings) {
        addIfItFits(path);
      }
    }
  }

  private void addIfItFits(String path) throws IOException {
    if (CandidateGuesses.isNeverMeant(path)) {
      return;
    }
    FileStat stat = survey.stat(path);
    if (!stat.exists() || listed.covers(survey.realName(path))) {
      return;
    }
    String ending = Holes.suffix(subject.pattern());
    if (stat.isDirectory()) {
      if (hasEnding(path) && !survey.entriesOf(path).isEmpty()) {
        found.add(path + "/");
      }
    } else if (subject.isModule()
        ? isModule(path) && (path.endsWith(ending) || PosixPaths.extname("_" + ending).isEmpty())
        : path.endsWith(ending)) {
      found.add(path);
    }
  }

  private static boolean isModule(String path) {
    return FileTypes.isScript(path) || FileTypes.isAddon(path) || path.endsWith(".json");
  }
}
