package dev.nodetrace.internal.start;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.resolver.internal.Decoding;
import dev.nodetrace.resolver.packages.PackageJson;
import dev.nodetrace.resolver.packages.Packages;
import dev.nodetrace.resolver.packages.Workspace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The files that a start command leads to. A fault is an {@link UncheckedIOException}. */
final class StartFiles {
  private interface Operation<T> {
    T run() throws IOException;
  }

  private static final int MAX_TEXT_BYTES = 1 << 20;
  private static final int MAX_FIRST_LINE_BYTES = 256;

  private final FileTree files;
  private final @Nullable KnownPackages known;
  private final Map<Path, Map<String, Object>> manifests = new HashMap<>();

  StartFiles(FileTree files, @Nullable KnownPackages known) {
    this.files = files;
    this.known = known;
  }

  private static <T> T unchecked(Operation<T> operation) {
    try {
      return operation.run();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  FileStat stat(Path path) {
    return unchecked(() -> files.stat(path));
  }

  boolean isFile(Path path) {
    return stat(path).isFile();
  }

  Path realPath(Path path) {
    return unchecked(() -> new RealPaths(files).resolve(path).path());
  }

  /** The text, without a byte order mark and with Unix line ends. Null if there is no such file. */
  @Nullable String text(Path file) {
    if (!isFile(file)) {
      return null;
    }
    if (stat(file).size() > MAX_TEXT_BYTES) {
      throw new NotUnderstood(file.getFileName() + " is too large to be read as part of a command");
    }
    return textOf(unchecked(() -> files.readFile(file)).orElse(new byte[0]));
  }

  String firstLine(Path file) {
    byte[] start = unchecked(() -> files.readPart(file, 0, MAX_FIRST_LINE_BYTES));
    return textOf(start).split("\n", 2)[0];
  }

  private static String textOf(byte[] bytes) {
    return Decoding.asNodeDoes(bytes).replace("\r\n", "\n");
  }

  /** The fields of the package.json in a folder; none if it is absent or broken. */
  Map<String, Object> manifestIn(Path folder) {
    KnownPackages packages = known;
    return packages != null
        ? unchecked(() -> packages.manifestIn(folder))
        : manifests.computeIfAbsent(folder, unused -> json(folder.resolve("package.json")));
  }

  /** The folder of the package that a name leads to. */
  Optional<Path> installed(String name, Path from) {
    return unchecked(
        () -> {
          Path folder = known == null ? null : known.folderOf(name, from);
          return folder != null
              ? Optional.of(folder)
              : Packages.on(files).installed(name, from).map(PackageJson::root);
        });
  }

  Map<String, Object> json(Path file) {
    return unchecked(() -> PackageJsonFile.read(files, file)).fields();
  }

  /** The nearest folder with a package.json, from this one upwards. */
  @Nullable Path packageOf(Path folder) {
    Path above = folder;
    while (above != null && !isFile(above.resolve("package.json"))) {
      above = above.getParent();
    }
    return above;
  }

  Installer installerOf(Path folder) {
    return Installer.of(files, folder);
  }

  Optional<Workspace> workspaceOf(Path folder) {
    try {
      return Packages.on(files).workspace(folder);
    } catch (IOException unreadable) {
      throw new NotUnderstood("its workspace cannot be read: " + unreadable.getMessage());
    }
  }

  List<Path> matches(Path folder, String pattern) {
    int start = pattern.lastIndexOf('/', Math.max(0, pattern.indexOf('*'))) + 1;
    Path root = folder.resolve(pattern.substring(0, start)).normalize();
    // A shell takes two stars for one.
    Glob glob = globOf(pattern.substring(start).replaceAll("\\*+", "*"));
    return unchecked(() -> glob.expand(files, root));
  }

  static Glob globOf(String pattern) {
    try {
      return Glob.of(pattern);
    } catch (IllegalArgumentException malformed) {
      throw new NotUnderstood(
          "\"" + Holes.show(pattern) + "\" is not a pattern that nodetrace knows");
    }
  }
}
