package dev.nodetrace.cli.internal.check;

import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.cli.internal.check.Lack.Evidence;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.project.ProjectView;
import dev.nodetrace.internal.wiring.TraceEngine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** Tells how a trial went, and what the output lacks. */
public final class TrialReport {
  private static final int MOST_NAMED = 8;
  private static final int MOST_LACKING = 100;

  private final TraceResult trace;
  private final TraceSettings settings;
  private final Trial trial;
  private final LackAdvice advice;
  private final SortedSet<String> outside;

  /** What fails the check. */
  private final List<Lack> lacking = new ArrayList<>();

  /** What is lacking in folders that the program listed, where it worked all the same. */
  private final List<Lack> unlisted = new ArrayList<>();

  private final List<String> keptHome = new ArrayList<>();

  /** Looks at the output, so its folder must still be there. */
  public TrialReport(TraceResult trace, Path workingFolder, Trial trial, TrialFolder folder)
      throws IOException {
    this.trace = trace;
    this.settings = TraceDetails.withImports(trace).settings();
    this.trial = trial;
    ProjectView project = TraceEngine.viewOf(trace, settings);
    this.advice = new LackAdvice(trace, project, Installer.of(trace.files(), workingFolder));
    LackFinder finder = new LackFinder(trace, project, folder);
    for (RunLog log : trial.logs()) {
      finder.addAll(log);
    }
    finder.addUnseen();
    this.outside = finder.outside();
    sort(finder.lacks());
  }

  /** Weaker signs count only where the program has failed and nothing surer explains it. */
  private void sort(List<Lack> all) throws IOException {
    boolean hasFailed = !trial.problems().isEmpty();
    for (Evidence evidence : Evidence.values()) {
      boolean counts =
          evidence == Evidence.ASKED_FOR
              || evidence == Evidence.IN_LACKING_FOLDER
              || (hasFailed && lacking.isEmpty());
      for (Lack lack : all) {
        if (lack.evidence() != evidence || isAccepted(lack)) {
          continue;
        }
        if (advice.isPrivate(lack)) {
          // The names of uploads and sessions are private too, so a listing gives none away.
          if (counts && !evidence.isByListing() && !lack.name().equals(".git")) {
            keptHome.add(lack.shown());
          }
        } else if (counts) {
          lacking.add(lack);
        } else if (evidence == Evidence.IN_LISTED_FOLDER) {
          unlisted.add(lack);
        }
      }
    }
  }

  private boolean isAccepted(Lack lack) {
    Warning warning = new Warning(WarningCode.MISSING_FILE.name(), lack.name(), 0, 0, "");
    return settings.get(Setting.ACCEPT).stream().anyMatch(accept -> accept.covers(warning));
  }

  public void print(Terminal terminal) throws IOException {
    trial.events().forEach(event -> terminal.note(Terminal.printable(event)));
    for (Lack lack : lacking.subList(0, Math.min(lacking.size(), MOST_LACKING))) {
      terminal.println(Terminal.printable(lack.shown() + " is lacking: " + advice.remedyFor(lack)));
    }
    if (lacking.size() > MOST_LACKING) {
      terminal.println((lacking.size() - MOST_LACKING) + " more are lacking; --write takes all");
    }
    terminal.flush();
    for (Lack lack : unlisted.subList(0, Math.min(unlisted.size(), MOST_NAMED))) {
      terminal.warn(
          lack.shown()
              + " is not packed, and the program lists its folder; if it is needed, "
              + advice.remedyFor(lack));
    }
    if (unlisted.size() > MOST_NAMED) {
      terminal.warn("the same holds for " + (unlisted.size() - MOST_NAMED) + " more");
    }
    if (!keptHome.isEmpty()) {
      terminal.warn(
          "the program looked for "
              + Units.some(keptHome, MOST_NAMED)
              + (keptHome.size() == 1
                  ? ", which is private and stays home; if it is needed, supply it"
                  : ", which are private and stay home; if one is needed, supply it")
              + " where the program runs");
    }
    if (!outside.isEmpty()) {
      terminal.warn(
          "the program uses paths outside the output, which another machine may not have: "
              + Units.some(outside, 3));
    }
    if (!trial.sawEverything()) {
      terminal.warn(
          "check may not know all that is lacking, since it watches only Node, and not under --permission");
    }
    if (!trial.problems().isEmpty() && lacking.isEmpty()) {
      printIgnored(terminal);
    }
  }

  /** Native code and the shell miss files unseen, and these are the likeliest ones. */
  private void printIgnored(Terminal terminal) {
    List<String> ignored =
        trace.reasons().keySet().stream().filter(name -> !trace.fileList().contains(name)).toList();
    if (!ignored.isEmpty()) {
      terminal.warn("--ignore left out what the trace needs: " + Units.some(ignored, MOST_NAMED));
    }
  }

  /** The items of {@code include} that add what is lacking. */
  public SortedSet<String> includeItems() throws IOException {
    SortedSet<String> items = new TreeSet<>();
    List<String> files = new ArrayList<>();
    for (Lack lack : lacking) {
      String item = advice.itemFor(lack).orElse(null);
      if (Glob.escape(lack.name()).equals(item)) {
        files.add(lack.name());
      } else if (item != null) {
        items.add(item);
      }
    }
    items.addAll(
        new IncludeItems(trace.files(), trace.base(), advice::isPrivateFile).covering(files));
    return items;
  }

  /** Why the check fails, in words. Empty if it passes. */
  public List<String> faults() {
    List<String> faults = new ArrayList<>(trial.problems());
    if (!lacking.isEmpty()) {
      faults.add(
          "the output lacks "
              + Units.count(lacking.size(), "file")
              + " that the program looked for"
              + (faults.isEmpty()
                  ? "; for one that it does without, add --accept "
                      + advice.quoted(WarningCode.MISSING_FILE + ":NAME")
                  : ""));
    }
    return faults;
  }
}
