package dev.nodetrace.internal.result;

import dev.nodetrace.Reason;
import dev.nodetrace.Warning;
import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.files.Secrets;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileFacts;
import dev.nodetrace.internal.graph.Reachable;
import dev.nodetrace.internal.guesses.LocalGuesses;
import dev.nodetrace.internal.options.Acceptance;
import dev.nodetrace.internal.pnp.StoredNames;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Sorts the problems of a finished walk into warnings and notices. */
public final class Warnings {
  private static final int MAX_NAMED = 8;

  final NavigableSet<Warning> warnings = new TreeSet<>(Warnings::compare);
  final NavigableSet<Warning> notices = new TreeSet<>(Warnings::compare);

  /** The secrets and local files that stay home. The name of a folder ends in a slash. */
  final NavigableSet<String> withheld = new TreeSet<>();

  private final ProjectPaths paths;
  private final StoredNames names;
  private final PackageJsonCache packages;
  private final Predicate<String> isIgnored;
  private final List<Acceptance> acceptances;
  private final Set<Acceptance> used = new HashSet<>();

  /** The things outside the base that have had their warning. */
  private final Set<String> outside = new HashSet<>();

  private final Set<String> secretsWarnedOf = new HashSet<>();
  private Predicate<String> isCovered = any -> false;
  private @Nullable String workspaceRoot;
  private @Nullable Set<String> certainlyLoaded;

  public Warnings(
      ProjectPaths paths,
      StoredNames names,
      PackageJsonCache packages,
      Predicate<String> isIgnored,
      List<Acceptance> acceptances) {
    this.paths = paths;
    this.names = names;
    this.packages = packages;
    this.isIgnored = isIgnored;
    this.acceptances = acceptances;
  }

  public void addAll(List<Problem> ofRoots, Reach reach, ResultBuilder built) {
    isCovered = built::covers;
    List<Edge> roots = reach.roots();
    Set<String> certain = Reachable.whenNeeded(roots, reach.files());
    ofRoots.forEach(problem -> add(paths.base(), problem, problem.expected()));
    reach.problems().forEach(problem -> add(paths.base(), problem, false));
    addOutside(paths.base(), roots, true);
    FileFacts written = FileFacts.writtenBy(reach.files().values());
    reach
        .files()
        .forEach(
            (file, needs) -> {
              boolean isCertain = certain.contains(file);
              boolean isBehindBound = reach.behindBounds().contains(file);
              for (Problem problem : needs.problems()) {
                WarningCode code = problem.code();
                // A licence has no extension either, and is tried as a script only in case it is
                // one.
                boolean isNoScript =
                    code == WarningCode.PARSE_ERROR
                        && FileTypes.hasNoExtension(file)
                        && !built.isModule(file);
                if (!isNoScript
                    && (!isBehindBound
                        || (code.mattersBehindBound() && !FileTypes.hasNoExtension(file)))) {
                  add(
                      file,
                      problem,
                      problem.expected() || (!isCertain && code.mattersOnlyIfLoaded()));
                }
              }
              if (!isBehindBound) {
                addOutside(file, needs.edges(), isCertain);
                addMissing(file, needs.facts().effects(), written, isCertain, reach);
              }
            });
    new BoundWarnings(paths, this, isCovered).addAll(reach);
    new WithheldWarnings(paths, this, isCovered, written).addAll(reach.withheld());
    for (Acceptance acceptance : acceptances) {
      if (!used.contains(acceptance)) {
        notices.add(
            new Warning(
                WarningCode.NO_MATCH.name(),
                ".",
                0,
                0,
                "accept \""
                    + acceptance.code()
                    + ":"
                    + acceptance.files()
                    + "\" matches no warning, and can be removed"));
      }
    }
  }

  /**
   * Adds a notice if the problem is expected or the user has accepted it. True if it adds a
   * warning.
   */
  public boolean add(String file, Problem problem, boolean isExpected) {
    String secret =
        problem.code() == WarningCode.SECRET_WITHHELD
            ? PosixPaths.resolve(paths.base(), Secrets.subjectOf(problem.message()))
            : null;
    if (secret != null && (isCovered.test(secret) || secretsWarnedOf.contains(secret))) {
      // Another place names it exactly, or has had the warning.
      return false;
    }
    if (secret != null) {
      withheld.add(paths.relative(secret));
    }
    Warning warning =
        new Warning(
            problem.code().name(),
            shown(file),
            problem.line(),
            problem.column(),
            problem.message()
                + (secret != null && !isExpected
                    ? "; if the program gets it where it runs, " + acceptance(problem.code(), file)
                    : ""));
    List<Acceptance> covering =
        isExpected
            ? List.of()
            : acceptances.stream().filter(acceptance -> acceptance.covers(warning)).toList();
    used.addAll(covering);
    boolean isWarning = !isExpected && covering.isEmpty();
    (isWarning ? warnings : notices).add(warning);
    if (isWarning && secret != null) {
      secretsWarnedOf.add(secret);
    }
    return isWarning;
  }

  /** What a warning calls a file: its listed name, or its path within a listed archive. */
  String shown(String file) {
    return file.equals(paths.base())
        ? "."
        : paths.relative(names.stored(file).equals(file) ? file : names.shown(file));
  }

  public void noteIdleIgnore(String glob) {
    String hint =
        glob.startsWith("**")
            ? ""
            : "; globs start at the base, and one that starts with **/ matches at any depth";
    notices.add(
        new Warning(
            WarningCode.NO_MATCH.name(),
            ".",
            0,
            0,
            "ignore \"" + glob + "\" matches no traced file" + hint));
  }

  /**
   * Warns of each path or module that a file needs and that is not there, unless the program makes
   * it.
   */
  private void addMissing(
      String file, List<Reference> effects, FileFacts written, boolean isCertain, Reach reach) {
    for (Reference missing : effects) {
      String path = missing.target();
      if (missing.use() != Use.EXPECT) {
        continue;
      }
      if (!path.startsWith("/")) {
        if (certainlyLoaded == null) {
          certainlyLoaded = Reachable.withTheirPackages(reach.roots(), reach.files());
        }
        String message =
            "cannot find module \""
                + path
                + "\", which this package declares only for its own development; install it if it is needed";
        add(
            file,
            new Problem(
                WarningCode.UNRESOLVED_MODULE, message, false, missing.line(), missing.column()),
            !certainlyLoaded.contains(file));
      } else if (!written.writes(path)) {
        String message =
            paths.relative(path)
                + " is used here, but does not exist; build it or copy it there first, or correct the path";
        add(
            file,
            new Problem(WarningCode.MISSING_FILE, message, false, missing.line(), missing.column()),
            !isCertain
                || missing.certainty() == Certainty.GUARDED
                || LocalGuesses.isFilledByRuns(path));
      }
    }
  }

  /** The option that turns a warning in a file into a notice. */
  String acceptance(WarningCode code, String file) {
    return Advice.option("accept", code.name(), Glob.escape(shown(file)));
  }

  /** The end of a message that offers the options to paste. */
  String offer(List<String> globs, WarningCode code, String file) {
    return "add "
        + Advice.option(
            "include", globs.size() == 1 ? globs.get(0) : "{" + String.join(",", globs) + "}")
        + "; if not, "
        + acceptance(code, file);
  }

  /** Some names for a message, and how many more there are. */
  static String some(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMED)))
        + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "");
  }

  /** Warns of each edge that leaves the base, unless it is only a guess. */
  void addOutside(String file, List<Edge> edges, boolean isCertain) {
    for (Edge edge : edges) {
      boolean isModule = edge.type() == Reason.Type.DEPENDENCY;
      if ((edge.certainty() == Certainty.POSSIBLE && !isModule) || edge.isFolder()) {
        continue;
      }
      String target = names.stored(edge.target());
      if (paths.isInBase(target) || isIgnored.test(edge.target()) || isIgnored.test(target)) {
        continue;
      }
      // Code that searches upwards for settings may meet a stray file above the project.
      boolean isStray =
          !edge.isByName()
              && edge.type() != Reason.Type.RESOLVE
              && PosixPaths.isWithin(paths.base(), PosixPaths.dirname(target))
              && (PackagePaths.isInstalled(file, paths.base()) || findsNearerFile(edge, edges));
      boolean isNeeded = (isCertain || isModule) && !isStray;
      // One warning stands for all the archives of a cache.
      target = names.isInArchive(edge.target()) ? PosixPaths.dirname(target) : target;
      if (!names.isInArchive(edge.target()) || !isNeeded || outside.add(target)) {
        String message =
            paths.relative(target)
                + " is needed, but lies outside the base; "
                + adviceFor(target, edge);
        add(
            file,
            new Problem(WarningCode.OUTSIDE_BASE, message, false, edge.line(), edge.column()),
            !isNeeded);
      }
    }
  }

  /**
   * Whether the same place also finds a file of that name in the base, where a search upwards ends.
   */
  private boolean findsNearerFile(Edge edge, List<Edge> edges) {
    String nearer = PosixPaths.join(paths.base(), PosixPaths.basename(edge.target()));
    return edges.stream()
        .anyMatch(
            other ->
                other.target().equals(nearer)
                    && other.type() != Reason.Type.RESOLVE
                    && other.line() == edge.line()
                    && other.column() == edge.column());
  }

  private String adviceFor(String target, Edge edge) {
    if (names.isInGlobalCache(edge.target())) {
      return "to have Yarn keep its packages in the project, set enableGlobalCache: false in .yarnrc.yml, leave cacheFolder unset, and run yarn install";
    }
    if (workspaceRoot == null) {
      workspaceRoot =
          packages.workspace().map(found -> paths.name(found.root())).orElse(paths.base());
    }
    int modules = target.lastIndexOf("/node_modules/");
    if (modules > 0
        && !PosixPaths.isWithin(target, workspaceRoot)
        && !PosixPaths.isWithin(paths.base(), target.substring(0, modules))) {
      return "build --no-links packs it from that store. To have pnpm keep its packages in the project, set enableGlobalVirtualStore: false, leave virtualStoreDir unset, and install again";
    }
    String name = paths.relative(target);
    int up = 0;
    while (name.startsWith("../", up)) {
      up += 3;
    }
    return PosixPaths.isWithin(target, workspaceRoot)
        ? "add " + Advice.option("workspace")
        : "use " + name.substring(0, Math.max(2, up - 1)) + " as the base";
  }

  private static int compare(Warning a, Warning b) {
    int order = a.file().compareTo(b.file());
    order = order != 0 ? order : Integer.compare(a.line(), b.line());
    order = order != 0 ? order : Integer.compare(a.column(), b.column());
    return order != 0 ? order : a.message().compareTo(b.message());
  }
}
