package dev.nodetrace.resolver.packages;

import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads the declaration of a workspace, and finds the members that it names. */
final class Workspaces {
  static final String PNPM = "pnpm-workspace.yaml";

  private final FileTree files;
  private final Packages packages;

  Workspaces(FileTree files, Packages packages) {
    this.files = files;
    this.packages = packages;
  }

  boolean declares(Path file) throws IOException {
    return file.endsWith(PNPM)
        || packages.read(file).flatMap(manifest -> manifest.field("workspaces")).isPresent();
  }

  Workspace declaredIn(Path file) throws IOException {
    Path root = file.resolveSibling("");
    FileTree sources = FileTree.of(files, files, files, this::sourceNames);
    Set<Path> manifests = new TreeSet<>();
    for (String pattern : patterns(file)) {
      if (pattern.startsWith("!")) {
        MemberPattern excluded = parse(pattern.substring(1), file);
        manifests.removeIf(manifest -> excluded.matches(root, manifest));
      } else {
        manifests.addAll(parse(pattern, file).expand(sources, root));
      }
    }
    manifests.remove(root.resolve(Packages.MANIFEST));
    List<PackageJson> members = new ArrayList<>();
    for (Path manifest : manifests) {
      packages.read(manifest).ifPresent(members::add);
    }
    return new Workspace(root, members);
  }

  /**
   * In the order in which they apply: npm lets a later pattern undo an exclusion, pnpm does not.
   */
  private List<String> patterns(Path file) throws IOException {
    if (!file.endsWith(PNPM)) {
      return packages.read(file).map(PackageJson::workspaces).orElse(List.of());
    }
    List<String> patterns =
        new ArrayList<>(PnpmWorkspaceFile.packages(file, files.readFile(file).orElse(new byte[0])));
    // To pnpm, the mark in "!(docs)" belongs to a group.
    patterns.replaceAll(pattern -> pattern.startsWith("!(") ? "./" + pattern : pattern);
    patterns.sort(Comparator.comparing(pattern -> pattern.startsWith("!")));
    patterns.add("!**/bower_components/**");
    return patterns;
  }

  /** What a wildcard may match: neither installed packages nor hidden folders. */
  private List<String> sourceNames(Path folder) throws IOException {
    return files.readDir(folder).stream()
        .filter(name -> !name.startsWith(".") && !name.equals("node_modules"))
        .toList();
  }

  private static MemberPattern parse(String folders, Path declaration) throws IOException {
    try {
      return new MemberPattern(folders);
    } catch (IllegalArgumentException malformed) {
      throw new IOException("Invalid " + declaration + ": " + malformed.getMessage(), malformed);
    }
  }
}
