package dev.nodetrace.internal.walk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.Edge.Naming;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.link.FileLinker;
import dev.nodetrace.internal.project.Checkout;
import dev.nodetrace.internal.project.Standing;
import dev.nodetrace.internal.start.Launch;
import dev.nodetrace.internal.start.Named;
import dev.nodetrace.internal.start.StartStep;
import dev.nodetrace.internal.start.Tool;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what the start commands need besides their entries. */
final class StartRoots {
  private final FileTree files;
  private final ProjectPaths paths;
  private final FileLinker fileLinker;
  private final FileProcessor processor;
  private final Checkout checkout;

  @Inject
  StartRoots(
      FileTree files,
      ProjectPaths paths,
      FileLinker fileLinker,
      FileProcessor processor,
      Checkout checkout) {
    this.files = files;
    this.paths = paths;
    this.fileLinker = fileLinker;
    this.processor = processor;
    this.checkout = checkout;
  }

  void addTo(DependencyCollector roots, Launch launch) {
    DependencyCollector found = new DependencyCollector(paths.base(), paths);
    try {
      for (Tool wrapper : launch.wrappers) {
        addFile(wrapper.file(), Certainty.CERTAIN, found);
        addCommand(wrapper.link(), found);
      }
      for (StartStep step : launch.steps) {
        addCommand(step.tool() == null ? null : step.tool().link(), found);
        if (!step.code().isEmpty()) {
          addCode(step, found);
        }
      }
      found.mark(0, Naming.EXACT);
      roots.edges.addAll(found.edges);
      for (Named each : launch.allNamed()) {
        add(each, roots);
      }
    } catch (IOException fault) {
      roots.fault("what the start command names", fault);
    }
    roots.problems.addAll(found.problems);
  }

  /** The files and folders that the commands name exactly, and that are there. */
  List<String> pathsOf(Launch launch) throws IOException {
    Set<String> found = new LinkedHashSet<>();
    for (Named named : launch.allNamed()) {
      try {
        String path = named.use() == Named.Use.PLACE ? null : pathOf(named);
        if (path != null && !Holes.in(path) && files.stat(paths.path(path)).exists()) {
          found.add(path);
        }
      } catch (InvalidPathException noPath) {
        // The word names no file.
      }
    }
    return List.copyOf(found);
  }

  /** An output without links writes a command anew, so its way to the package need not stay. */
  private void addCommand(@Nullable Path link, DependencyCollector found) throws IOException {
    int first = found.edges.size();
    addFile(link, Certainty.POSSIBLE, found);
    found.edges.subList(first, found.edges.size()).replaceAll(Edge::byName);
  }

  private void addFile(@Nullable Path file, Certainty certainty, DependencyCollector found)
      throws IOException {
    if (file != null) {
      fileLinker.add(paths.name(file), Reason.Type.INITIAL, true, certainty, found);
    }
  }

  /**
   * The scripts that the code of {@code node -e} certainly loads. They take the place of an entry.
   */
  List<Path> loadedBy(StartStep step) {
    List<String> loaded = new ArrayList<>();
    for (Edge edge : analyse(step).edges()) {
      if (edge.type() == Reason.Type.DEPENDENCY && edge.follow() && paths.isInBase(edge.target())) {
        loaded.add(edge.target());
      }
    }
    if (loaded.stream().anyMatch(checkout::owns)) {
      loaded.removeIf(file -> !checkout.owns(file));
    }
    return loaded.stream().map(paths::path).toList();
  }

  private FileDependencies analyse(StartStep step) {
    return processor.processCode(paths.name(step.entry()) + ".js", step.code().getBytes(UTF_8));
  }

  /** That code is no file, so it gets no bound, and each of its blind spots is a warning. */
  private void addCode(StartStep step, DependencyCollector found) {
    FileDependencies needs = analyse(step);
    found.edges.addAll(needs.edges());
    String place = "in the code of node -e, ";
    for (Problem problem : needs.problems()) {
      found.problem(problem.code(), place + problem.message(), problem.expected());
    }
    for (BlindSpot spot : needs.facts().blindSpots()) {
      found.problem(
          WarningCode.START_COMMAND,
          place + spot.message(),
          spot.isExpected() && !spot.action().isModule());
    }
  }

  private void add(Named named, DependencyCollector roots) throws IOException {
    DependencyCollector found = new DependencyCollector(paths.base(), paths);
    try {
      String path = pathOf(named);
      if (path == null) {
        return;
      }
      if (named.use() == Named.Use.PLACE) {
        addPlace(path, found);
      } else if (Holes.in(path) || path.contains("*")) {
        addMatches(path, found);
      } else {
        addExact(path, named.use(), found);
      }
    } catch (InvalidPathException noPath) {
      // The word names no file.
    }
    roots.edges.addAll(found.edges);
    roots.problems.addAll(found.problems);
  }

  /** The path in the project that a word means. Null if there is none, or it holds the project. */
  private @Nullable String pathOf(Named named) {
    String word = named.word();
    if (word.isEmpty()
        || word.contains("\0")
        || Holes.in(named.folder())
        || Holes.first(word) == 0) {
      return null;
    }
    String folder = paths.name(paths.basePath().resolve(named.folder()));
    String path = PosixPaths.withoutFinalSlash(PosixPaths.resolve(folder, paths.fromTyped(word)));
    boolean isNamed =
        paths.isInBase(path)
            && !PosixPaths.isWithin(/* path= */ folder, /* folder= */ path)
            && !path.endsWith("/node_modules")
            && !(paths.isWholeMachine()
                && word.startsWith("/")
                && !PosixPaths.isWithin(path, folder));
    return isNamed ? path : null;
  }

  private void addPlace(String path, DependencyCollector found) throws IOException {
    String folder = Holes.in(path) ? Holes.folderOf(path) : path;
    if (!files.stat(paths.path(folder)).isDirectory()) {
      folder = PosixPaths.dirname(folder);
    }
    if (!folder.equals(paths.base()) && files.stat(paths.path(folder)).isDirectory()) {
      fileLinker.addFolder(folder, found);
      found.mark(0, Naming.EXACT);
    }
  }

  /** A word that is nothing but wildcards, such as the "*" of an origin, is seldom a path. */
  private void addMatches(String path, DependencyCollector found) throws IOException {
    String pattern = Holes.show(paths.relative(path));
    if (pattern.matches("[*/]*")) {
      return;
    }
    try {
      fileLinker.addMatches(Glob.of(pattern), paths.base(), Reason.Type.INITIAL, found);
    } catch (IllegalArgumentException noGlob) {
      // The word is a pattern of another kind.
    }
    found.edges.removeIf(
        edge ->
            PackagePaths.isInstalled(edge.target(), paths.base())
                && !pattern.contains("node_modules/"));
    found.mark(0, Naming.AMONG_OTHERS);
  }

  private void addExact(String path, Named.Use use, DependencyCollector found) throws IOException {
    FileStat stat = files.stat(paths.path(path));
    String glob = Glob.escape(paths.relative(paths.name(paths.path(path))));
    if (stat.isDirectory()) {
      fileLinker.addFolder(path, found);
      found.mark(0, Naming.EXACT);
      int first = found.edges.size();
      fileLinker.addMatches(Glob.of(glob + "/**"), paths.base(), Reason.Type.INITIAL, found);
      found.mark(first, Naming.AMONG_OTHERS);
    } else if (stat.isFile()) {
      fileLinker.addMatches(Glob.of(glob), paths.base(), Reason.Type.INITIAL, found);
      // An ignored file of variables is as private as an ignored .env, whatever its name.
      boolean isPrivate =
          use == Named.Use.VARIABLES
              && checkout.owns(path)
              && checkout.of(path, Set.of()).content() == Standing.Content.ORDINARY;
      found.mark(0, isPrivate ? Naming.AMONG_OTHERS : Naming.EXACT);
    }
  }
}
