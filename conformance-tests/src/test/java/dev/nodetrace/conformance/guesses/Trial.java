package dev.nodetrace.conformance.guesses;

import dev.nodetrace.conformance.corpus.Workload;
import dev.nodetrace.conformance.corpus.Workload.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Guesses that are switched off together, mostly just one, and what has come of that so far. */
final class Trial {
  /** How one workload changed. */
  record Change(Origin origin, String text) {}

  private final Set<String> names;
  private final List<Change> changes = new ArrayList<>();
  private int tries;
  private String obstacle = "";

  Trial(Set<String> names) {
    this.names = new TreeSet<>(names);
  }

  Set<String> names() {
    return names;
  }

  String title() {
    return String.join("+", names);
  }

  /** Notes a trace without the guesses. The change is empty if it gave the same. */
  void tried(Workload workload, String change) {
    tries += workload.origin() == Origin.CASE ? 0 : 1;
    if (!change.isEmpty()) {
      changes.add(new Change(workload.origin(), workload.name() + ": " + change));
    }
  }

  /** On how many real workloads the guesses spoke, and so were tried. */
  int tries() {
    return tries;
  }

  void cannotBeMeasured(String why) {
    obstacle = why;
  }

  /** Why the guesses cannot be measured, or the empty string. */
  String obstacle() {
    return obstacle;
  }

  List<String> changesIn(Origin... origins) {
    return changes.stream()
        .filter(change -> List.of(origins).contains(change.origin()))
        .map(Change::text)
        .toList();
  }

  List<String> realChanges() {
    return changesIn(Origin.CORPUS, Origin.OUTSIDE);
  }

  /** Whether a workload from there has already shown a need. */
  boolean isAnsweredFor(Origin origin) {
    return !(origin == Origin.CASE ? changesIn(origin) : realChanges()).isEmpty();
  }
}
