package dev.nodetrace.analyzer.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that an analysis can learn beyond its own file. A summary stays valid for as long as the
 * questions asked here get the same answers.
 */
public interface Neighbours {
  /** A file that loads another, and the specifier that it does so by. */
  record Importer(String path, String specifier) {}

  /** The file that a specifier means, if any. */
  @Nullable String resolve(String specifier, String importer, boolean isImport);

  /** A script or JSON file, unless it is absent or too large to look into. */
  @Nullable Source load(String path);

  /** The traced files that load this one, sorted. Empty until the trace has first come to rest. */
  List<Importer> importersOf(String path);
}
