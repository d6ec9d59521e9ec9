package dev.nodetrace.cli.internal.check;

import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.Locations;
import dev.nodetrace.internal.options.IgnoredGlob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What a recorded run loaded and a trace lacks. */
public final class MissingFiles {
  /**
   * A file or a folder that the deployed program would not find.
   *
   * @param reachedAs its name by the way the run took, links included
   * @param names what the trace lacks of it: the real file, and links on the way. The name of a
   *     folder ends in a slash.
   * @param isOnlyRead whether the run never loaded it as a module
   * @param isBehindMissing whether only files that are missing too have used it
   */
  public record MissingFile(
      String reachedAs,
      List<String> names,
      boolean isFolder,
      boolean isOnlyRead,
      boolean isBehindMissing) {
    private MissingFile and(MissingFile other) {
      return new MissingFile(
          reachedAs,
          names,
          isFolder,
          isOnlyRead && other.isOnlyRead,
          isBehindMissing && other.isBehindMissing);
    }
  }

  private static final Pattern PACKAGE_FILE = Pattern.compile("(^|/)(node_modules|\\.yarn)/");
  private static final Pattern HIDDEN = Pattern.compile("(^|/)\\.[^./]");

  private final TraceResult trace;
  private final List<IgnoredGlob> ignored;
  private final Locations locations;
  private final List<Load> starts = new ArrayList<>();
  private final Map<Path, List<Load>> loadsBy = new HashMap<>();

  public MissingFiles(TraceResult trace, RecordedRun run, List<IgnoredGlob> ignored) {
    this.trace = trace;
    this.ignored = ignored;
    this.locations = new Locations(trace);
    for (Load load : run.loads()) {
      if (isSearchForSettings(load)) {
        continue;
      }
      Path by = load.by();
      if (by != null) {
        loadsBy.computeIfAbsent(by, unused -> new ArrayList<>()).add(load);
      }
      // A tool from outside, such as npm, reads the project's settings for its own sake.
      if ((by == null && !load.isProbe())
          || (by != null && load.isModule() && !by.startsWith(trace.base()))) {
        starts.add(load);
      }
    }
  }

  /**
   * Whoever loaded it, unless it is ignored or lies only behind what is. A probe counts only behind
   * a traced file, since test runners and other tools look at much that the program never needs.
   */
  public List<MissingFile> all() throws IOException {
    Set<Path> reached = new HashSet<>();
    for (List<Load> loads : loadsBy.values()) {
      for (Load load : loads) {
        if (!load.isProbe()) {
          locations.real(load.path()).ifPresent(reached::add);
        }
      }
    }
    for (Load load : starts) {
      locations.real(load.path()).ifPresent(reached::add);
    }
    List<Load> first = new ArrayList<>(starts);
    // Code whose own loading went unseen, such as that of a file which the run made, still counts.
    loadsBy.forEach(
        (by, loads) -> {
          if (by.startsWith(trace.base()) && !reached.contains(by) && !isIgnored(by)) {
            first.addAll(loads);
          }
        });
    NavigableMap<String, MissingFile> missing = search(first, false);
    search(List.of(), true).forEach((name, file) -> missing.merge(name, file, MissingFile::and));
    return withoutImpliedFolders(missing);
  }

  /** What traced files loaded, and what that loaded in turn. */
  public List<MissingFile> behindTracedFiles() throws IOException {
    return withoutImpliedFolders(search(List.of(), true));
  }

  /** Each name once. Several files may lack the same link, and one file may lack several. */
  public static SortedSet<String> namesOf(List<MissingFile> missing) {
    SortedSet<String> names = new TreeSet<>();
    missing.forEach(file -> names.addAll(file.names()));
    return names;
  }

  private NavigableMap<String, MissingFile> search(List<Load> first, boolean countsProbes)
      throws IOException {
    Deque<Load> queue = new ArrayDeque<>(first);
    Set<Path> followed = new HashSet<>();
    for (String file : trace.fileList()) {
      follow(trace.base().resolve(file), followed, queue);
    }
    NavigableMap<String, MissingFile> missing = new TreeMap<>();
    while (!queue.isEmpty()) {
      Load load = queue.remove();
      if (load.isProbe() && !countsProbes) {
        continue;
      }
      boolean isFolder = load.kind() == Load.Kind.FOLDER;
      List<Path> way = new ArrayList<>(locations.links(load.path()));
      Path real = locations.real(load.path()).orElse(null);
      if (real == null
          || isIgnored(real)
          || isIgnored(load.path())
          || (isFolder && isAllIgnored(real))) {
        continue;
      }
      if (real.startsWith(trace.base())) {
        if (!load.isProbe()) {
          follow(real, followed, queue);
        }
        way.removeIf(link -> !link.startsWith(trace.base()));
        if (!isFolder) {
          way.add(real);
        }
      } else {
        // Only a module that the project itself loads is missed out there; /etc/hosts is not.
        Path by = load.by();
        boolean missed = load.isModule() && by != null && by.startsWith(trace.base());
        way = missed ? List.of(real) : List.of();
      }
      List<String> names = new ArrayList<>();
      way.stream()
          .map(this::nameOf)
          .filter(name -> !trace.fileList().contains(name))
          .forEach(names::add);
      if (isFolder
          && real.startsWith(trace.base())
          && !ListedNames.hasFolder(trace, nameOf(real))) {
        names.add(nameOf(real) + "/");
      }
      if (!names.isEmpty()) {
        boolean inside = load.path().startsWith(trace.base()) && real.startsWith(trace.base());
        String reachedAs = nameOf(inside ? load.path() : real);
        Path by = load.by();
        boolean isBehindMissing =
            by != null && by.startsWith(trace.base()) && !trace.fileList().contains(nameOf(by));
        missing.merge(
            reachedAs,
            new MissingFile(
                reachedAs, List.copyOf(names), isFolder, !load.isModule(), isBehindMissing),
            MissingFile::and);
      }
    }
    return missing;
  }

  /** A folder needs no line of its own if something below it is lacking too. */
  private static List<MissingFile> withoutImpliedFolders(
      NavigableMap<String, MissingFile> missing) {
    List<MissingFile> kept = new ArrayList<>();
    for (MissingFile file : missing.values()) {
      String below = file.reachedAs() + "/";
      String next = missing.ceilingKey(below);
      if (next == null || !next.startsWith(below)) {
        kept.add(file);
      }
    }
    return List.copyOf(kept);
  }

  /**
   * Packages look for hidden names such as .git and .editorconfig to find the project and its
   * settings. If one then reads the file, that read counts.
   */
  private boolean isSearchForSettings(Load load) {
    Path by = load.by();
    if (!load.isProbe() || by == null) {
      return false;
    }
    String name = nameOf(load.path());
    return PACKAGE_FILE.matcher(nameOf(by)).find()
        && !PACKAGE_FILE.matcher(name).find()
        && HIDDEN.matcher(name).find();
  }

  /** Whether a glob such as {@code uploads/**} covers whatever is in a folder. */
  private boolean isAllIgnored(Path folder) {
    String anyFile = nameOf(folder) + "/*";
    return ignored.stream().anyMatch(glob -> glob.test(anyFile));
  }

  private void follow(Path file, Set<Path> followed, Deque<Load> queue) {
    if (followed.add(file)) {
      queue.addAll(loadsBy.getOrDefault(file, List.of()));
    }
  }

  private boolean isIgnored(Path path) {
    String name = nameOf(path);
    return ignored.stream().anyMatch(glob -> glob.test(name));
  }

  private String nameOf(Path path) {
    return ListedNames.of(trace, path);
  }
}
