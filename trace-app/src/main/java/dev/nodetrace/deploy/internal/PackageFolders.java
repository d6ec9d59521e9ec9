package dev.nodetrace.deploy.internal;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.pnp.Archives;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Sorts the listed files by the installed or workspace package that they belong to. */
public final class PackageFolders {
  private final SortedMap<String, List<String>> files = new TreeMap<>();

  /** The name under which each folder is linked from a node_modules. */
  private final Map<String, String> linkedNames = new HashMap<>();

  public PackageFolders(TraceResult trace) throws IOException {
    FileTree tree = TraceDetails.sharedFilesOf(trace);
    Map<String, String> linkTargets = new HashMap<>();
    Locations locations = new Locations(trace);
    // A bundle needs no link to a member of the workspace, which is a package all the same.
    TraceResult whole = trace instanceof BundledResult bundled ? bundled.original() : trace;
    for (String file : whole.fileList()) {
      Path path = trace.base().resolve(file);
      if (PackagePaths.folderOf(file).equals(file) && tree.readlink(path).isPresent()) {
        Optional<Path> real = locations.real(path).filter(found -> found.startsWith(trace.base()));
        if (real.isPresent()) {
          String folder = ListedNames.of(trace, real.get());
          linkTargets.put(file, folder);
          linkedNames.putIfAbsent(folder, PackagePaths.nameOf(file));
        }
      }
    }
    for (String file : trace.fileList()) {
      String content = Archives.packageIn(trace.files(), trace.base(), file);
      files
          .computeIfAbsent(
              linkTargets.getOrDefault(file, folderOf(content)), unused -> new ArrayList<>())
          .add(file);
    }
  }

  /** The files of each folder, with the links to it. The project's own are under the empty name. */
  public SortedMap<String, List<String>> files() {
    return files;
  }

  /** The name under which a package is imported. */
  public String nameOf(String folder) {
    boolean isMember = !folder.isEmpty() && PackagePaths.folderOf(folder).isEmpty();
    return isMember ? linkedNames.getOrDefault(folder, folder) : PackagePaths.nameOf(folder);
  }

  /** A workspace package is known by a link to it from node_modules. */
  private String folderOf(String file) {
    String installed = PackagePaths.folderOf(file);
    if (!installed.isEmpty()) {
      return installed;
    }
    for (int end = file.lastIndexOf('/'); end > 0; end = file.lastIndexOf('/', end - 1)) {
      if (linkedNames.containsKey(file.substring(0, end))) {
        return file.substring(0, end);
      }
    }
    return "";
  }
}
