package dev.nodetrace.internal.bounds;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge.Naming;
import dev.nodetrace.internal.guesses.DataFileGuesses;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.internal.link.BuildTools;
import dev.nodetrace.internal.link.FileLinker;
import dev.nodetrace.internal.link.FolderScanner;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lists the files of a package, less those that cannot be needed by a run. */
@Singleton
public final class OwnFiles {
  /** What lies below a folder, apart from node_modules, secrets and other platforms' binaries. */
  record Listing(SortedSet<String> files, List<Problem> problems) {}

  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final FolderScanner scanner;
  private final FileLinker linker;
  private final ProjectFiles projectFiles;
  private final BuildTools buildTools;
  private final Map<String, Listing> byRoot = new ConcurrentHashMap<>();

  @Inject
  OwnFiles(
      ProjectPaths paths,
      AnalysisOptions options,
      FolderScanner scanner,
      FileLinker linker,
      ProjectFiles projectFiles,
      BuildTools buildTools) {
    this.buildTools = buildTools;
    this.paths = paths;
    this.options = options;
    this.scanner = scanner;
    this.linker = linker;
    this.projectFiles = projectFiles;
  }

  public void purge() {
    byRoot.clear();
  }

  /** The package may be a member of the workspace, whose local files are no part of it. */
  Listing listing(String root) throws IOException {
    Listing listing = byRoot.get(root);
    if (listing == null && !options.isInstalled(PosixPaths.anyFileIn(root))) {
      ProjectFiles.Listing own = projectFiles.of(root, Set.of());
      return new Listing(own.files(), own.problems());
    }
    if (listing == null) {
      DependencyCollector collector = new DependencyCollector(PosixPaths.anyFileIn(root), paths);
      SortedSet<String> files = scanner.everything(root, (path, isFolder) -> false, collector);
      collector.problems.removeIf(problem -> problem.code() == WarningCode.NOT_A_FILE);
      listing = new Listing(files, collector.problems);
      if (collector.isComplete()) {
        byRoot.put(root, listing);
      }
    }
    return listing;
  }

  /** The files of a package that a run may need, as far as a rule about it allows. */
  List<String> of(String root) throws IOException {
    return of(root, allowedBy(root, Rule::bound));
  }

  /** The files of a package that a run may need, and whose names pass a test. */
  List<String> of(String root, Predicate<String> isAllowed) throws IOException {
    boolean isInstalled = options.isInstalled(PosixPaths.anyFileIn(root));

    List<String> files = new ArrayList<>();
    for (String file : listing(root).files()) {
      String name = PosixPaths.relative(root, file);
      if (!(isInstalled && PatternGuesses.isForDevelopers(file))
          && isAllowed.test(name)
          && !buildTools.isLeftover(file, PosixPaths.anyFileIn(root))) {
        files.add(file);
      }
    }
    return files;
  }

  /** A test for names, by the globs that the rules about a package give. Without any, all pass. */
  Predicate<String> allowedBy(String root, Function<Rule, @Nullable List<String>> key)
      throws IOException {
    List<Glob> globs = new ArrayList<>();
    boolean isNarrowed = false;
    for (Rule rule :
        options.isInstalled(PosixPaths.anyFileIn(root))
            ? options.rules().about(PackagePaths.nameOf(root))
            : List.<Rule>of()) {
      List<String> given = key.apply(rule);
      if (given != null && buildTools.applies(rule)) {
        isNarrowed = true;
        given.forEach(glob -> globs.add(Glob.of(glob)));
      }
    }
    return isNarrowed ? name -> globs.stream().anyMatch(glob -> glob.matches(name)) : name -> true;
  }

  /**
   * Adds files to a collector.
   *
   * @param mayRun whether the scripts among them are followed
   */
  void add(List<String> files, boolean mayRun, DependencyCollector collector) throws IOException {
    int first = collector.edges.size();
    for (String file : files) {
      boolean isTest =
          options.isInstalled(file)
              && PatternGuesses.isTestPath(file.substring(PackagePaths.folderOf(file).length()));
      boolean mayNeedMore =
          linker.isCode(file) || FileTypes.hasNoExtension(file) || DataFileGuesses.isCompiled(file);
      linker.add(
          file, Reason.Type.ASSET, mayRun && mayNeedMore && !isTest, Certainty.POSSIBLE, collector);
    }
    collector.mark(first, Naming.UNNAMED);
  }

  /** Some files of a package, as a part of a bound. */
  Bound.Part part(String root, List<String> files, boolean mayRun, Bound.Origin origin)
      throws IOException {
    DependencyCollector collector = origin.collector(paths);
    add(files, mayRun, collector);
    return new Bound.Part(root + "/", collector.edges);
  }

  /** Whether a blind spot's pattern allows a file. A specifier may leave out the file's ending. */
  static boolean fits(BlindSpot spot, String pattern, String root, String path) {
    // An unknown beginning stands for the root, or for a folder below it.
    String file = pattern.startsWith("/") ? path : "/" + PosixPaths.relative(root, path);
    if (!spot.action().isModule()) {
      // The pattern may name a folder, with all that is in it.
      return Holes.matches(pattern, file) || Holes.matches(pattern + "/" + Holes.UNKNOWN, file);
    }
    String extension = PosixPaths.extname(file);
    String bare = file.substring(0, file.length() - extension.length());
    return (FileTypes.isScript(file)
            || FileTypes.isAddon(file)
            || extension.equals(".json")
            || (!extension.isEmpty() && pattern.endsWith(extension)))
        && (Holes.matches(pattern, file)
            || Holes.matches(pattern, bare)
            || (bare.endsWith("/index") && Holes.matches(pattern, PosixPaths.dirname(bare))));
  }
}
