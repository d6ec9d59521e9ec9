package dev.nodetrace.analyzer.internal.syntax;

import java.util.AbstractList;
import java.util.RandomAccess;

/** An unmodifiable view of node indexes, which makes each handle only when it is asked for. */
final class NodeList extends AbstractList<Node> implements RandomAccess {
  private final Tree tree;
  private final int[] indexes;

  NodeList(Tree tree, int[] indexes) {
    this.tree = tree;
    this.indexes = indexes;
  }

  @Override
  public Node get(int i) {
    return new Node(tree, indexes[i]);
  }

  @Override
  public int size() {
    return indexes.length;
  }
}
