package dev.nodetrace.graaljs;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A tree in which only the granted folders exist. Nothing outside them is even looked at, so a
 * script cannot tell a file there from a missing one.
 */
final class GrantedTree implements FileTree {
  private final FileTree files;
  private final List<Path> folders = new ArrayList<>();

  /** The links on the way to the folders, such as /tmp on macOS. */
  private final Set<Path> entrances = new HashSet<>();

  private final RealPaths realPaths = new RealPaths(this::grantedLink);

  GrantedTree(FileTree files, List<Path> granted) throws IOException {
    this.files = files;
    RealPaths unrestricted = new RealPaths(files);
    for (Path folder : granted) {
      RealPath real = unrestricted.resolve(folder);
      if (!files.stat(real.path()).isDirectory()) {
        throw new IllegalArgumentException("Cannot load modules from " + folder + ": no folder");
      }
      folders.add(real.path());
      entrances.addAll(real.links());
    }
  }

  /** The real paths of the granted folders, in the order given. */
  List<Path> folders() {
    return List.copyOf(folders);
  }

  @Override
  public Optional<byte[]> readFile(Path path) throws IOException {
    Path real = realPaths.resolve(path).path();
    return isReadable(path) ? files.readFile(real) : Optional.empty();
  }

  @Override
  public FileStat stat(Path path) throws IOException {
    Path real = realPaths.resolve(path).path();
    if (isReadable(path)) {
      return files.stat(real);
    }
    boolean isOnTheWay =
        folders.stream().anyMatch(folder -> folder.startsWith(real))
            || entrances.stream().anyMatch(link -> link.startsWith(real));
    return isOnTheWay ? FileStat.DIRECTORY : FileStat.ABSENT;
  }

  @Override
  public Optional<Path> readlink(Path path) throws IOException {
    Path parent = path.getParent();
    if (parent == null || realPaths.resolve(parent).cyclic()) {
      return Optional.empty();
    }
    return grantedLink(realPaths.resolve(parent).path().resolve(path.getFileName()).normalize());
  }

  @Override
  public List<String> readDir(Path path) throws IOException {
    return isReadable(path) ? files.readDir(realPaths.resolve(path).path()) : List.of();
  }

  private Optional<Path> grantedLink(Path inRealFolder) throws IOException {
    return isInside(inRealFolder) || entrances.contains(inRealFolder)
        ? files.readlink(inRealFolder)
        : Optional.empty();
  }

  private boolean isReadable(Path path) throws IOException {
    RealPath real = realPaths.resolve(path);
    return !real.cyclic() && isInside(real.path());
  }

  private boolean isInside(Path real) {
    return folders.stream().anyMatch(real::startsWith);
  }
}
