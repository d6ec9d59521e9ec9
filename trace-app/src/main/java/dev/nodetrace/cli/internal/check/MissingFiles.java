package dev.nodetrace.cli.internal.check;

import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.Locations;
import dev.nodetrace.fs.Glob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What a recorded run loaded and a trace lacks. */
public final class MissingFiles {
  /**
   * A file that the deployed program would not find.
   *
   * @param reachedAs its name by the way the run took, links included
   * @param names what the trace lacks of it: the real file, and links on the way
   */
  public record MissingFile(String reachedAs, List<String> names) {}

  private final TraceResult trace;
  private final List<Glob> ignored;
  private final Locations locations;
  private final List<RecordedRun.Load> starts = new ArrayList<>();
  private final Map<Path, List<RecordedRun.Load>> loadsBy = new HashMap<>();

  public MissingFiles(TraceResult trace, List<RecordedRun.Load> loads, List<Glob> ignored) {
    this.trace = trace;
    this.ignored = ignored;
    this.locations = new Locations(trace);
    for (RecordedRun.Load load : loads) {
      Path by = load.by();
      if (by != null) {
        loadsBy.computeIfAbsent(by, unused -> new ArrayList<>()).add(load);
      }
      // A tool from outside, such as npm, reads the project's settings for its own sake.
      if (by == null || (load.isModule() && !by.startsWith(trace.base()))) {
        starts.add(load);
      }
    }
  }

  /** Whoever loaded it, unless it is ignored or lies only behind what is. */
  public List<MissingFile> all() throws IOException {
    Set<Path> reached = new HashSet<>();
    for (List<RecordedRun.Load> loads : loadsBy.values()) {
      for (RecordedRun.Load load : loads) {
        locations.real(load.path()).ifPresent(reached::add);
      }
    }
    for (RecordedRun.Load load : starts) {
      locations.real(load.path()).ifPresent(reached::add);
    }
    List<RecordedRun.Load> first = new ArrayList<>(starts);
    // Code whose own loading went unseen, such as that of a file which the run made, still counts.
    loadsBy.forEach(
        (by, loads) -> {
          if (by.startsWith(trace.base()) && !reached.contains(by) && !isIgnored(by)) {
            first.addAll(loads);
          }
        });
    return search(first);
  }

  /** What traced files loaded, and what that loaded in turn. */
  public List<MissingFile> behindTracedFiles() throws IOException {
    return search(List.of());
  }

  private List<MissingFile> search(List<RecordedRun.Load> first) throws IOException {
    Deque<RecordedRun.Load> queue = new ArrayDeque<>(first);
    Set<Path> followed = new HashSet<>();
    for (String file : trace.fileList()) {
      follow(trace.base().resolve(file), followed, queue);
    }
    Map<String, MissingFile> missing = new TreeMap<>();
    while (!queue.isEmpty()) {
      RecordedRun.Load load = queue.remove();
      List<Path> way = new ArrayList<>(locations.links(load.path()));
      Path real = locations.real(load.path()).orElse(null);
      if (real == null || isIgnored(real) || isIgnored(load.path())) {
        continue;
      }
      if (real.startsWith(trace.base())) {
        follow(real, followed, queue);
        way.removeIf(link -> !link.startsWith(trace.base()));
        way.add(real);
      } else {
        // Only a module that the project itself loads is missed out there; /etc/hosts is not.
        Path by = load.by();
        boolean missed = load.isModule() && by != null && by.startsWith(trace.base());
        way = missed ? List.of(real) : List.of();
      }
      List<String> names =
          way.stream().map(this::nameOf).filter(name -> !trace.fileList().contains(name)).toList();
      if (!names.isEmpty()) {
        boolean inside = load.path().startsWith(trace.base()) && real.startsWith(trace.base());
        String reachedAs = nameOf(inside ? load.path() : real);
        missing.put(reachedAs, new MissingFile(reachedAs, names));
      }
    }
    return List.copyOf(missing.values());
  }

  private void follow(Path file, Set<Path> followed, Deque<RecordedRun.Load> queue) {
    if (followed.add(file)) {
      queue.addAll(loadsBy.getOrDefault(file, List.of()));
    }
  }

  private boolean isIgnored(Path path) {
    String name = nameOf(path);
    return ignored.stream().anyMatch(glob -> glob.matches(name));
  }

  private String nameOf(Path path) {
    return ListedNames.of(trace, path);
  }
}
