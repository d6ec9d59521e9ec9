package dev.nodetrace.internal.bounds;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.internal.bounds.NameLookup.Form;
import dev.nodetrace.internal.bounds.NameLookup.Match;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.Edge.Naming;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.internal.link.BuildTools;
import dev.nodetrace.internal.link.FileLinker;
import dev.nodetrace.internal.link.FolderScanner;
import dev.nodetrace.internal.link.ModuleLinker;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;

/**
 * Makes the edges to what a string names. Many files may name one folder, so each is searched once,
 * and all get the same parts. An instance serves one walk.
 */
final class MatchLinker {
  /** The files of a match, and whether it is asked for the first time. */
  record Linked(List<Bound.Part> parts, List<Problem> problems, boolean isNew) {}

  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final RealPaths realPaths;
  private final PackageJsonCache packages;
  private final FolderScanner scanner;
  private final FileLinker files;
  private final ModuleLinker modules;
  private final BuildTools buildTools;
  private final Map<List<Object>, Linked> known = new HashMap<>();

  @Inject
  MatchLinker(
      ProjectPaths paths,
      AnalysisOptions options,
      RealPaths realPaths,
      PackageJsonCache packages,
      FolderScanner scanner,
      FileLinker files,
      ModuleLinker modules,
      BuildTools buildTools) {
    this.paths = paths;
    this.options = options;
    this.realPaths = realPaths;
    this.packages = packages;
    this.scanner = scanner;
    this.files = files;
    this.modules = modules;
    this.buildTools = buildTools;
  }

  /**
   * The edges to a match.
   *
   * @param mayLoad whether its scripts are followed
   * @param asks whether the project itself seems to mean it
   */
  Linked link(Match match, boolean mayLoad, boolean asks) throws IOException {
    List<Object> key = List.of(match, mayLoad, asks);
    Linked before = known.get(key);
    if (before != null) {
      return new Linked(before.parts(), before.problems(), false);
    }
    DependencyCollector collector =
        new DependencyCollector(PosixPaths.anyFileIn(paths.cwd()), paths);
    add(match, collector);
    buildTools.leaveOut(collector);
    collector.edges.removeIf(
        edge -> match.form() != Form.FILE && PatternGuesses.isSourceMap(edge.target()));
    if (!asks) {
      collector.mark(0, Naming.UNNAMED);
    }
    collector.edges.replaceAll(
        edge -> !mayLoad && FileTypes.isScript(edge.target()) ? edge.unfollowed() : edge);
    collector.problems.removeIf(
        problem -> problem.code() == WarningCode.NOT_A_FILE || (!asks && !problem.expected()));
    Linked linked =
        new Linked(
            List.of(new Bound.Part(match.path(), collector.edges)), collector.problems, true);
    known.put(key, linked);
    return linked;
  }

  private void add(Match match, DependencyCollector collector) throws IOException {
    String path = match.path();
    if (!paths.isInBase(path)) {
      collector.add(path, Reason.Type.ASSET, false, Certainty.GUARDED, "");
    } else if (match.form() == Form.GLOB) {
      SortedSet<String> found = scanner.files(path, true, collector);
      // A package may read the types of each script that it loads.
      found.addAll(
          path.endsWith(".js")
              ? scanner.files(PosixPaths.withoutExtension(path) + ".d.ts", false, collector)
              : Set.of());
      files.addAll(found, true, collector);
    } else if (match.form() == Form.FOLDER || match.form() == Form.PARENT) {
      boolean isInPackage = options.isInstalled(path + "/") && !PackagePaths.nameOf(path).isEmpty();
      if (!options.isInstalled(path + "/")
          || (isInPackage && path.length() > PackagePaths.folderOf(path).length())) {
        files.addFolder(path, collector);
        files.addAll(
            match.form() == Form.FOLDER ? scanner.folder(path, collector) : Set.of(),
            true,
            collector);
      }
    } else if (!isOfCompiler(path) && !scanner.isOwnOutput(path)) {
      files.handOver(path, collector);
    }
  }

  /**
   * Settings often hold the command that builds the project. A rule says if that is never run
   * later.
   */
  private boolean isOfCompiler(String file) throws IOException {
    String real = paths.name(realPaths.resolve(paths.path(file)).path());
    return FileTypes.isScript(real)
        && options.rules().any(PackagePaths.nameOf(real), Rule::isForCompiler);
  }

  /** The edges to the part of a dependency that a word such as {@code kit/plugins/mail} names. */
  List<Edge> partOfDependency(String word, String file) throws IOException {
    String name = PackagePaths.nameIn(word);
    if (name.length() == word.length()
        || !packages.productionNames(packages.ownerOf(file)).contains(name)) {
      return List.of();
    }
    DependencyCollector collector = new DependencyCollector(file, paths);
    modules.linkMention(
        new Reference(Use.MENTION, word, file, Certainty.POSSIBLE, 0, 0), collector);
    return collector.edges;
  }
}
