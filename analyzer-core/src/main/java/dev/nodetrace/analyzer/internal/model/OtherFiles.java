package dev.nodetrace.analyzer.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an analysis looks beyond its own file. It has no other way, so a cached summary stays valid
 * for as long as the calls made here would get the same answers.
 */
public interface OtherFiles {
  /** A file that loads another, and the specifier that it does so by. */
  record Importer(String path, String specifier) {}

  /** The file that a specifier means, if any. */
  @Nullable String resolve(String specifier, String importer, boolean isImport);

  /** A script or JSON file, unless it is absent or too large to look into. */
  @Nullable Source load(String path);

  /** Whether {@link #load} gives nothing because of the size of the file. */
  boolean isTooLarge(String path);

  /**
   * The traced files that load this one, sorted. They are known only once every file has been
   * analysed, so this is empty in a file's first analysis.
   */
  List<Importer> importersOf(String path);

  /**
   * Notes that the result may differ for a copy of the project in another folder, in more than the
   * beginning of its paths. It does for {@code path.basename(process.cwd())}.
   */
  void noteBaseMatters();
}
