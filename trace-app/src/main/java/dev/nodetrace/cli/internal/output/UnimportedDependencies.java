package dev.nodetrace.cli.internal.output;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.deploy.internal.Locations;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.files.ShellWord;
import dev.nodetrace.internal.pnp.Archives;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Finds the project's dependencies that are packed only because some load is unknown. */
final class UnimportedDependencies {
  private static final int MOST_NAMED = 5;

  /**
   * A dependency that a bound has added.
   *
   * @param declarer the folder of the package.json that has it, with a final slash; empty for the
   *     base
   */
  private record Brought(String name, String declarer, Reason.Cause place) {}

  // Packages go by their real folders, since another version of one may be imported elsewhere.
  private final Map<Path, Brought> brought = new TreeMap<>();
  private final Set<Path> imported = new HashSet<>();
  private final Map<String, Path> realFolders = new HashMap<>();

  /** For each name that a string could give a package, the project's files that hold it. */
  private final Map<String, Set<String>> holders = new HashMap<>();

  private UnimportedDependencies() {}

  /** The line of the summary. What one function imports is in use, whatever adds it to others. */
  static Optional<String> lineFor(List<TraceResult> traces) throws IOException {
    UnimportedDependencies found = new UnimportedDependencies();
    for (TraceResult trace : traces) {
      for (Map.Entry<String, Reason> file : trace.reasons().entrySet()) {
        found.add(file.getKey(), file.getValue(), trace);
      }
    }
    found.brought.keySet().removeAll(found.imported);
    List<Brought> idle = found.brought.values().stream().filter(found::isUnnamed).toList();
    return idle.isEmpty() ? Optional.empty() : Optional.of(lineFor(idle, traces.get(0)));
  }

  private static String lineFor(List<Brought> idle, TraceResult trace) throws IOException {
    Path folder = StartPlan.workingFolder(trace);
    List<String> names = new ArrayList<>();
    for (Brought one : idle) {
      boolean isHere = trace.base().resolve(one.declarer()).equals(folder);
      names.add(one.name() + (isHere ? "" : " (of " + one.declarer() + "package.json)"));
    }
    Reason.Cause place = idle.get(0).place();
    boolean isOne = idle.size() == 1;
    return ("Nothing imports " + Units.some(names, MOST_NAMED))
        + (", but " + place.parent() + (place.line() > 0 ? ":" + place.line() : ""))
        + (isOne ? " could load it, so it is" : " could load them, so they are")
        + (" packed; if " + (isOne ? "it" : "one") + " is unused, run ")
        + Installer.of(trace.files(), folder)
            .remove(isOne ? ShellWord.plain(idle.get(0).name(), folder) : "NAME");
  }

  private void add(String file, Reason reason, TraceResult trace) throws IOException {
    String folder = packageOf(file, trace);
    Reason.Cause place = reason.bound().orElse(null);
    if (folder.isEmpty()) {
      for (String word : TraceDetails.withImports(trace).stringsIn(file)) {
        holders.computeIfAbsent(PackagePaths.nameIn(word), unused -> new HashSet<>()).add(file);
      }
    } else if (place == null) {
      imported.add(realOf(folder, trace));
    } else if (!reason.ignored()) {
      for (String parent : reason.parents()) {
        boolean isOfProject = packageOf(parent, trace).isEmpty();
        if (isOfProject && PosixPaths.basename(parent).equals("package.json")) {
          String declarer = parent.substring(0, parent.lastIndexOf('/') + 1);
          brought.putIfAbsent(
              realOf(folder, trace), new Brought(PackagePaths.nameOf(folder), declarer, place));
        } else if (isOfProject) {
          imported.add(realOf(folder, trace));
        }
      }
    }
  }

  /** A string such as "pg" in the declarer's code or settings may well be what is loaded. */
  private boolean isUnnamed(Brought dependency) {
    return holders.getOrDefault(dependency.name(), Set.of()).stream()
        .noneMatch(file -> file.startsWith(dependency.declarer()));
  }

  private Path realOf(String folder, TraceResult trace) throws IOException {
    Path real = realFolders.get(folder);
    if (real == null) {
      Path path = trace.base().resolve(folder);
      real = new Locations(trace).real(path).orElse(path);
      realFolders.put(folder, real);
    }
    return real;
  }

  /** Empty for a file of the project. */
  private static String packageOf(String file, TraceResult trace) {
    return PackagePaths.folderOf(Archives.packageIn(trace.files(), trace.base(), file));
  }
}
