package dev.nodetrace.internal.git;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.ProjectPaths;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells which files git would commit. It is safe to share between threads.
 *
 * <p>Paths are absolute and lead through no link. To git, a link to a folder is a file. The user's
 * global ignore file is not read, so that every machine gives the same answer.
 */
@Singleton
public final class GitView {
  /**
   * What holds for the entries of one folder.
   *
   * @param excludedAt the highest folder at or above this one that the rules exclude
   */
  private record Folder(Repository repository, IgnoreRules rules, @Nullable String excludedAt) {}

  private final FileTree files;
  private final ProjectPaths paths;
  private final Map<String, Folder> folders = new ConcurrentHashMap<>();

  @Inject
  GitView(FileTree files, ProjectPaths paths) {
    this.files = files;
    this.paths = paths;
  }

  /**
   * Whether git would not commit a path: the rules exclude it, and it is not in the index. A folder
   * that holds a tracked file is not ignored. {@code .git} and all within it is.
   */
  public boolean isIgnored(String path, boolean isFolder) throws IOException {
    return ignoredAt(path, isFolder) != null;
  }

  /**
   * For an ignored path, the highest folder at or above it that the rules exclude, or else the path
   * itself. That folder may hold tracked files. Null if the path is not ignored.
   */
  public @Nullable String ignoredAt(String path, boolean isFolder) throws IOException {
    // The base is never ignored, since rules that exclude all of it do not count.
    if (PosixPaths.isWithin(paths.base(), path) || isTop(path)) {
      return null;
    }
    Folder parent = folder(PosixPaths.dirname(path));
    String excludedAt = excludedAt(parent, path, isFolder);
    if (excludedAt == null) {
      return null;
    }
    Repository repository = parent.repository();
    return (isFolder ? repository.tracksFolder(path) : repository.tracksFile(path))
        ? null
        : excludedAt;
  }

  /** Whether the index of its repository has a file, or some file in a folder. */
  public boolean isTracked(String path, boolean isFolder) throws IOException {
    if (isTop(path)) {
      return false;
    }
    Repository repository = folder(PosixPaths.dirname(path)).repository();
    return isFolder ? repository.tracksFolder(path) : repository.tracksFile(path);
  }

  /** Forgets all that was read. */
  public void purge() {
    folders.clear();
  }

  private static @Nullable String excludedAt(Folder parent, String path, boolean isFolder) {
    if (parent.excludedAt() != null) {
      return parent.excludedAt();
    }
    boolean isExcluded =
        path.endsWith("/.git") || parent.rules().exclude(parent.repository().key(path), isFolder);
    return isExcluded ? path : null;
  }

  private Folder folder(String name) throws IOException {
    Folder known = folders.get(name);
    if (known != null) {
      return known;
    }
    Folder read = read(name);
    // All threads must get the same repository, so that its index is read only once.
    known = folders.putIfAbsent(name, read);
    return known == null ? read : known;
  }

  private Folder read(String name) throws IOException {
    Repository own = Repository.at(files, paths.path(name), name);
    if (own != null && (PosixPaths.isWithin(paths.base(), name) || isTop(name))) {
      return rootOf(own, name);
    }
    if (isTop(name)) {
      return withoutRepository(name);
    }
    Folder parent = folder(PosixPaths.dirname(name));
    Repository outer = parent.repository();
    String excludedAt = excludedAt(parent, name, true);
    // Git stops at a submodule, and at another repository that it neither ignores nor tracks.
    if (own != null
        && (outer.hasSubmodule(name) || (excludedAt == null && !outer.tracksFolder(name)))) {
      return rootOf(own, name);
    }
    if (excludedAt == null) {
      return withIgnoreFile(outer, parent.rules(), name);
    }
    // Rules that leave out the whole project, such as those for target/app, say nothing about it.
    return name.equals(paths.base()) && !outer.tracksFolder(name)
        ? withoutRepository(name)
        : new Folder(outer, parent.rules(), excludedAt);
  }

  private Folder rootOf(Repository repository, String name) throws IOException {
    return withIgnoreFile(repository, repository.ownRules(), name);
  }

  private Folder withoutRepository(String name) throws IOException {
    return rootOf(Repository.none(files, name, paths.ignoresCase()), name);
  }

  private Folder withIgnoreFile(Repository repository, IgnoreRules outer, String name)
      throws IOException {
    Path file = paths.path(name).resolve(".gitignore");
    // Git does not follow a link to an ignore file.
    boolean isRead = files.stat(file).isFile() && files.readlink(file).isEmpty();
    IgnoreRules rules =
        isRead
            ? outer.with(GitText.read(files, file), repository.key(name), repository.ignoresCase())
            : outer;
    return new Folder(repository, rules, null);
  }

  private boolean isTop(String name) {
    return name.equals("/") || (paths.isWindows() && paths.path(name).getParent() == null);
  }
}
