package dev.nodetrace.internal.link;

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
import dev.nodetrace.internal.resolve.Externals;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.internal.start.ShellLine;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Links a command that the program runs to the programs, scripts and files that it names. */
public final class CommandLinker {
  /** After one of these, a word may be the name of a script in package.json. */
  private static final Set<String> SCRIPT_RUNNERS = Set.of("npm", "yarn", "pnpm", "bun", "--run");

  private final AnalysisOptions options;
  private final PackageJsonCache packages;
  private final Externals externals;
  private final FileLinker fileLinker;
  private final FileTree files;
  private final ProjectPaths paths;

  @Inject
  CommandLinker(
      AnalysisOptions options,
      PackageJsonCache packages,
      Externals externals,
      FileLinker fileLinker,
      FileTree files,
      ProjectPaths paths) {
    this.options = options;
    this.packages = packages;
    this.externals = externals;
    this.fileLinker = fileLinker;
    this.files = files;
    this.paths = paths;
  }

  /** Adds what a line such as {@code cd jobs && npm run seed < seed.sql} needs. */
  public void linkLine(Reference line, DependencyCollector collector) throws IOException {
    linkLine(line.target(), PosixPaths.dirname(line.anchor()), new HashSet<>(), collector);
  }

  private void linkLine(String line, String start, Set<String> done, DependencyCollector collector)
      throws IOException {
    for (String program : PathGuesses.programsInCommand(line)) {
      linkProgram(program, collector);
    }
    String folder = start;
    for (List<String> words : ShellLine.commands(line)) {
      if (words.size() > 1 && words.get(0).equals("cd")) {
        folder = PosixPaths.resolve(folder, words.get(1));
        continue;
      }
      boolean mayBeScript = false;
      for (int i = 0; i < words.size(); i++) {
        String word = words.get(i).substring(words.get(i).indexOf('=') + 1);
        if (mayBeScript && linkScript(word, folder, done, collector)) {
          mayBeScript = false;
        } else if (PathGuesses.isRelativePath(word) || (i > 0 && words.get(i - 1).equals("node"))) {
          linkPath(word, folder, collector);
        }
        mayBeScript |= SCRIPT_RUNNERS.contains(word);
      }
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

  /** False if the package.json of the folder has no script of this name. */
  private boolean linkScript(
      String name, String folder, Set<String> done, DependencyCollector collector)
      throws IOException {
    String root = packages.ownerOf(PosixPaths.anyFileIn(folder));
    Map<String, Object> scripts = Json.object(packages.in(root).get("scripts"));
    // A package's own scripts only build it.
    if (!scripts.containsKey(name) || options.isInstalled(collector.file)) {
      return false;
    }
    fileLinker.addIfFile(PosixPaths.join(root, "package.json"), collector);
    for (String each : List.of("pre" + name, name, "post" + name)) {
      if (scripts.get(each) instanceof String line && done.add(root + '\0' + each)) {
        linkLine(line, root, done, collector);
      }
    }
    return true;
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
