package dev.nodetrace.cli.internal.output;

import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.OwnOutput;
import dev.nodetrace.internal.guesses.LocalGuesses;
import dev.nodetrace.internal.guesses.NameGuesses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** The one line of a summary that names what is not packed. */
final class LeftAtHome {
  private static final int MOST_NAMED = 12;

  private LeftAtHome() {}

  /**
   * Names what was withheld, and for a single output what else lies at the top of the project,
   * since only the user knows whether that is the program's input.
   *
   * @param shown the warnings that the user has just seen, whose files are not named again
   */
  static Optional<String> lineFor(
      List<TraceResult> traces, boolean isOneOutput, Path currentFolder, List<Warning> shown)
      throws IOException {
    SortedSet<String> withheld = new TreeSet<>();
    for (TraceResult trace : traces) {
      withheld.addAll(TraceDetails.withImports(trace).withheld());
    }
    List<String> others =
        isOneOutput && traces.size() == 1
            ? unpacked(traces.get(0), currentFolder, withheld)
            : new ArrayList<>();
    withheld.removeIf(name -> name.equals(".git/") || isNamedIn(shown, name));
    others.removeIf(name -> isNamedIn(shown, name));
    List<String> parts = new ArrayList<>();
    if (!others.isEmpty()) {
      parts.add(Units.some(others, MOST_NAMED) + " (--include adds the program's input)");
    }
    if (!withheld.isEmpty()) {
      List<String> names = new ArrayList<>(withheld);
      names.sort(
          Comparator.comparing(name -> LocalGuesses.isOfTool(name.toLowerCase(Locale.ROOT))));
      parts.add(Units.some(names, MOST_NAMED) + " (withheld as private)");
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of("Not packed: " + String.join("; ", parts));
  }

  private static boolean isNamedIn(List<Warning> warnings, String name) {
    return warnings.stream()
        .map(warning -> " " + warning.message().replace(',', ' '))
        .anyMatch(message -> message.contains(" " + name + " "));
  }

  /** What could be input comes first, and the files of tools last. */
  private static List<String> unpacked(
      TraceResult trace, Path currentFolder, SortedSet<String> withheld) throws IOException {
    Path here = currentFolder.toRealPath();
    Path project = here.startsWith(trace.base()) ? here : trace.base();
    FileTree disk = new DiskFileTree();
    List<String> left = new ArrayList<>();
    for (String name : disk.readDir(project)) {
      Path path = project.resolve(name);
      String listed = ListedNames.of(trace, path);
      FileStat stat = disk.stat(path);
      String slash = stat.isDirectory() ? "/" : "";
      if (!trace.fileList().contains(listed)
          && !ListedNames.hasFolder(trace, listed)
          && !withheld.contains(listed + slash)
          && !name.equals(".git")
          && !name.equals("node_modules")
          && !(Files.isReadable(path) && OwnOutput.isAt(disk, path, stat))) {
        left.add(name + slash);
      }
    }
    left.sort(Comparator.comparing(LeftAtHome::isOfTools));
    return left;
  }

  private static boolean isOfTools(String name) {
    return name.startsWith(".")
        || NameGuesses.isOfPackageManager(name)
        || NameGuesses.isAboutProject(name);
  }
}
