package dev.nodetrace.internal.link;

import dev.nodetrace.analyzer.internal.api.NodeFlag;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Wildcards;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.resolve.CachedPackages;
import dev.nodetrace.internal.resolve.Externals;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.internal.start.Launch;
import dev.nodetrace.internal.start.Named;
import dev.nodetrace.internal.start.StartCommand;
import dev.nodetrace.internal.start.StartStep;
import dev.nodetrace.internal.start.Tool;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/** Links a command that the program runs to the programs, scripts and files that it names. */
public final class CommandLinker {
  private final AnalysisOptions options;
  private final PackageJsonCache packages;
  private final Externals externals;
  private final FileLinker fileLinker;
  private final ModuleLocator locator;
  private final FileTree files;
  private final ProjectPaths paths;

  @Inject
  CommandLinker(
      AnalysisOptions options,
      PackageJsonCache packages,
      Externals externals,
      FileLinker fileLinker,
      ModuleLocator locator,
      FileTree files,
      ProjectPaths paths) {
    this.options = options;
    this.packages = packages;
    this.externals = externals;
    this.fileLinker = fileLinker;
    this.locator = locator;
    this.files = files;
    this.paths = paths;
  }

  /** Adds what a line such as {@code cd jobs && npm run seed < seed.sql} needs. */
  public void linkLine(Reference line, DependencyCollector collector) throws IOException {
    String text = line.target();
    for (String program : PathGuesses.programsInCommand(text)) {
      linkProgram(program, collector);
    }
    Path folder = paths.path(PosixPaths.dirname(line.anchor()));
    // A package's own scripts only build it.
    Launch launch =
        new StartCommand(files, new CachedPackages(packages, paths), Map.of())
            .readInCode(text, folder, !options.isInstalled(collector.file));
    Set<Named> named = launch.allNamed();
    for (StartStep step : launch.steps) {
      if (step.tool() != null) {
        linkProgram(step.tool().name(), collector);
      } else if (paths.isInBase(paths.name(step.entry()))) {
        linkFile(paths.name(step.entry()), collector);
      }
      for (NodeFlag.Given flag : NodeFlag.among(step.flags())) {
        named.add(new Named(step.folder().toString(), flag.value(), Named.Use.ARGUMENT));
      }
    }
    for (Tool wrapper : launch.wrappers) {
      linkProgram(wrapper.name(), collector);
    }
    for (Named each : named) {
      link(each, collector);
    }
  }

  private void link(Named named, DependencyCollector collector) throws IOException {
    String word = named.word();
    if (Holes.in(named.folder()) || word.contains("\0") || named.use() == Named.Use.PLACE) {
      return;
    }
    String folder = paths.name(paths.basePath().resolve(named.folder()));
    if (named.use() != Named.Use.ARGUMENT && !Holes.in(word) && !word.contains("*")) {
      String file = PosixPaths.resolve(folder, paths.fromTyped(word));
      if (paths.isInBase(file) && files.stat(paths.path(file)).isFile()) {
        handOver(file, collector);
      }
    } else if (PathGuesses.isRelativePath(word) && Holes.first(word) != 0) {
      linkPath(Holes.show(word), folder, collector);
    }
  }

  /** A script may be named by its folder, unless that holds the project. */
  private void linkFile(String script, DependencyCollector collector) throws IOException {
    if (!files.stat(paths.path(script)).isDirectory()) {
      handOver(script, collector);
      return;
    }
    for (ModuleLocator.Candidate main : locator.locatePath(script).files()) {
      handOver(main.file(), collector);
    }
  }

  /** An absolute path is the machine's, and a wildcard counts only in a folder that it names. */
  private void linkPath(String word, String folder, DependencyCollector collector)
      throws IOException {
    if (word.startsWith("/")) {
      return;
    }
    String path = PosixPaths.resolve(folder, Wildcards.toHoles(word));
    if (Holes.in(path)) {
      if (Holes.folderOf(path).startsWith(folder + "/")) {
        handOver(path, collector);
      }
    } else if (paths.isInBase(path)
        && !PosixPaths.isWithin(/* path= */ folder, /* folder= */ path)
        && !PosixPaths.isWithin(paths.cwd(), path)
        && (!options.isInstalled(PosixPaths.anyFileIn(path))
            || files.stat(paths.path(path)).isFile())) {
      handOver(path, collector);
    }
  }

  /**
   * Adds the command in node_modules/.bin that a bare name starts, if a dependency has put one
   * there.
   */
  public void linkProgram(String program, DependencyCollector collector) throws IOException {
    String own = packages.ownerOf(collector.file);
    for (String name : packages.providersOf(program, own)) {
      String folder = packages.installedFolder(name, collector.file);
      String file =
          folder == null ? null : PackageJsonFile.commandsIn(packages.in(folder)).get(program);
      if (folder != null && file != null && !externals.contains(name)) {
        handOver(
            folder.substring(0, folder.length() - name.length()) + ".bin/" + program, collector);
        handOver(PosixPaths.resolve(folder, file), collector);
      }
    }
  }

  private void handOver(String path, DependencyCollector collector) throws IOException {
    fileLinker.link(
        new Reference(Use.HAND_OVER, path, collector.file, Certainty.POSSIBLE, 0, 0), collector);
  }
}
