package dev.nodetrace.internal.walk;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceException;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.FileView;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.Edge.Naming;
import dev.nodetrace.internal.link.FileLinker;
import dev.nodetrace.internal.link.ModuleLinker;
import dev.nodetrace.internal.options.IgnoredGlob;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.pnp.PnpProjects;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.start.StartStep;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the files that a walk starts from: the entries, and what the user or the start command
 * names.
 */
final class Roots {
  private final FileView files;
  private final ProjectPaths paths;
  private final ModuleLocator locator;
  private final FileLinker fileLinker;
  private final ModuleLinker moduleLinker;
  private final StartRoots startRoots;
  private final PnpProjects pnp;

  @Inject
  Roots(
      FileView files,
      ProjectPaths paths,
      ModuleLocator locator,
      FileLinker fileLinker,
      ModuleLinker moduleLinker,
      StartRoots startRoots,
      PnpProjects pnp) {
    this.files = files;
    this.paths = paths;
    this.locator = locator;
    this.fileLinker = fileLinker;
    this.moduleLinker = moduleLinker;
    this.startRoots = startRoots;
    this.pnp = pnp;
  }

  /** The edges to each entry, by its absolute name. */
  Map<String, List<Edge>> ofEntries(Program program) {
    Map<String, List<Edge>> byEntry = new LinkedHashMap<>();
    for (Path entry : program.entries()) {
      DependencyCollector own = new DependencyCollector(paths.base(), paths);
      String file = addEntry(entry, program.settings().get(Setting.BASE), own);
      own.mark(0, Naming.BY_USER);
      if (isOnlyStartedByName(entry, program)) {
        // An output without links may then put the command's package wherever its name finds it.
        own.edges.replaceAll(edge -> edge.type() == Reason.Type.RESOLVE ? edge.byName() : edge);
      }
      refuseIgnored(paths.relative(file), program.settings());
      byEntry.computeIfAbsent(file, unused -> new ArrayList<>()).addAll(own.edges);
    }
    return byEntry;
  }

  private static boolean isOnlyStartedByName(Path entry, Program program) {
    List<StartStep> steps =
        program.started().launch().steps.stream()
            .filter(step -> step.entry().equals(entry))
            .toList();
    return !steps.isEmpty()
        && steps.stream().allMatch(step -> step.tool() != null && step.tool().link() != null);
  }

  /** What every entry needs besides itself. */
  DependencyCollector shared(Program program) {
    TraceSettings settings = program.settings();
    DependencyCollector roots = new DependencyCollector(paths.base(), paths);
    for (Path file : pnp.runtime()) {
      roots.add(paths.name(file), Reason.Type.RESOLVE, false, Certainty.CERTAIN, "");
    }
    settings.get(Setting.INCLUDE).forEach(glob -> include(glob, roots));
    for (Glob glob : settings.get(Setting.ASSET)) {
      int first = roots.edges.size();
      include(glob, roots);
      roots.edges.subList(first, roots.edges.size()).replaceAll(Edge::unfollowed);
    }
    settings.get(Setting.PRELOAD).forEach(specifier -> preload(specifier, program, roots));
    roots.mark(0, Naming.BY_USER);
    startRoots.addTo(roots, program.started().launch());
    return roots;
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

  /**
   * The flag does not say whether Node will import or require the module, so both answers are
   * traced.
   */
  private void preload(String specifier, Program program, DependencyCollector roots) {
    Set<String> folders = new LinkedHashSet<>();
    for (StartStep step : program.started().launch().steps) {
      if (step.flags().stream().anyMatch(flag -> flag.endsWith("=" + specifier))) {
        folders.add(paths.name(step.folder()));
      }
    }
    String name = PosixPaths.fromUrl(paths.fromTyped(specifier));
    try {
      boolean isKnown = true;
      for (String folder : folders.isEmpty() ? Set.of(paths.cwd()) : folders) {
        isKnown &= moduleLinker.linkPreload(name, folder, roots);
      }
      if (!isKnown) {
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
