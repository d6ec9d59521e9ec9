package dev.nodetrace.conformance.resolver;

import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Node's answers as they were recorded. One that differs reads {@code 20: this; 22 24 26: that}.
 */
final class RecordedNode implements Oracle {
  private final NodeVersion version;
  private final Pattern ownPart;

  RecordedNode(NodeVersion version) {
    this.version = version;
    ownPart = Pattern.compile("(?:^|; )[0-9 ]*" + version.major() + "[0-9 ]*: ([^;]*)");
  }

  @Override
  public String name() {
    return "Node " + version.major() + " as recorded";
  }

  @Override
  public Answer answer(Query query, Path root) {
    Matcher own = ownPart.matcher(query.recorded());
    return Answer.parse(own.find() ? own.group(1) : query.recorded());
  }

  @Override
  public Answer answerAfresh(Query query, Path root) {
    return answer(query, root);
  }

  /** Nothing was recorded for such a tree, so nodetrace's resolver stands in for Node. */
  @Override
  public Answer answerInSmallerTree(Query query, Path root) {
    Request request = query.below(root);
    Resolution resolution =
        Resolver.builder(new DiskFileTree())
            .nodeVersion(version)
            .build()
            .resolve(request.specifier(), request.importer(), request.mode());
    return Answer.of(resolution).relativeTo(root);
  }

  @Override
  public void close() {}
}
