package dev.nodetrace.internal.result;

import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.files.Secrets;
import dev.nodetrace.internal.graph.FileFacts;
import dev.nodetrace.internal.project.Standing.Content;
import dev.nodetrace.internal.project.Withheld;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Tells what stays home. Each file or folder is named once, and a file's local files together. */
final class WithheldWarnings {
  private final ProjectPaths paths;
  private final Warnings warnings;
  private final Predicate<String> isCovered;
  private final FileFacts written;

  WithheldWarnings(
      ProjectPaths paths, Warnings warnings, Predicate<String> isCovered, FileFacts written) {
    this.paths = paths;
    this.warnings = warnings;
    this.isCovered = isCovered;
    this.written = written;
  }

  void addAll(List<Withheld> all) {
    Map<String, Withheld> byName = new LinkedHashMap<>();
    NavigableSet<String> neverOffered = new TreeSet<>();
    for (Withheld file : all) {
      if (!isCovered.test(file.edge().target())) {
        byName.merge(
            nameOf(file),
            file,
            (first, later) -> isWarning(first) || !isWarning(later) ? first : later);
        neverOffered.addAll(
            file.standing().content() == Content.ORDINARY
                ? List.of()
                : List.of(file.edge().target()));
      }
    }
    Map<List<Object>, List<Withheld>> groups = new LinkedHashMap<>();
    byName.forEach(
        (name, file) -> {
          if (file.standing().content() == Content.SECRET) {
            add(
                file,
                WarningCode.SECRET_WITHHELD,
                Secrets.withheld(paths.relative(name), file.standing().isIgnored()));
          } else {
            warnings.withheld.add(paths.relative(name));
            boolean isOffered =
                file.standing().content() == Content.ORDINARY
                    && neverOffered.subSet(name, name + Character.MAX_VALUE).isEmpty();
            groups
                .computeIfAbsent(
                    List.of(file.user(), isWarning(file), isWarning(file) && isOffered),
                    unused -> new ArrayList<>())
                .add(file);
          }
        });
    groups.forEach(
        (key, files) ->
            add(files.get(0), WarningCode.LOCAL_FILE, messageFor(files, key.get(2).equals(true))));
  }

  /** What the program writes itself need not be there, unless it is read with no test. */
  private boolean isWarning(Withheld file) {
    return file.mayBeNeeded()
        && (file.edge().certainty().isNeeded() || !written.writes(file.edge().target()));
  }

  /** The file, or with a final slash the folder, that a message names. */
  private static String nameOf(Withheld file) {
    String target = file.edge().target();
    return file.edge().naming().isExact()
            || file.standing().content() == Content.SECRET
            || file.place().equals(target)
        ? target
        : file.place() + "/";
  }

  private String messageFor(List<Withheld> files, boolean isOffered) {
    List<String> names = files.stream().map(file -> paths.relative(nameOf(file))).sorted().toList();
    boolean isOne = names.size() == 1;
    String fact =
        Warnings.some(names)
            + (isOne ? " stays home, since " : " stay home, since ")
            + (files.stream().allMatch(file -> file.standing().isIgnored())
                ? "git ignores " + (isOne ? "it" : "them")
                : (isOne ? "it seems" : "they seem") + " to be your own");
    if (!isWarning(files.get(0))) {
      return fact;
    }
    String user = files.get(0).user();
    if (!isOffered) {
      return fact
          + ", but the program may use "
          + (isOne ? "it" : "them")
          + ". If it starts without, "
          + warnings.acceptance(WarningCode.LOCAL_FILE, user);
    }
    List<String> globs =
        names.stream().map(name -> Glob.escape(name) + (name.endsWith("/") ? "**" : "")).toList();
    return fact
        + ". If the program needs "
        + (isOne ? "it" : "them")
        + " from the start, "
        + warnings.offer(globs, WarningCode.LOCAL_FILE, user);
  }

  private void add(Withheld file, WarningCode code, String message) {
    warnings.add(
        file.user(),
        new Problem(code, message, false, file.edge().line(), file.edge().column()),
        !isWarning(file));
  }
}
