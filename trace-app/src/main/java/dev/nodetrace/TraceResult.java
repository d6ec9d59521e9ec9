package dev.nodetrace;

import dev.nodetrace.fs.FileTree;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;

/**
 * The immutable outcome of a trace. Files are named relative to the base, with forward slashes.
 * Only nodetrace implements this interface; it may gain methods.
 */
public interface TraceResult {
  /** The real path of the base. */
  Path base();

  /** The tree that was traced, hooks included. */
  FileTree files();

  /** The files that the entries lead to, in the order given. */
  List<String> entries();

  /** Every file and symbolic link that the entries need. */
  SortedSet<String> fileList();

  /**
   * The part of {@link #fileList()} that one entry needs, with the included files.
   *
   * @param entry one of {@link #entries()}
   */
  SortedSet<String> fileList(String entry);

  /**
   * The folders that must exist at run time but hold no listed file, such as one that the program
   * only lists.
   */
  default SortedSet<String> emptyFolders() {
    return Collections.emptySortedSet();
  }

  /** The listed files that are ES modules. */
  SortedSet<String> esmFileList();

  /** The reason for each listed or ignored file. */
  SortedMap<String, Reason> reasons();

  /** What may be missing from the list, sorted by position. */
  List<Warning> warnings();

  /** What is missing but expected to be, such as a module under {@code try}. */
  List<Warning> notices();
}
