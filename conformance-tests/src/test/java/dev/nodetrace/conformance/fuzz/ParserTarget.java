package dev.nodetrace.conformance.fuzz;

import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;

/** Any bytes give a tree, in every dialect, whose nodes, names and variables agree. */
public final class ParserTarget {
  private ParserTarget() {}

  public static void fuzzerTestOneInput(byte[] source) {
    for (Dialect dialect : Dialect.values()) {
      Tree tree = Tree.parse(source, dialect);
      tree.isModule();
      tree.position(tree.error() == null ? source.length : tree.error().offset());
      for (Node node : tree.ofKind(Kind.values())) {
        if (!isSound(node)) {
          throw new AssertionError(dialect + ": " + node);
        }
      }
    }
  }

  private static boolean isSound(Node node) {
    Binding binding = node.binding();
    return node.start() <= node.end()
        && (node.is(Kind.PROGRAM) || node.parent().child(node.indexInParent()).equals(node))
        && (binding == null || binding.scope().contains(node))
        && switch (node.kind()) {
          case IDENTIFIER, NAME, STRING -> node.isNamed(node.text());
          case NUMBER, BIGINT -> !(node.number() < 0);
          case FUNCTION ->
              node.childCount() == 3 && node.returns().stream().allMatch(node::contains);
          case ASSIGN, BINARY, MEMBER, INDEX, PROPERTY, DECLARATOR -> node.childCount() == 2;
          default -> true;
        };
  }
}
