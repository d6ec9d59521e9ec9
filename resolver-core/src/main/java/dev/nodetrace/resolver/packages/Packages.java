package dev.nodetrace.resolver.packages;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.fs.search.FolderMatcher;
import dev.nodetrace.fs.search.Search;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Finds packages in a file tree. Immutable, safe to share between threads, and without a cache.
 *
 * <p>Paths are absolute, and a search starts in a folder or in a file's folder. A file that is
 * found but malformed is an {@link IOException} that names it.
 */
public final class Packages {
  static final String MANIFEST = "package.json";

  private final FileTree files;
  private final Search search;

  private Packages(FileTree files, Search search) {
    this.files = files;
    this.search = search;
  }

  /** Looks in this tree. */
  public static Packages on(FileTree files) {
    return new Packages(files, Search.on(files));
  }

  /** The same, but looking no higher than this folder. */
  public Packages stopAt(Path folder) {
    return new Packages(files, search.stopAt(folder));
  }

  /** Reads a package.json, given itself or its folder. Empty if there is none. */
  public Optional<PackageJson> read(Path fileOrFolder) throws IOException {
    Path file =
        files.stat(fileOrFolder).isDirectory() ? fileOrFolder.resolve(MANIFEST) : fileOrFolder;
    Optional<byte[]> bytes = files.readFile(file);
    return bytes.isEmpty()
        ? Optional.empty()
        : Optional.of(new PackageJson(file, JsonFiles.strict(file, bytes.get())));
  }

  /** The package.json here, or else the nearest above. */
  public Optional<PackageJson> nearest(Path from) throws IOException {
    Optional<Path> file = search.up(from, MANIFEST).first();
    return file.isEmpty() ? Optional.empty() : read(file.get());
  }

  /**
   * The package.json, under its real path, of the package that code here would find in a
   * node_modules folder. The package's {@code exports} do not matter, nor whether it has an entry.
   *
   * @param name such as {@code ms} or {@code @scope/name}
   * @throws IllegalArgumentException if the name is a path, or goes on into the package
   */
  public Optional<PackageJson> installed(String name, Path from) throws IOException {
    List<String> parts = List.of(name.split("[/\\\\]", -1));
    if (parts.size() != (name.startsWith("@") ? 2 : 1)
        || !Collections.disjoint(parts, List.of("", ".", "..", "@"))) {
      throw new IllegalArgumentException("\"" + name + "\" is not the name of a package.");
    }
    RealPaths realPaths = new RealPaths(files);
    String below = "node_modules/" + name + "/" + MANIFEST;
    // From the real path, as Node does: that is where pnpm puts a package's dependencies.
    Optional<Path> file = search.up(realPaths.resolve(from).path(), below).first();
    return file.isEmpty()
        ? Optional.empty()
        : read(realPaths.resolve(file.get().resolveSibling("")).path());
  }

  /** The nearest tsconfig.json or jsconfig.json, which is where the resolver starts too. */
  public Optional<TsconfigJson> nearestTsconfig(Path from) throws IOException {
    Optional<Path> file = search.up(from, "tsconfig.json", "jsconfig.json").first();
    Optional<byte[]> bytes = file.isEmpty() ? Optional.empty() : files.readFile(file.get());
    return bytes.isEmpty()
        ? Optional.empty()
        : Optional.of(new TsconfigJson(file.get(), JsonFiles.lenient(file.get(), bytes.get())));
  }

  /**
   * The workspace of the nearest folder that declares one: in pnpm-workspace.yaml, or else in the
   * {@code workspaces} of its package.json, as npm and Yarn do.
   */
  public Optional<Workspace> workspace(Path from) throws IOException {
    Workspaces workspaces = new Workspaces(files, this);
    Optional<Path> declaration =
        search
            .up(from, FolderMatcher.named(Workspaces.PNPM, MANIFEST).filter(workspaces::declares))
            .first();
    return declaration.isEmpty()
        ? Optional.empty()
        : Optional.of(workspaces.declaredIn(declaration.get()));
  }
}
