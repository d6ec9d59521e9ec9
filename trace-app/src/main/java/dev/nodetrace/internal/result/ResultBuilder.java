package dev.nodetrace.internal.result;

import dev.nodetrace.Reason;
import dev.nodetrace.Warning;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.advice.ProblemReview;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.options.Acceptance;
import dev.nodetrace.internal.pnp.StoredNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Sorts what a walk found into listed files, reasons, warnings and notices. */
public final class ResultBuilder {
  final NavigableSet<String> files = new TreeSet<>();
  final NavigableSet<String> esmFiles = new TreeSet<>();
  final NavigableMap<String, FileReason> reasons = new TreeMap<>();
  final NavigableSet<Warning> warnings = new TreeSet<>(ResultBuilder::compare);
  final NavigableSet<Warning> notices = new TreeSet<>(ResultBuilder::compare);

  final NavigableSet<String> emptyFolders = new TreeSet<>();

  /** The real file behind each name that Plug'n'Play made up. */
  final Map<String, String> storedNames = new HashMap<>();

  private final ProjectPaths paths;
  private final StoredNames names;

  /** The folders of archives outside the base that have had their warning. */
  private final Set<String> outsideCaches = new HashSet<>();

  private final ProblemReview review;

  /** The files without an extension that are entries, or that some code loads as modules. */
  private final Set<String> modules = new HashSet<>();

  private final Predicate<String> isIgnored;
  private final Map<String, FileReason> byName = new HashMap<>();

  public ResultBuilder(
      ProjectPaths paths,
      StoredNames names,
      DependencyCollector roots,
      Map<String, FileDependencies> reached,
      Predicate<String> isIgnored,
      ProblemReview review) {
    this.review = review;
    this.paths = paths;
    this.names = names;
    this.isIgnored = isIgnored;
    addReasons(roots.edges);
    reached.values().forEach(dependencies -> addReasons(dependencies.edges()));
    addCauses(paths.base(), "", roots.edges, true);
    addProblems(paths.base(), ".", roots.problems, true);
    Set<String> certain = certainlyLoaded(roots.edges, reached);
    markProved(roots.edges, reached);
    List<String> leftOut = new ArrayList<>();
    // The files are taken in order of name, so that each file's causes arrive sorted.
    for (var entries = reasons.entrySet().iterator(); entries.hasNext(); ) {
      Map.Entry<String, FileReason> entry = entries.next();
      String file = entry.getKey();
      FileReason reason = entry.getValue();
      boolean isGone = true;
      for (String name : reason.names) {
        FileDependencies dependencies = reached.get(name);
        if (dependencies != null) {
          add(name, file, dependencies, certain.contains(name));
        }
        isGone &= dependencies != null && dependencies.isGone();
      }
      if (isGone) {
        entries.remove();
      } else if (reason.ignored()) {
        leftOut.add(file);
      }
    }
    // Paths share long beginnings and are slow to sort; a sorted set is copied without comparing.
    files.addAll(reasons.navigableKeySet());
    for (String file : leftOut) {
      files.remove(file);
    }
    emptyFolders.removeIf(folder -> !files.subSet(folder + "/", folder + "0").isEmpty());
    for (String folder : List.copyOf(emptyFolders)) {
      // Making a folder also makes those above it.
      for (int slash = folder.indexOf('/'); slash > 0; slash = folder.indexOf('/', slash + 1)) {
        emptyFolders.remove(folder.substring(0, slash));
      }
    }
  }

  /** Makes notices of the warnings that the user has accepted. */
  public void accept(List<Acceptance> acceptances) {
    List<Warning> all = List.copyOf(warnings);
    for (Acceptance acceptance : acceptances) {
      List<Warning> accepted = all.stream().filter(acceptance::covers).toList();
      accepted.forEach(warnings::remove);
      notices.addAll(accepted);
      if (accepted.isEmpty()) {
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

  private void addReasons(List<Edge> edges) {
    for (Edge edge : edges) {
      String target = edge.target();
      // A folder in an archive exists if the archive does.
      if (edge.isFolder() && !names.isInArchive(target)) {
        String folder = names.stored(PosixPaths.withoutFinalSlash(target));
        if (paths.isInBase(folder)
            && !folder.equals(paths.base())
            && !isIgnored.test(folder)
            && !isIgnored.test(PosixPaths.anyFileIn(folder))) {
          emptyFolders.add(paths.relative(folder));
        }
        continue;
      }
      if (FileTypes.hasNoExtension(target)
          && (edge.type() == Reason.Type.DEPENDENCY
              || (edge.type() == Reason.Type.INITIAL && edge.certainty() == Certainty.CERTAIN))) {
        modules.add(target);
      }
      if (!byName.containsKey(target)) {
        addReason(target);
      }
    }
  }

  private void addReason(String name) {
    String stored = names.stored(name);
    if (!stored.equals(name)) {
      storedNames.put(name, stored);
    }
    if (paths.isInBase(stored)) {
      FileReason reason = reasons.computeIfAbsent(paths.relative(stored), file -> new FileReason());
      reason.addName(name, isIgnored.test(name) || isIgnored.test(stored));
      byName.put(name, reason);
    }
  }

  private void add(String name, String file, FileDependencies dependencies, boolean isCertain) {
    addCauses(name, file, dependencies.edges(), isCertain);
    addProblems(name, shown(name, file), dependencies.problems(), isCertain);
    if (dependencies.isModule() && !names.isInArchive(name)) {
      esmFiles.add(file);
    }
  }

  /** What a warning calls a file: its listed name, or its path within a listed archive. */
  private String shown(String name, String file) {
    return storedNames.containsKey(name) ? paths.relative(names.shown(name)) : file;
  }

  /**
   * The files that are reached without a guess or a {@code try} on the way. A missing module is a
   * warning in these, and a notice elsewhere.
   */
  private static Set<String> certainlyLoaded(
      List<Edge> roots, Map<String, FileDependencies> reached) {
    Set<String> certain = new HashSet<>();
    ArrayDeque<List<Edge>> pending = new ArrayDeque<>(List.of(roots));
    while (!pending.isEmpty()) {
      for (Edge edge : pending.poll()) {
        boolean isSure = edge.certainty().isNeeded() || edge.type() == Reason.Type.INITIAL;
        FileDependencies next = isSure && edge.follow() ? reached.get(edge.target()) : null;
        if (next != null && certain.add(edge.target())) {
          pending.add(next.edges());
        }
      }
    }
    return certain;
  }

  private void markProved(List<Edge> roots, Map<String, FileDependencies> reached) {
    Set<String> seen = new HashSet<>();
    for (ArrayDeque<List<Edge>> pending = new ArrayDeque<>(List.of(roots)); !pending.isEmpty(); ) {
      for (Edge edge : pending.poll()) {
        FileReason reason = byName.get(edge.target());
        if (reason != null
            && (edge.certainty() != Certainty.POSSIBLE
                || edge.type() == Reason.Type.INITIAL
                || edge.type() == Reason.Type.RESOLVE)) {
          reason.isGuess = false;
          FileDependencies next = edge.follow() ? reached.get(edge.target()) : null;
          if (next != null && seen.add(edge.target())) {
            pending.add(next.edges());
          }
        }
      }
    }
  }

  private void addCauses(String name, String parent, List<Edge> edges, boolean isCertain) {
    boolean isArchive = storedNames.containsKey(name) && names.isInArchive(name);
    for (Edge edge : edges) {
      FileReason reason = byName.get(edge.target());
      if (reason != null && isArchive) {
        // An archive has no lines, and is not its own cause.
        boolean isItself = names.stored(name).equals(storedNames.get(edge.target()));
        reason.add(isItself ? "" : parent, edge.type(), 0, 0);
      } else if (reason != null) {
        reason.add(parent, edge.type(), edge.line(), edge.column());
      } else if (edge.certainty() != Certainty.POSSIBLE || edge.type() == Reason.Type.DEPENDENCY) {
        addOutside(shown(name, parent), edge, isCertain);
      }
    }
  }

  private void addOutside(String parent, Edge edge, boolean isCertain) {
    String target = names.stored(edge.target());
    if (isIgnored.test(edge.target()) || isIgnored.test(target)) {
      return;
    }
    boolean isSure = isCertain || edge.type() == Reason.Type.DEPENDENCY;
    if (names.isInArchive(edge.target())) {
      // One warning stands for all the archives of a cache.
      target = PosixPaths.dirname(target);
      if (isSure && !outsideCaches.add(target)) {
        return;
      }
    }
    String outside = paths.relative(target);
    int up = 0;
    while (outside.startsWith("../", up)) {
      up += 3;
    }
    String advice =
        names.isInGlobalCache(edge.target())
            ? "to have Yarn keep its packages in the project, set enableGlobalCache: false in"
                + " .yarnrc.yml, leave cacheFolder unset, and run yarn install"
            : review.isInWorkspace(target)
                ? "add --workspace"
                : "use " + outside.substring(0, Math.max(2, up - 1)) + " as the base";
    String message = outside + " is needed, but lies outside the base; " + advice;
    (isSure ? warnings : notices)
        .add(
            new Warning(
                WarningCode.OUTSIDE_BASE.name(),
                parent.isEmpty() ? "." : parent,
                edge.line(),
                edge.column(),
                message));
  }

  private void addProblems(String name, String file, List<Problem> problems, boolean isCertain) {
    for (Problem found : problems) {
      // A licence or a Dockerfile has no extension either, and is tried as a script only in case it
      // is one.
      boolean isNoScript =
          found.code() == WarningCode.PARSE_ERROR
              && FileTypes.hasNoExtension(name)
              && !modules.contains(name);
      Problem problem = isNoScript ? null : review.review(name, found, isCertain);
      if (problem != null) {
        (problem.expected() ? notices : warnings)
            .add(
                new Warning(
                    problem.code().name(),
                    file,
                    problem.line(),
                    problem.column(),
                    problem.message()));
      }
    }
  }

  private static int compare(Warning a, Warning b) {
    int order = a.file().compareTo(b.file());
    order = order != 0 ? order : Integer.compare(a.line(), b.line());
    order = order != 0 ? order : Integer.compare(a.column(), b.column());
    return order != 0 ? order : a.message().compareTo(b.message());
  }
}
