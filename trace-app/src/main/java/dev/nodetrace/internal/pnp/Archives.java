package dev.nodetrace.internal.pnp;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.resolver.internal.PnpFileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Looks into the zip archives of Yarn's cache, in a tree that shows the files in them. */
public final class Archives {
  private static final String PACKAGES = "node_modules";

  private Archives() {}

  /**
   * The folder of the package in an archive, as {@code ms.zip/node_modules/ms}. Any other file is
   * given back.
   *
   * @param file relative to the base
   */
  public static String packageIn(FileTree files, Path base, String file) {
    if (!file.endsWith(".zip")) {
      return file;
    }
    String folder = file + "/" + PACKAGES;
    do {
      List<String> names = listOrNothing(files, base.resolve(folder));
      if (names.size() != 1) {
        return file;
      }
      folder += "/" + names.get(0);
    } while (folder.startsWith("@", folder.lastIndexOf('/') + 1));
    return folder;
  }

  /** The name of the archive that a name leads into, by its text alone. Empty if there is none. */
  public static String holding(String name) {
    int at = name.indexOf(".zip/" + PACKAGES + "/");
    return at < 0 ? "" : name.substring(0, at + ".zip".length());
  }

  /** Expands a glob. It enters archives and virtual folders only if it names them. */
  public static List<Path> expand(Glob glob, FileTree files, Path folder) throws IOException {
    List<Path> plain = glob.expand(files, folder);
    if (!glob.toString().contains(".zip/") && !glob.toString().contains(PnpFileTree.VIRTUAL)) {
      return plain;
    }
    FileTree asFolders =
        FileTree.of(
            files,
            path ->
                isArchive(files, path) || isVirtualFolder(path)
                    ? FileStat.DIRECTORY
                    : files.stat(path),
            files,
            path -> isArchive(files, path) ? List.of(PACKAGES) : files.readDir(path));
    Set<Path> all = new TreeSet<>(plain);
    all.addAll(glob.expand(asFolders, folder));
    return List.copyOf(all);
  }

  private static boolean isArchive(FileTree files, Path path) throws IOException {
    return path.toString().endsWith(".zip")
        && files.stat(path).isFile()
        && !listOrNothing(files, path.resolve(PACKAGES)).isEmpty();
  }

  /** The two folders on the way to the number in {@code __virtual__/HASH/0}. */
  private static boolean isVirtualFolder(Path path) {
    Path parent = path.getParent();
    return path.endsWith(PnpFileTree.VIRTUAL)
        || (parent != null && parent.endsWith(PnpFileTree.VIRTUAL));
  }

  private static List<String> listOrNothing(FileTree files, Path folder) {
    try {
      return files.readDir(folder);
    } catch (IOException noArchive) {
      // A file may be named *.zip and hold anything.
      return List.of();
    }
  }
}
