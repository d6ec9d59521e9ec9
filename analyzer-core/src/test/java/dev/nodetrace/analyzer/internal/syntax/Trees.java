package dev.nodetrace.analyzer.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Collectors;

/** Parses text and prints trees, for tests. */
final class Trees {
  private Trees() {}

  /** In the source, ¶ stands for a line end, so that a case fits in a table's row. */
  static Tree parse(String source, Dialect dialect) {
    return Tree.parse(source.replace('¶', '\n').getBytes(UTF_8), dialect);
  }

  static Tree js(String source) {
    return parse(source, Dialect.JS);
  }

  /** The statements, with variables bare, names after a dot, strings quoted and EMPTY as _. */
  static String print(Tree tree) {
    return print(tree.root().children());
  }

  private static String print(List<Node> nodes) {
    return nodes.stream().map(Trees::print).collect(Collectors.joining(" "));
  }

  private static String print(Node node) {
    return switch (node.kind()) {
      case EMPTY -> "_";
      case IDENTIFIER, NUMBER, BIGINT, REGEX -> node.text();
      case NAME -> "." + node.text();
      case STRING -> "'" + node.text() + "'";
      default -> {
        Object label = node.operator() == Operator.OTHER ? node.kind() : node.operator();
        yield label + "(" + print(node.children()) + ")";
      }
    };
  }
}
