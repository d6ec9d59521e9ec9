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
  /**
   * One listed file's need of another.
   *
   * @param specifier what a module is loaded as; empty for any other file
   * @param kind {@code require}, {@code import}, {@code read}, {@code run}, {@code library} for a
   *     shared library, {@code resolve} for what Node passes on the way, or {@code bound}. More may
   *     be added
   * @param line in the first file, or 0 if no one line has the need
   */
  record Edge(String from, String to, String specifier, String kind, int line) {}

  /** A package. The version and the licence are empty where its package.json has none. */
  @SuppressWarnings({"JavaLangClash", "AvoidCommonTypeNames"}) // It is used as TraceResult.Package.
  record Package(String name, String version, String license) {}

  /** The real path of the base. */
  Path base();

  /** The tree that was traced, hooks included. */
  FileTree files();

  /** The files that the entries lead to, in the order given. */
  List<String> entries();

  /** Every file and symbolic link that the entries need. */
  SortedSet<String> fileList();

  /**
   * What a trace of one entry alone lists.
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

  /** The needs among the listed files, by the name of the file that has them. */
  List<Edge> edges();

  /** The modules of Node that are loaded, each with {@code node:}. */
  SortedSet<String> builtins();

  /** The specifiers that {@code external} or a resolve hook leaves to the host. */
  SortedSet<String> externals();

  /** The packages of which a file is listed, by name. This reads their package.json files. */
  List<Package> packages();

  /** What may be missing from the list, sorted by position. */
  List<Warning> warnings();

  /** What is missing but expected to be, such as a module under {@code try}. */
  List<Warning> notices();
}
