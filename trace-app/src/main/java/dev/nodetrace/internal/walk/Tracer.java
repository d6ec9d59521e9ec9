package dev.nodetrace.internal.walk;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceException;
import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.internal.advice.ProblemReview;
import dev.nodetrace.internal.advice.ProjectSurvey;
import dev.nodetrace.internal.conventions.Conventions;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.FileView;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.link.FileLinker;
import dev.nodetrace.internal.link.ModuleLinker;
import dev.nodetrace.internal.options.IgnoredGlob;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.pnp.PnpProjects;
import dev.nodetrace.internal.pnp.StoredNames;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.result.DefaultTraceResult;
import dev.nodetrace.internal.result.EntryView;
import dev.nodetrace.internal.result.ResultBuilder;
import dev.nodetrace.internal.summary.SummaryProvider;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Runs a trace: finds the entries and the included files, walks from them, and builds the result.
 */
public final class Tracer {
  private final FileView files;
  private final ProjectPaths paths;
  private final DependencyCache cache;
  private final ModuleLocator locator;
  private final FileLinker fileLinker;
  private final ModuleLinker moduleLinker;
  private final SummaryProvider summaries;
  private final ProjectSurvey survey;
  private final Conventions conventions;
  private final StartFolders startFolders;
  private final PnpProjects pnp;
  private final StoredNames names;

  @Inject
  Tracer(
      FileView files,
      ProjectPaths paths,
      DependencyCache cache,
      ModuleLocator locator,
      FileLinker fileLinker,
      ModuleLinker moduleLinker,
      SummaryProvider summaries,
      ProjectSurvey survey,
      Conventions conventions,
      StartFolders startFolders,
      PnpProjects pnp,
      StoredNames names) {
    this.conventions = conventions;
    this.startFolders = startFolders;
    this.files = files;
    this.paths = paths;
    this.cache = cache;
    this.locator = locator;
    this.fileLinker = fileLinker;
    this.moduleLinker = moduleLinker;
    this.summaries = summaries;
    this.survey = survey;
    this.pnp = pnp;
    this.names = names;
  }

  /**
   * Traces the entries.
   *
   * @param again traces them with other settings. It is called if the program turns out to change
   *     how Node resolves, which affects the files that were already linked.
   */
  public TraceResult trace(
      TraceSettings given, List<Path> entries, Function<TraceSettings, TraceResult> again) {
    TraceSettings settings = ProgramSettings.withEnvironment(given, paths);
    if (linksOtherwise(settings, given)) {
      return again.apply(settings);
    }
    checkTsconfig(settings);
    Map<String, List<Edge>> rootsByEntry = new LinkedHashMap<>();
    DependencyCollector roots = new DependencyCollector(paths.base(), paths);
    for (Path entry : entries) {
      DependencyCollector own = new DependencyCollector(paths.base(), paths);
      String file = addEntry(entry, settings.get(Setting.BASE), own);
      refuseIgnored(paths.relative(file), settings);
      rootsByEntry.putIfAbsent(paths.relative(file), own.edges);
      roots.edges.addAll(own.edges);
    }
    TraceSettings started = startFolders.addTo(settings, rootsByEntry.keySet());
    if (linksOtherwise(started, settings)) {
      return again.apply(started);
    }
    int entryEdges = roots.edges.size();
    for (Path file : pnp.runtime()) {
      roots.add(paths.name(file), Reason.Type.RESOLVE, false, Certainty.CERTAIN, "");
    }
    for (Glob glob : settings.get(Setting.INCLUDE)) {
      include(glob, roots);
    }
    for (String specifier : settings.get(Setting.PRELOAD)) {
      preload(specifier, roots);
    }
    for (List<Edge> own : rootsByEntry.values()) {
      own.addAll(roots.edges.subList(entryEdges, roots.edges.size()));
    }
    TraceSettings wider;
    try (WorkerPool workers = new WorkerPool(settings.get(Setting.CONCURRENCY))) {
      Walk walk = new Walk(cache, conventions, paths, workers, settings);
      Map<String, FileDependencies> reached = walk.from(roots.edges, file -> true);
      wider = ProgramSettings.withEffects(settings, reached, paths);
      if (!linksOtherwise(wider, settings)) {
        Map<String, EntryView> views =
            views(rootsByEntry, reached, walk.loaders(), workers, settings);
        saveSummaries(settings, roots);
        ProblemReview review = new ProblemReview(survey, roots.edges, reached, walk::isIgnored);
        ResultBuilder built =
            new ResultBuilder(paths, names, roots, reached, walk::isIgnored, review);
        built.accept(settings.get(Setting.ACCEPT));
        walk.idleIgnores().forEach(built::noteIdleIgnore);
        return new DefaultTraceResult(paths, files.uncached(), views, reached, built, settings);
      }
    }
    return again.apply(wider);
  }

  private static void refuseIgnored(String entry, TraceSettings settings) {
    for (Predicate<String> ignore : settings.get(Setting.IGNORE)) {
      if (ignore.test(entry)) {
        throw new TraceException(
            "the entry "
                + entry
                + " is ignored"
                + (ignore instanceof IgnoredGlob ? " by \"" + ignore + "\"" : "")
                + "; narrow what is ignored, or leave the entry out");
      }
    }
  }

  private static boolean linksOtherwise(TraceSettings one, TraceSettings other) {
    return !one.upTo(Setting.Stage.LINKING).key().equals(other.upTo(Setting.Stage.LINKING).key());
  }

  /**
   * The flag does not say whether Node will import or require the module, so both answers are
   * traced.
   */
  private void preload(String specifier, DependencyCollector roots) {
    try {
      if (!moduleLinker.linkPreload(PosixPaths.fromUrl(specifier), roots)) {
        roots.problem(
            WarningCode.UNRESOLVED_MODULE,
            "cannot find the preloaded module \""
                + specifier
                + "\"; install it, or start a file's name with ./",
            false);
      }
    } catch (IOException fault) {
      roots.fault(specifier, fault);
    } catch (InvalidPathException impossible) {
      throw new TraceException("no file can be named " + specifier, impossible);
    }
  }

  /**
   * Works out now where an entry alone needs less than all together, so that the result never has
   * to read a file.
   */
  private Map<String, EntryView> views(
      Map<String, List<Edge>> rootsByEntry,
      Map<String, FileDependencies> together,
      Set<String> loaders,
      WorkerPool workers,
      TraceSettings settings) {
    BitSet needOwnWalk = new BitSet();
    if (rootsByEntry.size() > 1 && settings.get(Setting.DEPTH) < Integer.MAX_VALUE) {
      // A file can be within the depth limit from one entry and beyond it from another.
      needOwnWalk.set(0, rootsByEntry.size());
    } else if (rootsByEntry.size() > 1) {
      needOwnWalk =
          SharedLoaders.entriesAmong(List.copyOf(rootsByEntry.values()), together, loaders);
    }
    TraceSettings quiet = settings.with(Setting.PROGRESS, Optional.empty());
    Map<String, EntryView> views = new LinkedHashMap<>();
    for (Map.Entry<String, List<Edge>> entry : rootsByEntry.entrySet()) {
      Map<String, FileDependencies> differences = new HashMap<>();
      if (needOwnWalk.get(views.size())) {
        new Walk(cache, conventions, paths, workers, quiet)
            .from(entry.getValue(), loaders::contains)
            .forEach(
                (file, alone) -> {
                  if (!alone.isSameAs(together.get(file))) {
                    differences.put(file, alone);
                  }
                });
      }
      views.put(entry.getKey(), new EntryView(entry.getValue(), differences));
    }
    return views;
  }

  private void saveSummaries(TraceSettings settings, DependencyCollector roots) {
    try {
      summaries.save();
    } catch (IOException fault) {
      roots.problem(
          WarningCode.CACHE_NOT_WRITTEN,
          "cannot write to the cache folder "
              + settings.get(Setting.CACHE_DIR).orElseThrow()
              + ": "
              + IoMessages.reason(fault),
          false);
    }
  }

  private void checkTsconfig(TraceSettings settings) {
    Path tsconfig = settings.get(Setting.TSCONFIG).orElse(null);
    if (tsconfig != null && !files.stat(tsconfig).isFile()) {
      throw new TraceException("cannot find the tsconfig " + tsconfig);
    }
  }

  private String addEntry(Path entry, Path base, DependencyCollector roots) {
    try {
      String file = locate(entry, base, roots);
      if (!paths.isInBase(file)) {
        throw new TraceException(
            "the entry "
                + entry
                + " lies outside the base "
                + paths.basePath()
                + "; use a base that holds it");
      }
      roots.add(file, Reason.Type.INITIAL, !FileTypes.isData(file), Certainty.CERTAIN, "");
      return file;
    } catch (IOException fault) {
      throw new TraceException(IoMessages.cannotRead(entry.toString(), fault), fault);
    } catch (UncheckedIOException fault) {
      throw new TraceException(String.valueOf(fault.getMessage()), fault);
    } catch (InvalidPathException impossible) {
      String encoding = IoMessages.encodingProblem(entry.toString(), paths.basePath());
      throw new TraceException(
          encoding != null ? encoding : "no file can be named " + entry, impossible);
    }
  }

  /** Finds the file that {@code node ENTRY} would start. */
  private String locate(Path entry, Path base, DependencyCollector roots) throws IOException {
    Path inBase = base.resolve(entry.toString());
    boolean isElsewhere =
        !entry.isAbsolute() && entry.getFileSystem().equals(inBase.getFileSystem());
    for (Path path : isElsewhere ? List.of(inBase, entry.toAbsolutePath()) : List.of(inBase)) {
      List<ModuleLocator.Candidate> found =
          locator.locatePath(paths.name(path.normalize())).files();
      if (!found.isEmpty() && found.get(0).isRegular()) {
        roots.addPassedFiles(found.get(0).trail().links());
        roots.addPassedFiles(found.get(0).trail().packageFiles());
        return found.get(0).file();
      }
      RealPath real = files.realPath(path.normalize());
      if (files.stat(real.path()).isFile()) {
        // The file is there, but a broken package.json stops Node. The walk reports that.
        roots.addPassedFiles(real.links());
        return paths.name(real.path());
      }
    }
    String name = paths.name(inBase.normalize());
    String cause =
        files.stat(inBase).isDirectory()
            ? "the folder has no main file"
            : fileLinker.whyNoFile(name);
    if (!entry.getFileSystem().equals(base.getFileSystem())) {
      cause = "it is in another file system than the base, so give a base in that one";
    }
    String shown =
        paths.isInBase(name) && !name.equals(paths.base())
            ? paths.relative(name)
            : entry.toString();
    throw new TraceException("cannot find the entry " + shown + "; " + cause);
  }

  /**
   * Adds the folder that an item such as "uploads/" names, also if it is not there yet. False for
   * any other item.
   */
  private boolean includeFolder(String item, DependencyCollector roots) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < item.length(); i++) {
      if ("*?{".indexOf(item.charAt(i)) >= 0) {
        return false;
      }
      name.append(item.charAt(item.charAt(i) == '\\' ? ++i : i));
    }
    if (!item.endsWith("/")) {
      return false;
    }
    RealPath real = files.realPath(paths.path(PosixPaths.resolve(paths.base(), name.toString())));
    String folder = paths.name(real.path());
    FileStat stat = files.stat(real.path());
    if (!paths.isInBase(folder)
        || folder.equals(paths.base())
        || (stat.exists() && !stat.isDirectory())) {
      return false;
    }
    roots.addPassedFiles(real.links());
    roots.addFolder(folder);
    return true;
  }

  private void include(Glob glob, DependencyCollector roots) {
    try {
      if (!includeFolder(glob.toString(), roots)
          && !fileLinker.addMatches(glob, paths.base(), Reason.Type.INITIAL, roots)) {
        roots.problem(
            WarningCode.NO_MATCH,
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
