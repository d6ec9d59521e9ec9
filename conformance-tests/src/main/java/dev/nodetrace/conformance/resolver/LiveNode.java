package dev.nodetrace.conformance.resolver;

import dev.nodetrace.resolver.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Asks a running Node. */
final class LiveNode implements Oracle {
  private final Path node;
  private final BatchProcess process;

  LiveNode(Path node) {
    this.node = node;
    process =
        new BatchProcess(
            List.of(
                node.toString(),
                "--no-warnings",
                "--no-global-search-paths",
                "--expose-internals",
                "--eval",
                KitResources.text("ask-node.cjs")),
            BatchProcess.PATIENCE);
  }

  @Override
  public String name() {
    return node.toString();
  }

  Answer answer(Request request) throws IOException {
    Answer answer = process.resolve(request);
    if (answer.kind == Answer.Kind.CRASH) {
      throw new IOException(node + " ended at " + BatchProtocol.lineOf(request));
    }
    return answer;
  }

  @Override
  public Answer answer(Query query, Path root) throws IOException {
    return answer(query.below(root)).relativeTo(root);
  }

  /** Node's cache of links can hold half an answer from an earlier request. */
  Answer answerAfresh(Request request) throws IOException {
    process.stop();
    return answer(request);
  }

  @Override
  public Answer answerAfresh(Query query, Path root) throws IOException {
    return answerAfresh(query.below(root)).relativeTo(root);
  }

  @Override
  public Answer answerInSmallerTree(Query query, Path root) throws IOException {
    return answer(query, root);
  }

  @Override
  public void close() {
    process.close();
  }
}
