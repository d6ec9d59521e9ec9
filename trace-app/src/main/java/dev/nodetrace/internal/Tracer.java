package dev.nodetrace.internal;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceException;
import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.RealPath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** One trace: from the entries and includes, over the walk, to the result. */
final class Tracer {
  private final Workspace workspace;
  private final Project project;
  private final Settings settings;
  private final Layout layout;

  Tracer(Workspace workspace, Project project, Settings settings) {
    this.workspace = workspace;
    this.project = project;
    this.settings = settings;
    this.layout = project.layout;
  }

  TraceResult trace(List<Path> entries) {
    checkTsconfig();
    Needs roots = new Needs(layout.base(), layout);
    Map<String, Path> given = new LinkedHashMap<>();
    for (Path entry : entries) {
      given.putIfAbsent(layout.relative(addEntry(entry, roots)), entry);
    }
    for (Glob glob : settings.walking().include()) {
      include(glob, roots);
    }
    Walk walk = new Walk(project, settings.walking());
    Map<String, Expansion> reached = walk.from(roots.edges);
    try {
      project.summaries.save();
    } catch (IOException fault) {
      roots.problem(
          "CACHE_NOT_WRITTEN",
          "cannot write to the cache folder " + settings.cacheDir() + ": " + fault,
          false);
    }
    // What one entry's files pass to a shared loader is not needed by another entry.
    Function<String, TraceResult> alone =
        entry -> workspace.trace(settings, List.of(Objects.requireNonNull(given.get(entry))));
    return new Outcome(
        layout,
        workspace.uncached,
        List.copyOf(given.keySet()),
        alone,
        new Graph(layout, roots, reached, walk::isIgnored));
  }

  private void checkTsconfig() {
    Path tsconfig = settings.resolving().tsconfig();
    if (tsconfig != null && !workspace.stat(tsconfig).isFile()) {
      throw new TraceException("cannot find the tsconfig " + tsconfig);
    }
  }

  private String addEntry(Path entry, Needs roots) {
    try {
      String file = locate(entry, roots);
      if (!layout.isInBase(file)) {
        throw new TraceException(
            "the entry "
                + entry
                + " lies outside the base "
                + layout.basePath()
                + "; use a base that holds it");
      }
      roots.add(file, Reason.Type.INITIAL, !FileTypes.isData(file), Certainty.CERTAIN, "");
      return file;
    } catch (IOException fault) {
      throw new TraceException(Faults.cannotRead(entry.toString(), fault), fault);
    } catch (UncheckedIOException fault) {
      throw new TraceException(String.valueOf(fault.getMessage()), fault);
    } catch (InvalidPathException impossible) {
      String encoding = Faults.encodingProblem(entry.toString(), layout.basePath());
      throw new TraceException(
          encoding != null ? encoding : "no file can be named " + entry, impossible);
    }
  }

  /** As {@code node ENTRY} does. */
  private String locate(Path entry, Needs roots) throws IOException {
    Path inBase = settings.base().resolve(entry.toString());
    boolean isElsewhere =
        !entry.isAbsolute() && entry.getFileSystem().equals(inBase.getFileSystem());
    for (Path path : isElsewhere ? List.of(inBase, entry.toAbsolutePath()) : List.of(inBase)) {
      List<ModuleLocator.Found> found =
          project.locator.locatePath(layout.name(path.normalize())).files();
      if (!found.isEmpty() && found.get(0).isRegular()) {
        roots.addOnTheWay(found.get(0).trail().links());
        roots.addOnTheWay(found.get(0).trail().packageFiles());
        return found.get(0).file();
      }
      RealPath real = workspace.realPaths.resolve(path.normalize());
      if (workspace.stat(real.path()).isFile()) {
        // Node refuses it for a broken package.json, which the trace will report.
        roots.addOnTheWay(real.links());
        return layout.name(real.path());
      }
    }
    String name = layout.name(inBase.normalize());
    String cause =
        workspace.stat(inBase).isDirectory()
            ? "the folder has no main file"
            : project.fileLinker.whyNoFile(name);
    throw new TraceException("cannot find the entry " + layout.relative(name) + "; " + cause);
  }

  private void include(Glob glob, Needs roots) {
    try {
      if (!project.fileLinker.addMatches(glob, layout.base(), Reason.Type.INITIAL, roots)) {
        roots.problem(
            "NO_MATCH",
            "include \"" + glob + "\" matches no file; for a folder, end it in /**",
            false);
      }
    } catch (IOException fault) {
      roots.fault(glob.toString(), fault);
    } catch (InvalidPathException impossible) {
      roots.reportsEncoding(impossible.getInput());
    }
  }
}
