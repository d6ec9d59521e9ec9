package dev.nodetrace.internal.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.project.WorkingFolders;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Leaves out the parts of a package that a rule says no deployment loads, such as a framework's
 * development server once the project is built. A load that is certain still counts.
 */
@Singleton
public final class BuildTools {
  /** What a build leaves in the project, by a glob from the working directory. */
  private record Leftover(Rule rule, Glob glob) {}

  private final List<Leftover> leftovers = new ArrayList<>();
  private final FileTree files;
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final WorkingFolders workingFolders;

  @Inject
  BuildTools(
      FileTree files, ProjectPaths paths, AnalysisOptions options, WorkingFolders workingFolders) {
    this.files = files;
    this.paths = paths;
    this.options = options;
    this.workingFolders = workingFolders;
    for (Rule rule : options.rules().all()) {
      for (String pattern : rule.leaveOut()) {
        if (pattern.startsWith("./")) {
          leftovers.add(new Leftover(rule, Glob.of(pattern)));
        }
      }
    }
  }

  public void leaveOut(DependencyCollector collector) throws IOException {
    Set<Edge> needless = new HashSet<>();
    for (Edge edge : collector.edges) {
      if (edge.certainty() == Certainty.POSSIBLE
          && edge.type() != Reason.Type.RESOLVE
          && isLeftover(edge.target(), collector.file)) {
        needless.add(edge);
      }
    }
    collector.edges.removeAll(needless);
    String root = PackagePaths.folderOf(collector.file);
    for (Rule rule : options.rules().about(PackagePaths.nameOf(collector.file))) {
      for (String pattern : rule.leaveOut()) {
        if (pattern.startsWith("./")) {
          continue;
        }
        Glob glob = Glob.of(pattern);
        List<Edge> matches =
            collector.edges.stream()
                .filter(
                    edge ->
                        edge.certainty() != Certainty.CERTAIN
                            && glob.matches(nameFrom(root, edge.target())))
                .toList();
        if (!matches.isEmpty() && applies(rule)) {
          collector.edges.removeAll(new HashSet<>(matches));
          collector.problem(
              WarningCode.LEFT_OUT,
              pattern
                  + " is left out, since only development and the build use it; if it is needed, name it with "
                  + Advice.option("include"),
              true);
        }
      }
    }
  }

  /**
   * Whether a file is a log, a cache or a packed copy that a build has left, which no guess may
   * take. It is not for a user that lies in the same copy.
   */
  public boolean isLeftover(String file, String user) throws IOException {
    boolean isInPackage = options.isInstalled(file) && !file.contains("/node_modules/.");
    for (String folder : isInPackage ? List.<String>of() : workingFolders.all()) {
      if (PosixPaths.isWithin(file, folder)) {
        String name = PosixPaths.relative(folder, file.endsWith("/") ? file + "_" : file);
        for (Leftover leftover : leftovers) {
          if (leftover.glob().matches(name)
              && !leftover.glob().matches(PosixPaths.relative(folder, user))
              && applies(leftover.rule())) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** A file of another package is named as if that were installed within this one. */
  private static String nameFrom(String root, String file) {
    String folder = PackagePaths.folderOf(file);
    String prefix = folder.equals(root) ? "" : "node_modules/" + PackagePaths.nameOf(file) + "/";
    return folder.isEmpty() ? "" : prefix + PosixPaths.relative(folder, file);
  }

  /** Whether the files that a rule asks for are there, and those that it excludes are not. */
  public boolean applies(Rule rule) throws IOException {
    for (String sign : rule.when()) {
      if (!isThere(sign)) {
        return false;
      }
    }
    for (String sign : rule.unless()) {
      if (isThere(sign)) {
        return false;
      }
    }
    return true;
  }

  /** A sign is a file's name or a glob, or {@code NAME:TEXT} for a file that holds the text. */
  private boolean isThere(String sign) throws IOException {
    int colon = sign.indexOf(':');
    String name = colon < 0 ? sign : sign.substring(0, colon);
    for (String folder : workingFolders.all()) {
      for (Path file :
          name.contains("*")
              ? Glob.of(name).expand(files, paths.path(folder))
              : List.of(paths.path(PosixPaths.resolve(folder, name)))) {
        if (files.stat(file).isFile()
            && (colon < 0
                || new String(files.readFile(file).orElse(new byte[0]), UTF_8)
                    .contains(sign.substring(colon + 1)))) {
          return true;
        }
      }
    }
    return false;
  }
}
