package dev.nodetrace.analyzer.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an analysis looks beyond its own file. It has no other way, so a cached summary stays valid
 * for as long as the calls made here would get the same answers.
 */
public interface OtherFiles {
  /**
   * With the name of a member, this stands for a file that is imported by all who set that member.
   */
  String CHANGED = "changed:";

  /** Stands for a file that has an importer if changes are to be followed. */
  String ANY_CHANGE = "changed";

  /** A file that loads another, and the specifier that it does so by. */
  record Importer(String path, String specifier) {}

  /** The file that a specifier means, if any. */
  @Nullable String resolve(String specifier, String importer, boolean isImport);

  /** A script or JSON file, unless it is absent or too large. A path gives one object each time. */
  @Nullable Source load(String path);

  /** Whether {@link #load} gives nothing because of the size of the file. */
  boolean isTooLarge(String path);

  /**
   * The traced files that load this one, sorted. They are known only once every file has been
   * analysed, so this is empty in a file's first analysis.
   */
  List<Importer> importersOf(String path);

  /**
   * Whether to follow what distant code does to an object. That is slow, so it is false in a file's
   * first analysis, and for a program whose bound has every file that a change could choose.
   */
  default boolean followsChanges() {
    return !importersOf(ANY_CHANGE).isEmpty();
  }

  /** The traced files that have {@link Reference.Use#CHANGES_MEMBER} of a name. */
  default List<String> changersOf(String name) {
    return importersOf(CHANGED + name).stream().map(Importer::path).toList();
  }

  /**
   * Notes that the result may differ for a copy of the project in another folder, in more than the
   * beginning of its paths. It does for {@code path.basename(process.cwd())}.
   */
  void noteBaseMatters();
}
