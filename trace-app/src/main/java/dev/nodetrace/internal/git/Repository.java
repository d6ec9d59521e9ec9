package dev.nodetrace.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** One working tree of git: where its root is, how it compares names, and what it tracks. */
final class Repository {
  private final FileTree files;
  private final String root;
  private final GitConfig config;
  private final IgnoreRules ownRules;

  /** The folder that holds the index. Null where there are only ignore files. */
  private final @Nullable Path gitFolder;

  private volatile @Nullable GitIndex index;

  private Repository(
      FileTree files,
      String root,
      GitConfig config,
      IgnoreRules ownRules,
      @Nullable Path gitFolder) {
    this.files = files;
    this.root = root;
    this.config = config;
    this.ownRules = ownRules;
    this.gitFolder = gitFolder;
  }

  /** Stands in for a repository where there is none. It tracks nothing. */
  static Repository none(FileTree files, String root, boolean ignoresCase) {
    return new Repository(
        files, root, new GitConfig(ignoresCase, false, false), IgnoreRules.NONE, null);
  }

  /** The repository whose root is this folder, or null if there is none. */
  static @Nullable Repository at(FileTree files, Path folder, String name) throws IOException {
    Path gitFolder = gitFolderOf(files, folder);
    if (gitFolder == null) {
      return null;
    }
    // A linked worktree has its own index, and shares the rest with the main one.
    Path shared = pathIn(files, gitFolder.resolve("commondir"), "", gitFolder);
    Path common = shared == null ? gitFolder : shared;
    GitConfig config = GitConfig.read(files, common, gitFolder);
    String exclude = GitText.read(files, common.resolve("info").resolve("exclude"));
    IgnoreRules rules = IgnoreRules.NONE.with(exclude, "", config.ignoresCase());
    return new Repository(files, name, config, rules, gitFolder);
  }

  private static @Nullable Path gitFolderOf(FileTree files, Path folder) throws IOException {
    Path dotGit = folder.resolve(".git");
    FileStat stat = files.stat(dotGit);
    if (stat.isDirectory()) {
      return files.stat(dotGit.resolve("HEAD")).exists() ? dotGit : null;
    }
    // The folder that this file names is missing in a copy of a worktree, which so tracks nothing.
    return stat.isFile() ? pathIn(files, dotGit, "gitdir: ", folder) : null;
  }

  /** The path that a file holds after a label, or null if it holds none. */
  private static @Nullable Path pathIn(FileTree files, Path file, String label, Path from)
      throws IOException {
    if (!files.stat(file).isFile()) {
      return null;
    }
    String text = new String(files.readFile(file).orElse(new byte[0]), UTF_8).stripTrailing();
    try {
      return text.startsWith(label)
          ? from.resolve(text.substring(label.length())).normalize()
          : null;
    } catch (InvalidPathException notAPath) {
      return null;
    }
  }

  /** The rules of {@code .git/info/exclude}. */
  IgnoreRules ownRules() {
    return ownRules;
  }

  boolean ignoresCase() {
    return config.ignoresCase();
  }

  /** A path from the root, in the form in which the rules and the index compare it. */
  String key(String path) {
    int start = root.endsWith("/") ? root.length() : root.length() + 1;
    String name = path.substring(Math.min(start, path.length()));
    String bytes =
        GitText.of(
            config.composesUnicode() ? Normalizer.normalize(name, Normalizer.Form.NFC) : name);
    return ignoresCase() ? GitText.lowerCase(bytes) : bytes;
  }

  boolean tracksFile(String path) throws IOException {
    return index().hasFile(key(path));
  }

  /** Whether a folder holds a tracked file or is a submodule. */
  boolean tracksFolder(String path) throws IOException {
    return index().hasFolder(key(path));
  }

  boolean hasSubmodule(String path) throws IOException {
    return index().hasSubmodule(key(path));
  }

  private GitIndex index() throws IOException {
    GitIndex known = index;
    return known != null ? known : readIndex();
  }

  private synchronized GitIndex readIndex() throws IOException {
    if (index == null) {
      index = gitFolder == null ? new GitIndex() : GitIndex.read(files, gitFolder, config);
    }
    return index;
  }
}
