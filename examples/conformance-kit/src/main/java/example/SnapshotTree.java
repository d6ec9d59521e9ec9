package example;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A file tree of our own: a folder as it was at one moment, held in maps. */
public final class SnapshotTree implements FileTree {
  private static final int MAX_LINKS = 40;

  private final Map<Path, byte[]> files = new HashMap<>();
  private final Map<Path, Path> links = new HashMap<>();
  private final Set<Path> folders = new HashSet<>();

  public SnapshotTree(Path folder) throws IOException {
    for (Path above = folder; above != null; above = above.getParent()) {
      folders.add(above);
    }
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.toList()) {
        if (Files.isSymbolicLink(path)) {
          links.put(path, Files.readSymbolicLink(path));
        } else if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
          folders.add(path);
        } else {
          files.put(path, Files.readAllBytes(path));
        }
      }
    }
  }

  @Override
  public Optional<byte[]> readFile(Path path) {
    return follow(path, MAX_LINKS).map(files::get);
  }

  @Override
  public FileStat stat(Path path) {
    if (follow(path, MAX_LINKS).filter(folders::contains).isPresent()) {
      return FileStat.DIRECTORY;
    }
    return readFile(path).map(bytes -> FileStat.file(bytes.length)).orElse(FileStat.ABSENT);
  }

  @Override
  public Optional<Path> readlink(Path path) {
    return Optional.ofNullable(path.getParent())
        .flatMap(parent -> follow(parent, MAX_LINKS))
        .map(parent -> links.get(parent.resolve(path.getFileName())));
  }

  @Override
  public List<String> readDir(Path path) {
    Optional<Path> folder = follow(path, MAX_LINKS);
    return Stream.of(files.keySet(), links.keySet(), folders)
        .flatMap(Set::stream)
        .filter(entry -> folder.isPresent() && folder.get().equals(entry.getParent()))
        .map(entry -> entry.getFileName().toString())
        .sorted()
        .toList();
  }

  /** The path with each link in it followed, or empty if it leads nowhere. */
  private Optional<Path> follow(Path path, int linksLeft) {
    Path real = path.getRoot();
    for (Path name : path) {
      if (!folders.contains(real) || linksLeft == 0) {
        return Optional.empty();
      }
      real = real.resolve(name).normalize();
      if (links.containsKey(real)) {
        real = follow(real.resolveSibling(links.get(real)), linksLeft - 1).orElse(null);
      }
    }
    return Optional.ofNullable(real);
  }
}
