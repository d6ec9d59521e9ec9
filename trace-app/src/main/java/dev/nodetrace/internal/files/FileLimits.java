package dev.nodetrace.internal.files;

/**
 * The sizes above which the tracer does less with a file. docs/reference/limits.md lists them. Each
 * is a power of two, since the record of a build keeps no more of a size than that.
 */
public final class FileLimits {
  /** No limit is lower. */
  public static final int SMALLEST = 64 << 10;

  /** A larger script is listed, but not read. */
  public static final long MAX_READ_BYTES = 64L << 20;

  /** A larger file is not analysed a second time for what its importers pass to it. */
  public static final int MAX_BYTES_WITH_IMPORTERS = 4 << 20;

  /**
   * The same in a package that only other packages load. Such a file is a bundle, and what those
   * may pass to it has a bound: their own files and their dependencies.
   */
  public static final int MAX_PACKAGE_BYTES_WITH_IMPORTERS = SMALLEST;

  /** The analysis of another file does not look into a larger one. */
  public static final int MAX_CONSULTED_BYTES = 4 << 20;

  /** A larger data file is not searched for the names of other files. */
  public static final int MAX_SEARCHED_TEXT_BYTES = 256 << 10;

  private FileLimits() {}
}
