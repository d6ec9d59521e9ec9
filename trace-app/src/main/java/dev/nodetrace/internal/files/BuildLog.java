package dev.nodetrace.internal.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/**
 * What a tree is told if it keeps a record of a build of many functions. Such a tree takes each
 * read to matter to all functions, since caches carry what one trace has learnt into the next. The
 * tracer tells it of the reads that matter to fewer. So a read that nobody explains costs time, and
 * never makes a build stale.
 */
public interface BuildLog {
  BuildLog NONE = new BuildLog() {};

  /** Work that is worth doing only once for all traces. */
  interface Chore {
    void run() throws IOException;
  }

  /**
   * A file was just read to be analysed. It matters to the traces that name it among their sources.
   */
  default void noteAnalysis(Path file) {}

  /** The running trace depends on the analysis of these files, whichever trace has made it. */
  default void noteSources(Set<String> files, ProjectPaths paths) {}

  /** A file was just read only to see which of some packages it imports. */
  default void noteImportSearch(Path file, Set<String> names, Map<String, Boolean> found) {}

  /** Does a chore now, or else once for its owner after the last trace. */
  default void finish(Object owner, Chore chore) throws IOException {
    chore.run();
  }
}
