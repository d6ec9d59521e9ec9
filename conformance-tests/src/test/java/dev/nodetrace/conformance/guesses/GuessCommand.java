package dev.nodetrace.conformance.guesses;

import dev.nodetrace.conformance.corpus.Workload;
import dev.nodetrace.conformance.corpus.Workloads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The check from its arguments to its verdict. It works only inside a {@link SwitchingLoader}. */
public final class GuessCommand {
  private static final Path NEUTRAL = Path.of("guesses", "neutral.txt");

  private final Appendable out;
  private final List<String> faults = new ArrayList<>();
  private final List<String> chosen = new ArrayList<>();
  private final Workloads workloads = new Workloads();
  private Path keptFile = Path.of("guesses", "kept.txt");
  private Pattern only = Pattern.compile("");
  private boolean wantsAll;

  private GuessCommand(Appendable out) {
    this.out = out;
  }

  /** Tells whether the check passed. */
  public static boolean run(List<String> arguments, Appendable out) throws Exception {
    GuessCommand command = new GuessCommand(out);
    try {
      command.read(arguments);
      command.check();
    } catch (IllegalArgumentException mistake) {
      command.faults.add(mistake.getMessage());
    }
    for (String fault : command.faults) {
      command.print(fault);
    }
    return command.faults.isEmpty();
  }

  private void read(List<String> arguments) throws Exception {
    List<Path> folders = new ArrayList<>();
    boolean wantsCorpus = true;
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      switch (word) {
        case "--all" -> wantsAll = true;
        case "--no-corpus" -> wantsCorpus = false;
        case "--off" -> chosen.addAll(List.of(valueOf(word, rest).split(",")));
        case "--only" -> only = Pattern.compile(valueOf(word, rest));
        case "--kept" -> keptFile = Path.of(valueOf(word, rest));
        case "--cases-in" -> workloads.addCases(Path.of(valueOf(word, rest)));
        default -> folders.add(Path.of(word));
      }
    }
    // The corpus comes first, so that it is asked about every guess, as it is without folders.
    if (wantsCorpus) {
      workloads.addCorpus();
    }
    for (Path folder : folders) {
      if (!Files.isDirectory(folder)) {
        throw new IllegalArgumentException(folder + " is neither an option nor a folder");
      }
      workloads.addFolder(folder);
    }
  }

  private static String valueOf(String option, Iterator<String> rest) {
    if (!rest.hasNext()) {
      throw new IllegalArgumentException(option + " needs a value");
    }
    return rest.next();
  }

  private void check() throws Exception {
    Map<String, String> neutral = linesOf(NEUTRAL);
    Map<String, String> kept = linesOf(keptFile);
    List<GuessMethod> guesses = GuessMethod.all(neutral);
    Switches.install(guesses);
    List<String> names = guesses.stream().map(GuessMethod::name).distinct().toList();
    noteUnknown(NEUTRAL, neutral.keySet(), names);
    noteUnknown(keptFile, kept.keySet(), names);

    List<Trial> trials = new ArrayList<>();
    for (String group : chosen.isEmpty() ? names : chosen) {
      trials.add(trialOf(group, guesses));
    }
    if (!workloads.notInstalled().isEmpty()) {
      print("Not installed, and so left out: " + String.join(" ", workloads.notInstalled()));
    }
    for (Workload workload : workloads.found()) {
      if (only.matcher(workload.name()).find()) {
        measure(workload, trials);
      }
    }
    Report report = new Report(trials, kept);
    print(String.join("\n", report.table()));
    faults.addAll(report.faults());
  }

  private void measure(Workload workload, List<Trial> trials) {
    List<Trial> open =
        trials.stream()
            .filter(trial -> trial.obstacle().isEmpty())
            .filter(trial -> wantsAll || !trial.isAnsweredFor(workload.origin()))
            .toList();
    if (open.isEmpty()) {
      return;
    }
    long start = System.nanoTime();
    try {
      int traces = new Measurement(workload).run(open);
      System.err.printf(
          "%s: %d guesses open, %d traces, %.1f s%n",
          workload.name(), open.size(), traces, (System.nanoTime() - start) / 1e9);
    } catch (IllegalStateException unfit) {
      faults.add(workload.name() + " is left out, as " + unfit.getMessage());
    }
  }

  /** A group is names with plus signs between them. A name may leave out its class. */
  private static Trial trialOf(String group, List<GuessMethod> guesses) {
    Set<String> names = new TreeSet<>();
    for (String word : group.split("\\+", -1)) {
      List<String> meant =
          guesses.stream()
              .map(GuessMethod::name)
              .filter(name -> name.equals(word) || name.endsWith("." + word))
              .distinct()
              .toList();
      if (meant.size() != 1) {
        throw new IllegalArgumentException(word + " must name one guess, but names " + meant);
      }
      names.addAll(meant);
    }
    Trial trial = new Trial(names);
    if (guesses.stream().anyMatch(guess -> names.contains(guess.name()) && !guess.hasNeutral())) {
      trial.cannotBeMeasured("it has no neutral answer");
    }
    return trial;
  }

  private void noteUnknown(Path file, Set<String> listed, List<String> names) {
    listed.stream()
        .filter(name -> !names.contains(name))
        .forEach(name -> faults.add(name + " is no guess. Take it out of " + file + "."));
  }

  /** Reads lines of the form {@code guess: text}. */
  private static Map<String, String> linesOf(Path file) throws IOException {
    Map<String, String> lines = new TreeMap<>();
    for (String line : Files.readAllLines(file)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        String[] parts = line.strip().split(":\\s+", 2);
        if (parts.length < 2) {
          throw new IllegalArgumentException(file + " has no text after the name in: " + line);
        }
        lines.put(parts[0], parts[1]);
      }
    }
    return lines;
  }

  private void print(String line) throws IOException {
    out.append(line).append('\n');
  }
}
