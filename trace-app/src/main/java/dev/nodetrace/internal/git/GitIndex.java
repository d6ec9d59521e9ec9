package dev.nodetrace.internal.git;

import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/**
 * The names that a repository tracks. A sparse index has one entry for a whole folder that is not
 * checked out. That folder counts as tracked, and a file that someone puts there does not.
 */
final class GitIndex {
  private static final int SUBMODULE_MODE = 0160000;

  private final Set<String> files = new HashSet<>();
  private final Set<String> folders = new HashSet<>();
  private final Set<String> submodules = new HashSet<>();

  /** A repository to which nothing was ever added has no index file, and tracks nothing. */
  static GitIndex read(FileTree tree, Path gitFolder, GitConfig config) throws IOException {
    GitIndex index = new GitIndex();
    IndexFile own = IndexFile.read(tree, gitFolder.resolve("index"), config.usesSha256());
    if (own == null) {
      return index;
    }
    for (IndexFile.Entry entry : own.entries()) {
      index.add(entry, config.ignoresCase());
    }
    // A split index holds only the changes to a shared one.
    String sharedName = own.sharedName();
    if (sharedName != null) {
      Path file = gitFolder.resolve(sharedName);
      IndexFile shared = IndexFile.read(tree, file, config.usesSha256());
      if (shared == null) {
        throw new FileSystemException(
            file.toString(), null, "this part of git's split index is missing");
      }
      for (int i = 0; i < shared.entries().size(); i++) {
        if (!own.deletesShared(i)) {
          index.add(shared.entries().get(i), config.ignoresCase());
        }
      }
    }
    return index;
  }

  private void add(IndexFile.Entry entry, boolean ignoresCase) {
    String name = ignoresCase ? GitText.lowerCase(entry.name()) : entry.name();
    (entry.mode() == SUBMODULE_MODE ? submodules : files).add(name);
    int slash = name.lastIndexOf('/');
    while (slash > 0 && folders.add(name.substring(0, slash))) {
      slash = name.lastIndexOf('/', slash - 1);
    }
  }

  boolean hasFile(String name) {
    return files.contains(name);
  }

  boolean hasFolder(String name) {
    return folders.contains(name) || hasSubmodule(name);
  }

  boolean hasSubmodule(String name) {
    return submodules.contains(name);
  }
}
