package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.graph.FileFacts;
import dev.nodetrace.internal.project.Checkout;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a program leaves unknown that may be one of the project's own files. */
final class Unknowns {
  private final Checkout checkout;

  /** The first blind spot, and the first read of a path that is the program's input. */
  private Bound.@Nullable Origin blindSpot;

  private Bound.@Nullable Origin input;
  private boolean mayLoad;

  /** The first file that takes a path from an object, which other code may have changed. */
  private Bound.@Nullable Origin state;

  private boolean loadsByState;
  private final Set<String> givers = new HashSet<>();

  /** The folders of the project that an unknown name is joined to, or that are handed over. */
  final SortedSet<String> folders = new TreeSet<>();

  /** The packages that could look at the project: they have such an unknown, or get a folder. */
  final Set<String> packages = new HashSet<>();

  /** The packages that learn where the entry lies. The empty name stands for the project. */
  final Set<String> findingEntry = new HashSet<>();

  /** A command counts as an unknown load. */
  Unknowns(
      Checkout checkout, Map<String, FileDependencies> reached, Collection<Bound.Origin> commands) {
    this.checkout = checkout;
    for (Bound.Origin command : commands) {
      blindSpot = blindSpot != null ? blindSpot : command;
      mayLoad = true;
      packages.add(PackagePaths.folderOf(command.file()));
    }
    reached.forEach((file, needs) -> add(file, needs.facts()));
    addReceivers(reached);
  }

  /** A folder that the project hands over may arrive in any package behind that file. */
  private void addReceivers(Map<String, FileDependencies> reached) {
    Set<String> seen = new HashSet<>(givers);
    for (ArrayDeque<String> pending = new ArrayDeque<>(givers); !pending.isEmpty(); ) {
      for (Edge edge : reached.getOrDefault(pending.remove(), FileDependencies.NONE).edges()) {
        if (edge.follow() && !checkout.owns(edge.target()) && seen.add(edge.target())) {
          packages.add(packageOf(edge.target()));
          pending.add(edge.target());
        }
      }
    }
  }

  private void add(String file, FileFacts facts) {
    for (BlindSpot spot : facts.blindSpots()) {
      String folder = spot.pattern().startsWith("/") ? Holes.folderOf(spot.pattern()) : "";
      if (PackagePaths.folderOf(folder + "/").isEmpty() || checkout.owns(folder + "/")) {
        blindSpot = blindSpot != null ? blindSpot : Bound.Origin.of(file, spot);
        mayLoad |= spot.action() != BlindSpot.Action.READ;
        packages.add(packageOf(file));
        if (checkout.owns(file) && checkout.owns(folder)) {
          folders.add(folder);
          givers.addAll(spot.action() == BlindSpot.Action.HAND_OVER ? List.of(file) : List.of());
        }
      }
    }
    for (Reference effect : facts.effects()) {
      if (effect.use() == Use.LOCATES_ENTRY) {
        findingEntry.add(packageOf(file));
      } else if (effect.use().restsOnState()) {
        String message = "a path here comes from an object or a list, which other code may change";
        state =
            state != null ? state : new Bound.Origin(file, 0, 0, WarningCode.BLIND_SPOT, message);
        loadsByState |= effect.use() == Use.LOADS_BY_STATE;
      } else if (effect.use() == Use.OPENS_INPUT) {
        String message = "cannot tell which file is used here, as its path is the program's input";
        input =
            input != null
                ? input
                : new Bound.Origin(
                    file, effect.line(), effect.column(), WarningCode.BLIND_SPOT, message);
        packages.add(packageOf(file));
      }
    }
  }

  /** The folder of a file's package. It is empty for a file of the project. */
  String packageOf(String file) {
    return checkout.owns(file) ? "" : PackagePaths.folderOf(file);
  }

  /** Null if there is none. Input does not count. */
  Bound.@Nullable Origin firstBlindSpot() {
    return blindSpot;
  }

  /** Null if the program has no unknown. */
  Bound.@Nullable Origin first() {
    return blindSpot != null ? blindSpot : input;
  }

  /**
   * The analysis follows only some of the changes to an object, so an application relies on none.
   */
  Bound.@Nullable Origin firstOfApplication() {
    return first() != null ? first() : state;
  }

  boolean mayLoadInApplication() {
    return mayLoad || loadsByState;
  }

  /** Whether one of them may load or run a script, and not only read it. */
  boolean mayLoad() {
    return mayLoad;
  }
}
