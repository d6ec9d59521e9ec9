package dev.nodetrace.internal.conventions;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Subject;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.advice.PackageUsers;
import dev.nodetrace.internal.advice.ProjectSurvey;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.guesses.CandidateGuesses;
import dev.nodetrace.internal.guesses.ConventionGuesses;
import dev.nodetrace.internal.link.ProjectFileLinker;
import dev.nodetrace.internal.link.WorkingFolders;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Lists what traced code names in a root of the project, also where the way from the root to the
 * name is out of sight. The project's own files are small beside its packages, so a guess is cheap
 * here.
 */
public final class Conventions {
  private final ProjectSurvey survey;
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final WorkingFolders workingFolders;
  private final ProjectFileLinker linker;

  @Inject
  Conventions(
      ProjectSurvey survey,
      ProjectPaths paths,
      AnalysisOptions options,
      WorkingFolders workingFolders,
      ProjectFileLinker linker) {
    this.survey = survey;
    this.paths = paths;
    this.options = options;
    this.workingFolders = workingFolders;
    this.linker = linker;
  }

  /** The files that need more than they did, with all that they need now. */
  public Map<String, FileDependencies> extend(Map<String, FileDependencies> reached) {
    Map<String, FileDependencies> extended = new HashMap<>();
    if (!options.has(Feature.GLOBS)
        || !options.has(Feature.FILE_REFERENCES)
        || !options.has(Feature.EVALUATION)) {
      return extended;
    }
    Search search = new Search(reached);
    reached.forEach(
        (file, before) -> {
          if (before.problems().isEmpty()
              && before.facts().effects().isEmpty()
              && before.facts().words().isEmpty()) {
            return;
          }
          DependencyCollector collector = new DependencyCollector(file, paths);
          try {
            search.addFor(before, collector);
          } catch (IOException | UncheckedIOException | InvalidPathException unreadable) {
            // The file's blind spots remain, and their review reports what cannot be read.
          }
          FileDependencies found = collector.dependencies();
          FileDependencies now = withLimitsOf(found, before);
          if (!found.edgesOtherThan(before).isEmpty()
              || now.problems().size() > before.problems().size()) {
            extended.put(file, now.after(found));
          }
        });
    return extended;
  }

  /** A guess that fails is not worth a warning, unless it is a limit that held its files back. */
  private static FileDependencies withLimitsOf(FileDependencies found, FileDependencies before) {
    FileDependencies now = before;
    for (Problem problem : found.problems()) {
      if (problem.code() == WarningCode.LIMIT_EXCEEDED && !now.problems().contains(problem)) {
        now = now.with(problem);
      }
    }
    return now;
  }

  private final class Search {
    private final Map<String, FileDependencies> reached;
    private final PackageUsers users;
    private final RootHolders holders;
    private final SettingsFiles settingsFiles;
    private final Set<String> handed;
    private final Plugins plugins;
    private @Nullable Map<String, Set<String>> namesByOwner;

    Search(Map<String, FileDependencies> reached) {
      this.reached = reached;
      this.users = new PackageUsers(options, reached);
      this.holders = new RootHolders(reached, users, workingFolders.all());
      this.settingsFiles = new SettingsFiles(survey, users, reached);
      this.handed = holders.handed();
      this.plugins = new Plugins(survey, users, reached);
    }

    /** The paths that each package spells. Few traces ask, so they are gathered on first use. */
    private Map<String, Set<String>> namesByOwner() {
      if (namesByOwner == null) {
        namesByOwner = new HashMap<>();
        for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
          for (Reference effect : file.getValue().facts().effects()) {
            if (effect.use() == Use.PATH_NAME
                && ConventionGuesses.mayMeanProjectFile(effect.target())) {
              namesByOwner
                  .computeIfAbsent(users.ownerOf(file.getKey()), unused -> new TreeSet<>())
                  .add(effect.target());
            }
          }
        }
      }
      return namesByOwner;
    }

    void addFor(FileDependencies needs, DependencyCollector collector) throws IOException {
      for (Reference effect : needs.facts().effects()) {
        if (effect.use() == Use.PATH_NAME) {
          addNamed(effect, collector);
        }
      }
      for (Problem problem : needs.problems()) {
        Subject subject = problem.subject();
        if (subject != null && problem.code() != WarningCode.MISSING_FILE) {
          collector.moveTo(
              new Reference(
                  Use.HAND_OVER,
                  subject.pattern(),
                  collector.file,
                  Certainty.POSSIBLE,
                  problem.line(),
                  problem.column()));
          addSettings(subject, collector);
          if (subject.isModule() && options.isInstalled(collector.file)) {
            addWaysToNamedModules(collector);
            for (String plugin : plugins.of(collector.file)) {
              linker.addPackage(plugin, collector);
            }
          } else if (subject.pattern().startsWith("/")
              && subject.pattern().endsWith("/" + Holes.FROM_CALLERS)) {
            addNamedInHandedPackage(Holes.folderOf(subject.pattern()), needs, collector);
          }
        }
      }
      if (!handed.isEmpty() && !options.isInstalled(collector.file)) {
        addSiblingFolders(needs.facts().words(), collector);
      }
    }

    private void addNamed(Reference name, DependencyCollector collector) throws IOException {
      Set<String> roots =
          options.isInstalled(collector.file) ? holders.rootsOf(collector.file) : handed;
      if (roots.isEmpty() || !ConventionGuesses.mayMeanProjectFile(name.target())) {
        return;
      }
      collector.moveTo(name);
      for (String root : roots) {
        linker.add(PosixPaths.resolve(root, "./" + name.target()), collector);
      }
    }

    private void addSettings(Subject subject, DependencyCollector collector) throws IOException {
      String pattern = subject.pattern();
      if (pattern.startsWith("/")
          ? !Holes.folderOf(pattern).equals(paths.cwd())
          : !subject.isModule()) {
        return;
      }
      List<String> roots = new ArrayList<>(workingFolders.all());
      roots.addAll(handed);
      for (String path :
          settingsFiles.soughtBy(collector.file, roots, holders.usesCwd(collector.file))) {
        // A tool's own script of settings may bring in its whole toolchain, so that takes a blind
        // load.
        boolean isDear =
            !subject.isModule()
                && FileTypes.isScript(path)
                && CandidateGuesses.belongsWith(
                    PosixPaths.basename(path), PackagePaths.nameOf(collector.file));
        if (!isDear && !CandidateGuesses.isNeverMeant(path)) {
          linker.add(path, collector);
        }
      }
    }

    /**
     * A library that is given a module's name resolves it from its own place, perhaps through other
     * links.
     */
    private void addWaysToNamedModules(DependencyCollector collector) throws IOException {
      for (String user : users.of(collector.file)) {
        FileDependencies projectFile = reached.get(user);
        for (Edge edge : projectFile == null ? List.<Edge>of() : projectFile.edges()) {
          if (edge.certainty() == Certainty.POSSIBLE
              && !edge.specifier().isEmpty()
              && options.isInstalled(edge.target())) {
            linker.addWayTo(edge, collector);
          }
        }
      }
    }

    /** One package hands its folder to another, which names a folder in it. */
    private void addNamedInHandedPackage(
        String folder, FileDependencies needs, DependencyCollector collector) throws IOException {
      String own = PackagePaths.folderOf(collector.file);
      if (own.isEmpty() || !PosixPaths.isWithin(folder, own)) {
        return;
      }
      for (Edge edge : needs.edges()) {
        String other = edge.specifier().isEmpty() ? own : users.ownerOf(edge.target());
        for (String name :
            other.equals(own) ? Set.<String>of() : namesByOwner().getOrDefault(other, Set.of())) {
          linker.addDataFolder(PosixPaths.resolve(folder, "./" + name), collector);
        }
      }
    }

    private void addSiblingFolders(List<String> words, DependencyCollector collector)
        throws IOException {
      collector.moveTo(null);
      Set<String> seen = new HashSet<>();
      for (String word : words) {
        String sibling = ConventionGuesses.siblingFolder(word);
        for (String root : sibling == null ? Set.<String>of() : handed) {
          String folder = PosixPaths.resolve(root, String.valueOf(sibling));
          if (!seen.contains(folder) && linker.isFile(PosixPaths.resolve(root, word))) {
            seen.add(folder);
            linker.add(folder, collector);
          }
        }
      }
    }
  }
}
