package dev.nodetrace.cli.internal.output;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.files.ShellWord;
import dev.nodetrace.internal.pnp.Archives;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds the project's dependencies that are packed only because some load is unknown. */
final class UnimportedDependencies {
  private static final int MOST_NAMED = 5;

  private UnimportedDependencies() {}

  /** The line of the summary, for all functions together. */
  static Optional<String> lineFor(List<TraceResult> traces) throws IOException {
    SortedMap<String, Reason.Cause> bounds = new TreeMap<>();
    Set<String> used = new HashSet<>();
    for (TraceResult trace : traces) {
      collect(trace, bounds, used);
    }
    // What one function imports must not be removed, whatever brought it into another.
    bounds.keySet().removeAll(used);
    if (bounds.isEmpty()) {
      return Optional.empty();
    }
    TraceResult first = traces.get(0);
    Reason.Cause place = bounds.values().iterator().next();
    boolean isOne = bounds.size() == 1;
    return Optional.of(
        ("Nothing imports " + Units.some(bounds.keySet(), MOST_NAMED))
            + (", but " + place.parent() + (place.line() > 0 ? ":" + place.line() : ""))
            + (isOne ? " could load it, so it is" : " could load them, so they are")
            + (" packed; if " + (isOne ? "it" : "one") + " is unused, run ")
            + Installer.of(first.files(), StartPlan.workingFolder(first))
                .remove(isOne ? ShellWord.plain(bounds.firstKey(), first.base()) : "NAME"));
  }

  private static void collect(TraceResult trace, Map<String, Reason.Cause> bounds, Set<String> used)
      throws IOException {
    for (Map.Entry<String, Reason> file : trace.reasons().entrySet()) {
      Reason reason = file.getValue();
      String name =
          PackagePaths.nameOf(Archives.packageIn(trace.files(), trace.base(), file.getKey()));
      if (name.isEmpty()) {
        // A string such as "pg" in the project's code or settings may well be what is loaded.
        TraceDetails.withImports(trace)
            .stringsIn(file.getKey())
            .forEach(word -> used.add(PackagePaths.nameIn(word)));
      } else if (reason.bound().isEmpty()) {
        used.add(name);
      } else if (!reason.ignored()) {
        for (Reason.Cause cause : reason.causes()) {
          boolean isOfProject =
              PackagePaths.nameOf(Archives.packageIn(trace.files(), trace.base(), cause.parent()))
                  .isEmpty();
          if (isOfProject && !("/" + cause.parent()).endsWith("/package.json")) {
            used.add(name);
          } else if (isOfProject) {
            bounds.putIfAbsent(name, reason.bound().orElseThrow());
          }
        }
      }
    }
  }
}
