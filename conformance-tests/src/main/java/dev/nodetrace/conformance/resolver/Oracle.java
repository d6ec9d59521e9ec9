package dev.nodetrace.conformance.resolver;

import java.io.IOException;
import java.nio.file.Path;

/** Knows what Node answers. Its paths are relative to the root. */
interface Oracle extends AutoCloseable {
  /** Names the Node in a report. */
  String name();

  /** The answer to a request in the tree of its case. */
  Answer answer(Query query, Path root) throws IOException;

  /** The same from a Node that has resolved nothing before. This may be slow. */
  Answer answerAfresh(Query query, Path root) throws IOException;

  /** The answer in a tree that was made smaller. */
  Answer answerInSmallerTree(Query query, Path root) throws IOException;

  @Override
  void close();
}
