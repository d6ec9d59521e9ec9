package dev.nodetrace.cli.internal.check;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.deploy.Deployment;
import dev.nodetrace.deploy.internal.FolderRemoval;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.deploy.internal.layout.ListedLayout;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.resolve.Externals;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The temporary folder into which a program is packed to be tried. Closing removes it. */
public final class TrialFolder implements AutoCloseable {
  private final TraceResult trace;
  private final Path root;
  private final List<Path> supplied = new ArrayList<>();

  /** For each folder of an output without links, the folder that it was copied from. */
  private Map<String, String> movedFolders = Map.of();

  public TrialFolder(TraceResult trace) throws IOException {
    this.trace = trace;
    this.root = Files.createTempDirectory("nodetrace-check").toRealPath();
  }

  /** Writes what {@code build} would write. */
  public Deployment.Summary pack(boolean keepsLinks) throws IOException {
    Deployment.Summary written = Deployment.of(trace).links(keepsLinks).writeFolder(output());
    if (!keepsLinks) {
      movedFolders = ListedLayout.of(trace, false).folderSources();
    }
    return written;
  }

  /**
   * Stands in for the host, which supplies the external packages. Each one that the project has
   * installed is linked into a node_modules above the output, where Node looks last.
   */
  void supplyExternals(Path workingFolder) throws IOException {
    List<Glob> externals =
        TraceDetails.withImports(trace).settings().get(Setting.EXTERNAL).stream()
            .map(Externals::globOf)
            .toList();
    for (Path at = workingFolder; at != null && !externals.isEmpty(); at = at.getParent()) {
      Path modules = at.resolve("node_modules");
      for (String name : packagesIn(modules)) {
        Path link = root.resolve("node_modules").resolve(name);
        if (externals.stream().anyMatch(glob -> glob.matches(name))
            && !Files.exists(link, LinkOption.NOFOLLOW_LINKS)) {
          Path real = modules.resolve(name).toRealPath();
          Files.createDirectories(link.resolve("..").normalize());
          Files.createSymbolicLink(link, real);
          supplied.add(real);
        }
      }
    }
  }

  private List<String> packagesIn(Path modules) throws IOException {
    List<String> names = new ArrayList<>();
    for (String name :
        Files.isDirectory(modules) ? trace.files().readDir(modules) : List.<String>of()) {
      if (name.startsWith("@")) {
        packagesIn(modules.resolve(name)).forEach(inner -> names.add(name + "/" + inner));
      } else if (Files.isDirectory(modules.resolve(name))) {
        names.add(name);
      }
    }
    return names;
  }

  public Path output() {
    return root.resolve("app");
  }

  Path checkout() {
    return trace.base();
  }

  /** The real folders of the external packages. */
  List<Path> supplied() {
    return supplied;
  }

  /** Whether a path is one of ours, or one that the host would supply. */
  boolean provides(Path path) {
    return path.startsWith(root) || supplied.stream().anyMatch(path::startsWith);
  }

  /** A new folder beside the output. */
  Path newFolder() throws IOException {
    return Files.createTempDirectory(root, "run");
  }

  /** The place in the output for a path of the checkout that no layout moves. */
  Path inOutput(Path path) {
    return output().resolve(trace.base().relativize(path)).normalize();
  }

  /** The place in the checkout for a path of the output, which need not exist. */
  Path inCheckout(Path path) {
    String name = "/" + ListedNames.relative(output(), path);
    for (String folder = name; !folder.equals("/"); folder = PosixPaths.dirname(folder)) {
      String source = movedFolders.get(folder);
      if (source != null) {
        return trace.base().resolve("." + source + name.substring(folder.length())).normalize();
      }
    }
    return trace.base().resolve("." + name).normalize();
  }

  /** The entry that Node starts for the absolute path of a script, which may lack its ending. */
  Optional<String> entryAt(String script) {
    return trace.entries().stream()
        .filter(
            entry ->
                Stream.of("", ".js", File.separator + "index.js")
                    .anyMatch(ending -> output().resolve(entry).toString().equals(script + ending)))
        .findFirst();
  }

  @Override
  public void close() throws IOException {
    FolderRemoval.remove(root);
  }
}
