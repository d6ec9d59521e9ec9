package dev.nodetrace.conformance.guesses;

import dev.nodetrace.conformance.corpus.Workload.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Words the results, and judges them.
 *
 * @param kept the reason for each guess that stays although the corpus does not need it
 */
record Report(List<Trial> trials, Map<String, String> kept) {

  /** A table with tabs between its columns. Further changes of a guess get rows of their own. */
  List<String> table() {
    List<String> rows = new ArrayList<>(List.of("verdict\tguess\twithout it\tcases"));
    for (Trial trial : trials) {
      List<String> cases = trial.changesIn(Origin.CASE).stream().map(Report::workloadOf).toList();
      List<String> evidence = evidence(trial);
      String start = verdict(trial) + "\t" + trial.title() + "\t";
      rows.add(start + evidence.get(0) + "\t" + (cases.isEmpty() ? "-" : String.join(" ", cases)));
      evidence.stream().skip(1).forEach(change -> rows.add(start + change));
    }
    return rows;
  }

  private static String workloadOf(String change) {
    return change.substring(0, change.indexOf(": "));
  }

  private String verdict(Trial trial) {
    if (!trial.changesIn(Origin.CORPUS).isEmpty()) {
      return "needed";
    }
    if (!trial.changesIn(Origin.OUTSIDE).isEmpty()) {
      return "needed-outside";
    }
    if (!trial.obstacle().isEmpty()) {
      return "unmeasured";
    }
    return kept.containsKey(trial.title()) ? "kept" : "unneeded";
  }

  private static List<String> evidence(Trial trial) {
    if (!trial.realChanges().isEmpty()) {
      return trial.realChanges();
    }
    return List.of(
        trial.obstacle().isEmpty()
            ? "no change; it speaks in %d workloads".formatted(trial.tries())
            : trial.obstacle());
  }

  /** What makes the check fail. A need outside the repository makes no line stale. */
  List<String> faults() {
    List<String> faults = new ArrayList<>();
    for (Trial trial : trials) {
      String verdict = verdict(trial);
      if (verdict.equals("unneeded")) {
        faults.add("Nothing needs %s. Delete it, or say why in kept.txt.".formatted(trial.title()));
      } else if (verdict.equals("needed") && kept.containsKey(trial.title())) {
        faults.add("The corpus needs %s. Take it out of kept.txt.".formatted(trial.title()));
      }
    }
    return faults;
  }
}
