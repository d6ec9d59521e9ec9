package dev.nodetrace.resolver;

import dev.nodetrace.fs.FileKind;
import dev.nodetrace.fs.FileTree;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Tells which file a {@code require} or {@code import} means. Without options it answers exactly as
 * Node 24 does.
 *
 * <p>A resolver is immutable and safe to share between threads. It remembers what it has seen of
 * the files until {@link #purge()}. All paths given to it are absolute. A request that Node would
 * refuse is a {@link Resolution.Failed}; a file that cannot be read is an {@link
 * java.io.UncheckedIOException} that names it.
 */
public final class Resolver {
  /** Stands for the importer when a request is made from a folder. */
  private static final String NO_FILE = "[module]";

  private final Options options;
  private final AtomicReference<FileCache> cache;

  Resolver(Options options, AtomicReference<FileCache> cache) {
    this.options = options;
    this.cache = cache;
  }

  /** Starts a resolver that reads this tree. */
  public static ResolverBuilder builder(FileTree files) {
    return new ResolverBuilder(
        new Options(), new AtomicReference<>(new FileCache(Objects.requireNonNull(files))));
  }

  /** Starts a resolver with these options, which shares this one's cache. */
  public ResolverBuilder toBuilder() {
    return new ResolverBuilder(options.copy(), cache);
  }

  /**
   * Resolves a specifier written in a file. The file need not exist. Node runs a module under its
   * real path, so pass that.
   */
  public Resolution resolve(String specifier, Path importer, Mode mode) {
    return intercept(0, new Request(specifier, importer, mode), null);
  }

  /**
   * Resolves from the first of several places that gives an answer, and otherwise fails as the
   * first did. A place is a folder if one is there, and otherwise a file.
   */
  public Resolution resolveFrom(String specifier, List<Path> places, Mode mode) {
    Resolution first = null;
    for (Path place : places) {
      FileCache files = files();
      boolean folder = files.kind(files.locate(place)) == FileKind.DIRECTORY;
      Resolution resolution = resolve(specifier, folder ? place.resolve(NO_FILE) : place, mode);
      if (!(resolution instanceof Resolution.Failed)) {
        return resolution;
      }
      first = first == null ? resolution : first;
    }
    if (first == null) {
      throw new IllegalArgumentException("there must be a place to resolve from");
    }
    return first;
  }

  /** Resolves from the file or folder at a URL, such as a module's {@code import.meta.url}. */
  public Resolution resolveFrom(String specifier, URI place, Mode mode) {
    String href = place.toASCIIString();
    return resolveFrom(
        specifier, List.of(Path.of(URI.create(href.substring(0, WebUrl.endOfPath(href))))), mode);
  }

  /**
   * Resolves as {@link #resolve} does, and tells each step and every path that the answer depends
   * on.
   */
  public Explanation explain(String specifier, Path importer, Mode mode) {
    Journal journal = new Journal();
    return journal.explain(intercept(0, new Request(specifier, importer, mode), journal));
  }

  /** Whether the specifier, with or without {@code node:}, names a builtin. */
  public boolean isBuiltin(String specifier) {
    return options.isBuiltin(specifier);
  }

  /** The nearest package.json above a file, short of a node_modules folder. */
  public Optional<PackageScope> scopeOf(Path file) {
    FileCache files = files();
    Manifest scope =
        new Lookup(options, files, Mode.REQUIRE, null)
            .scopeOrBroken(files.locate(file).up(), Mode.REQUIRE);
    return scope == null
        ? Optional.empty()
        : Optional.of(
            new PackageScope(
                scope.file.existingPath(),
                Optional.ofNullable(scope.type),
                Optional.ofNullable(scope.problem)));
  }

  /**
   * The tsconfig that applies to a file under these options. Empty if none does or it is broken.
   */
  public Optional<TsconfigScope> tsconfigOf(Path file) {
    FileCache files = files();
    return TsconfigScope.of(files.locate(file), new Lookup(options, files, Mode.REQUIRE, null));
  }

  /** Forgets all that was seen of the files, also for the resolvers that share this one's cache. */
  public void purge() {
    cache.set(Objects.requireNonNull(cache.get()).emptied());
  }

  private Resolution intercept(int index, Request request, @Nullable Journal journal) {
    if (index < options.interceptors.size()) {
      return options
          .interceptors
          .get(index)
          .intercept(request, next -> intercept(index + 1, next, journal));
    }
    FileCache files = files();
    return new Lookup(options, files, Objects.requireNonNull(request.mode()), journal)
        .answer(request.specifier(), files.locate(request.importer()));
  }

  private FileCache files() {
    FileCache files = Objects.requireNonNull(cache.get());
    return options.pnpProject == null ? files : files.withArchives();
  }
}
