package dev.nodetrace.internal.result;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.internal.bounds.Bound;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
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
import java.util.stream.Stream;

/** Sorts what a walk found into listed files and their reasons. */
public final class ResultBuilder {
  final NavigableSet<String> files = new TreeSet<>();
  final NavigableSet<String> esmFiles = new TreeSet<>();
  final NavigableMap<String, FileReason> reasons = new TreeMap<>();

  final NavigableSet<String> emptyFolders = new TreeSet<>();
  final NavigableSet<String> privateFiles = new TreeSet<>();

  /** The real file behind each name that Plug'n'Play made up. */
  final Map<String, String> storedNames = new HashMap<>();

  /** The bounds that a string has named. */
  final List<Bound> named;

  private final ProjectPaths paths;
  private final StoredNames names;

  /** The files without an extension that are entries, or that some code loads as modules. */
  private final Set<String> modules = new HashSet<>();

  private final Predicate<String> isIgnored;
  private final Map<String, FileReason> byName = new HashMap<>();

  public ResultBuilder(
      ProjectPaths paths,
      StoredNames names,
      Reach reach,
      Map<String, FileDependencies> reached,
      Predicate<String> isIgnored) {
    this.paths = paths;
    this.names = names;
    this.isIgnored = isIgnored;
    this.named =
        Stream.concat(reach.bounds().stream(), reach.repeated().stream())
            .filter(bound -> !bound.string().isEmpty())
            .toList();
    List<Edge> roots = reach.roots();
    addReasons(roots);
    reached.values().forEach(dependencies -> addReasons(dependencies.edges()));
    addCauses(paths.base(), "", roots);
    markProved(roots, reach.files());
    reach.origins().forEach(this::markBound);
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
          add(name, file, dependencies);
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
    reach.privateFiles().forEach(file -> privateFiles.add(paths.relative(file)));
    privateFiles.retainAll(files);
    emptyFolders.removeIf(folder -> !files.subSet(folder + "/", folder + "0").isEmpty());
    for (String folder : List.copyOf(emptyFolders)) {
      // Making a folder also makes those above it.
      for (int slash = folder.indexOf('/'); slash > 0; slash = folder.indexOf('/', slash + 1)) {
        emptyFolders.remove(folder.substring(0, slash));
      }
    }
  }

  /** Whether a file is listed, or is left out by the user's wish. */
  boolean covers(String name) {
    return byName.containsKey(name) || isIgnored.test(name);
  }

  /** Whether a file without an extension is an entry, or is loaded as a module. */
  boolean isModule(String name) {
    return modules.contains(name);
  }

  private void markBound(String name, Bound.Origin origin) {
    FileReason reason = byName.get(name);
    if (reason != null && reason.names.size() == 1) {
      reason.bound =
          new Reason.Cause(
              paths.relative(names.stored(origin.file())),
              Reason.Type.ASSET,
              origin.line(),
              origin.column());
    }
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

  private void add(String name, String file, FileDependencies dependencies) {
    addCauses(name, file, dependencies.edges());
    if (dependencies.isModule() && !names.isInArchive(name)) {
      esmFiles.add(file);
    }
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

  private void addCauses(String name, String parent, List<Edge> edges) {
    boolean isArchive = storedNames.containsKey(name) && names.isInArchive(name);
    for (Edge edge : edges) {
      FileReason reason = byName.get(edge.target());
      if (reason != null && isArchive) {
        // An archive has no lines, and is not its own cause.
        boolean isItself = names.stored(name).equals(storedNames.get(edge.target()));
        reason.add(isItself ? "" : parent, edge.type(), 0, 0);
      } else if (reason != null) {
        reason.add(parent, edge.type(), edge.line(), edge.column());
      }
    }
  }
}
