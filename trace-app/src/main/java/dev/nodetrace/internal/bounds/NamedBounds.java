package dev.nodetrace.internal.bounds;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.bounds.NameLookup.Form;
import dev.nodetrace.internal.bounds.NameLookup.Match;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.Edge.Naming;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.guesses.BuildGuesses;
import dev.nodetrace.internal.guesses.MachineGuesses;
import dev.nodetrace.internal.guesses.NameGuesses;
import dev.nodetrace.internal.project.Checkout;
import dev.nodetrace.internal.project.WorkingFolders;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * The bound of a function: the project's files that a string names, in its listed code or in a
 * listed file of settings. An instance serves one walk, and gives nothing twice.
 */
final class NamedBounds {
  /** A script with more strings is a bundle, whose strings are those of the packages in it. */
  private static final int MAX_WORDS_OF_AUTHOR = 1_000;

  /** Who holds a string. */
  private enum Speaker {
    /** The project's code, which the program loads or a string names. */
    CODE,
    /** Its settings and shell scripts, likewise. */
    SETTINGS,
    /** A file that only lies in an application's bound. What it misses is no warning. */
    BYSTANDER,
    PACKAGE
  }

  /** One look at all the strings of a file. */
  private record Look(
      Speaker speaker,
      Bound.Origin origin,
      boolean mayLoad,
      List<String> starts,
      List<Edge> edges) {}

  private final Checkout checkout;
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final PackageJsonCache packages;
  private final WorkingFolders workingFolders;
  private final NameLookup lookup;
  private final MatchLinker linker;

  private final Map<String, List<Object>> lastLooks = new HashMap<>();
  private final Set<List<Object>> given = new HashSet<>();
  private final Set<String> namedFiles = new HashSet<>();

  @Inject
  NamedBounds(
      Checkout checkout,
      ProjectPaths paths,
      AnalysisOptions options,
      PackageJsonCache packages,
      WorkingFolders workingFolders,
      NameLookup lookup,
      MatchLinker linker) {
    this.checkout = checkout;
    this.paths = paths;
    this.options = options;
    this.packages = packages;
    this.workingFolders = workingFolders;
    this.lookup = lookup;
    this.linker = linker;
  }

  /**
   * The bounds that are new.
   *
   * @param isBystander whether a file is listed only because the application is
   */
  List<Bound> of(
      Map<String, FileDependencies> reached,
      List<String> entries,
      Unknowns unknowns,
      Predicate<String> isBystander)
      throws IOException {
    List<String> roots = startsOf(entries, unknowns, false);
    List<String> rootsWithEntries = startsOf(entries, unknowns, true);
    // What other code does with the strings of a text that it is given is unknown.
    Set<String> handed = givenFiles(reached, Edge::follow);
    // A tool searches for its settings upwards from the file that it is given.
    Set<String> aroundGivenFiles = new HashSet<>();
    for (String file :
        givenFiles(
            reached,
            edge ->
                edge.follow() || (edge.naming().isExact() && edge.type() == Reason.Type.ASSET))) {
      String folder = PosixPaths.dirname(file);
      while (checkout.owns(folder) && aroundGivenFiles.add(folder)) {
        folder = PosixPaths.dirname(folder);
      }
    }
    List<Bound> bounds = new ArrayList<>();
    Set<String> seenPackages = new HashSet<>();
    for (Map.Entry<String, FileDependencies> entry : reached.entrySet()) {
      String file = entry.getKey();
      List<String> words = entry.getValue().facts().words();
      Bound.Origin origin =
          unknowns.first() == null && handed.contains(file)
              ? originOfHanded(file)
              : unknowns.first();
      if (origin == null) {
        continue;
      }
      List<String> starts =
          unknowns.findingEntry.contains(unknowns.packageOf(file)) ? rootsWithEntries : roots;
      Speaker speaker = speakerOf(file, words, isBystander);
      Look look =
          new Look(
              speaker,
              origin,
              unknowns.mayLoad() || handed.contains(file),
              starts,
              entry.getValue().edges());
      boolean isFirstOfPackage =
          !checkout.owns(file) && seenPackages.add(PackagePaths.folderOf(file));
      boolean speaks =
          checkout.owns(file)
              || (!words.isEmpty() && unknowns.packages.contains(PackagePaths.folderOf(file)));
      List<Object> state = List.of(speaker, look.mayLoad(), starts.size(), speaks);
      if ((speaks || isFirstOfPackage) && !state.equals(lastLooks.put(file, state))) {
        if (isFirstOfPackage) {
          addSettingsOfPackage(file, look, aroundGivenFiles, entries, bounds);
        }
        if (speaker == Speaker.CODE && standsForItsFolder(file, look, unknowns)) {
          add(new Match(PosixPaths.dirname(file), Form.FOLDER), file, look, entries, bounds);
        }
        for (String word : speaks ? words : List.<String>of()) {
          try {
            int first = bounds.size();
            addNamedBy(word, file, look, unknowns, entries, bounds);
            bounds.subList(first, bounds.size()).replaceAll(bound -> bound.namedBy(word));
          } catch (IOException fault) {
            DependencyCollector faults = new DependencyCollector(file, paths);
            faults.fault(word, fault);
            // What lies above the base may well be closed.
            bounds.add(
                new Bound(
                    origin,
                    file,
                    new ArrayList<>(),
                    true,
                    word.contains("..") ? List.of() : faults.problems));
          }
        }
      }
    }
    return bounds;
  }

  /** The folders that a string may start at, besides that of its own file. */
  private List<String> startsOf(List<String> entries, Unknowns unknowns, boolean findsEntry)
      throws IOException {
    Set<String> starts = new TreeSet<>(workingFolders.all());
    starts.addAll(unknowns.folders);
    for (String entry : entries) {
      starts.add(packages.ownerOf(entry));
      starts.addAll(findsEntry ? List.of(PosixPaths.dirname(entry)) : List.of());
    }
    starts.removeIf(
        start ->
            !checkout.owns(start + "/")
                || (paths.isWholeMachine() && MachineGuesses.isShared(start)));
    return List.copyOf(starts);
  }

  /** The files other than scripts that the project gives to other code, by edges of some kind. */
  private Set<String> givenFiles(Map<String, FileDependencies> reached, Predicate<Edge> counts) {
    Set<String> found = new HashSet<>();
    reached.forEach(
        (file, needs) -> {
          for (Edge edge : checkout.owns(file) ? needs.edges() : List.<Edge>of()) {
            if (counts.test(edge)
                && edge.certainty() == Certainty.POSSIBLE
                && !FileTypes.isScript(edge.target())) {
              found.add(edge.target());
            }
          }
        });
    return found;
  }

  private static Bound.Origin originOfHanded(String file) {
    return new Bound.Origin(
        file,
        0,
        0,
        WarningCode.BLIND_SPOT,
        "this file is given to other code, which may use what it names");
  }

  private Speaker speakerOf(String file, List<String> words, Predicate<String> isBystander) {
    boolean isScript = FileTypes.isScript(file);
    if (!checkout.owns(file) || (isScript && words.size() > MAX_WORDS_OF_AUTHOR)) {
      return Speaker.PACKAGE;
    }
    if (isBystander.test(file) && !namedFiles.contains(file)) {
      return Speaker.BYSTANDER;
    }
    return isScript ? Speaker.CODE : Speaker.SETTINGS;
  }

  /**
   * For {@code module.exports = require("require-dir")()}, an index that imports nothing beside it.
   */
  private boolean standsForItsFolder(String file, Look look, Unknowns unknowns) {
    List<Edge> loads =
        look.edges().stream().filter(edge -> edge.type() == Reason.Type.DEPENDENCY).toList();
    return look.mayLoad()
        && PosixPaths.basename(file).startsWith("index.")
        && loads.stream()
            .noneMatch(edge -> PosixPaths.isWithin(edge.target(), PosixPaths.dirname(file)))
        && loads.stream()
            .anyMatch(
                edge ->
                    !checkout.owns(edge.target())
                        && unknowns.packages.contains(PackagePaths.folderOf(edge.target())));
  }

  private void addSettingsOfPackage(
      String file, Look look, Set<String> further, List<String> entries, List<Bound> bounds)
      throws IOException {
    String name = PackagePaths.nameOf(file);
    Set<String> starts = new TreeSet<>(further);
    starts.addAll(look.starts());
    for (String start :
        options.rules().any(name, Rule::isForCompiler) ? Set.<String>of() : starts) {
      for (Match match : lookup.settingsOf(name, start)) {
        add(match, file, look, entries, bounds);
      }
    }
  }

  private void addNamedBy(
      String word,
      String file,
      Look look,
      Unknowns unknowns,
      List<String> entries,
      List<Bound> bounds)
      throws IOException {
    boolean isOfProject = look.speaker() != Speaker.PACKAGE;
    // Code joins "/views" to a folder, and names a database by "file:./app.db".
    String string = isOfProject ? PathGuesses.pathInUrl(word) : word;
    string = string.startsWith("/") ? string.substring(1) : string;
    if (string.isEmpty()
        || string.startsWith("/")
        || word.startsWith("/*")
        || (!isOfProject && string.contains(".."))) {
      return;
    }
    if (isOfProject && (word.equals(".") || word.equals("./"))) {
      add(new Match(PosixPaths.dirname(file), Form.FOLDER), file, look, entries, bounds);
    }
    List<Match> found = new ArrayList<>(0);
    for (String start : look.starts()) {
      addMatches(string, start, look.speaker(), unknowns, found);
    }
    if (checkout.owns(file) && !look.starts().contains(PosixPaths.dirname(file))) {
      addMatches(string, PosixPaths.dirname(file), look.speaker(), unknowns, found);
    }
    // What lies above the base is meant only if nothing in the base is.
    boolean isFoundInBase =
        found.stream()
            .anyMatch(match -> paths.isInBase(match.path()) && match.form() != Form.PARENT);
    for (Match match : found) {
      if (PosixPaths.isWithin(file, match.path())
          || (!isOfProject && isSearchedBy(look, match.path()))) {
        continue;
      }
      if (paths.isInBase(match.path())
          || (!isFoundInBase
              && look.speaker() != Speaker.BYSTANDER
              && (match.form() == Form.FILE || match.form() == Form.FOLDER))) {
        add(match, file, look, entries, bounds);
      }
    }
    if (isOfProject && !FileTypes.isScript(file) && given.add(List.of(file, word))) {
      List<Edge> edges = linker.partOfDependency(word, file);
      bounds.addAll(
          edges.isEmpty() ? List.of() : List.of(Bound.listed(look.origin(), file, edges)));
    }
  }

  /** Whether the analysis has seen what a package takes from a folder, by a pattern below it. */
  private static boolean isSearchedBy(Look look, String folder) {
    return look.edges().stream()
        .anyMatch(
            edge ->
                edge.naming() == Naming.AMONG_OTHERS
                    && !edge.isFolder()
                    && edge.target().startsWith(folder + "/"));
  }

  private void addMatches(
      String string, String start, Speaker speaker, Unknowns unknowns, List<Match> found)
      throws IOException {
    for (Match match : lookup.find(string, start)) {
      if (isMeant(string, match, start, speaker, unknowns)) {
        found.add(match);
      }
    }
  }

  /** A single word has so many other uses that it names less than a path does. */
  private boolean isMeant(
      String string, Match match, String start, Speaker speaker, Unknowns unknowns)
      throws IOException {
    String name = PosixPaths.relative(start, match.path());
    if (speaker == Speaker.PACKAGE
        && (match.form() == Form.PARENT
            || !checkout.owns(match.path() + "/")
            || NameGuesses.isAmongTests(name)
            || NameGuesses.isAboutProject(name)
            || NameGuesses.isOfPackageManager(name)
            || NameGuesses.isCommonName(PosixPaths.withoutExtension(name)))) {
      return false;
    }
    if (speaker == Speaker.BYSTANDER
        && (NameGuesses.isAmongTests(name) || NameGuesses.isOfPackageManager(name))) {
      return false;
    }
    if (match.form() == Form.SETTINGS) {
      // The settings of a dependency come with that dependency.
      return string.matches("[\\w-]+")
          && !ProjectFiles.toolsOf(packages, packages.ownerOf(match.path()))
              .contains(NameGuesses.toolOf(name));
    }
    if (string.indexOf('/') >= 0 || match.form() == Form.FILE || match.form() == Form.GLOB) {
      return true;
    }
    // Each of several functions is a script, and may have the name of a table or a route.
    return !NameGuesses.isAmongTests(name)
        && (!NameGuesses.isCommonName(string)
            || (speaker == Speaker.SETTINGS && BuildGuesses.isOutputFolder(string)))
        && (!FileTypes.isScript(name)
            || (speaker != Speaker.PACKAGE && unknowns.folders.contains(start)));
  }

  private void add(Match match, String file, Look look, List<String> entries, List<Bound> bounds)
      throws IOException {
    String path = match.path();
    boolean isWide =
        PosixPaths.isWithin(paths.cwd(), path)
            || (match.form() == Form.FOLDER
                && entries.stream().anyMatch(entry -> PosixPaths.isWithin(entry, path)));
    boolean mayAsk = look.speaker() == Speaker.CODE || look.speaker() == Speaker.SETTINGS;
    boolean asks = mayAsk && match.form() != Form.SETTINGS && match.form() != Form.WITHOUT_ENDING;
    if (isWide || !given.add(List.of(file, match, look.mayLoad(), asks))) {
      return;
    }
    MatchLinker.Linked linked = linker.link(match, look.mayLoad(), asks);
    if (linked.isNew() && look.speaker() != Speaker.BYSTANDER) {
      linked.parts().forEach(part -> part.edges().forEach(edge -> namedFiles.add(edge.target())));
    }
    bounds.add(new Bound(look.origin(), file, linked.parts(), true, linked.problems()));
  }
}
