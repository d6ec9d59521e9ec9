package dev.nodetrace.resolver;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The answer to a request. */
public sealed interface Resolution {
  /** The links and package.json files that led here. */
  default Trail trail() {
    return Trail.NONE;
  }

  /** The file, if the answer is one. */
  default Optional<Path> toPath() {
    return this instanceof Found found ? Optional.of(found.file()) : Optional.empty();
  }

  /** The answer as {@code import.meta.resolve} writes it, unless it is failed or ignored. */
  default Optional<String> toUrl() {
    if (this instanceof Found found) {
      return Optional.of(FileUrl.href(found.file()) + found.suffix());
    }
    if (this instanceof Builtin builtin) {
      return Optional.of(builtin.name());
    }
    return this instanceof Url url ? Optional.of(url.url()) : Optional.empty();
  }

  /**
   * This answer, unless it is a failure.
   *
   * @throws ResolutionException if it is
   */
  default Resolution orElseThrow() {
    if (this instanceof Failed failed) {
      throw new ResolutionException(failed.code(), failed.message());
    }
    return this;
  }

  /** A file. Two are equal if their path and suffix are. */
  final class Found implements Resolution {
    private final Path file;
    private final String suffix;
    private final Trail trail;
    private final Function<Path, ModuleFormat> formats;

    /** An answer of an interceptor's own making. */
    public Found(Path file, ModuleFormat format) {
      this(file, "", Trail.NONE, any -> format);
    }

    Found(Path file, String suffix, Trail trail, Function<Path, ModuleFormat> formats) {
      this.file = file;
      this.suffix = suffix;
      this.trail = trail;
      this.formats = formats;
    }

    /** The real path, unless the resolver was told to keep links. */
    public Path file() {
      return file;
    }

    /** The query and the fragment together. Always empty under require. */
    public String suffix() {
      return suffix;
    }

    /** The query with its {@code ?}, or nothing. */
    public String query() {
      return suffix.substring(0, suffix.length() - fragment().length());
    }

    /** The fragment with its {@code #}, or nothing. */
    public String fragment() {
      int hash = suffix.indexOf('#');
      return hash < 0 ? "" : suffix.substring(hash);
    }

    /**
     * How Node would load the file. Worked out on request, since it may mean reading the file.
     *
     * @throws UncheckedIOException if that fails
     */
    public ModuleFormat format() {
      return formats.apply(file);
    }

    @Override
    public Trail trail() {
      return trail;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Found that && file.equals(that.file) && suffix.equals(that.suffix);
    }

    @Override
    public int hashCode() {
      return 31 * file.hashCode() + suffix.hashCode();
    }

    @Override
    public String toString() {
      return "Found[" + file + suffix + "]";
    }
  }

  /**
   * A module built into Node.
   *
   * @param name its name, always with {@code node:}
   * @param trail the package.json that mapped the request to it, if one did
   */
  record Builtin(String name, Trail trail) implements Resolution {}

  /**
   * An import of a URL that is neither a file nor a builtin.
   *
   * @param url the URL, normalised
   */
  record Url(String url) implements Resolution {}

  /**
   * A module that an alias or the browser field replaces with nothing.
   *
   * @param trail the package.json that says so, if one does
   */
  record Ignored(Trail trail) implements Resolution {}

  /**
   * A request that Node would refuse.
   *
   * @param code Node's error code
   * @param message one line that names the request and the cause
   */
  record Failed(ErrorCode code, String message) implements Resolution {}
}
