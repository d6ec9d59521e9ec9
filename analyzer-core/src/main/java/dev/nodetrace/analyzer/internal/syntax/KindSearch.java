package dev.nodetrace.analyzer.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes of some kinds. Several finders look at all the strings, arrays or objects of a
 * file, so those are listed once.
 */
final class KindSearch {
  private static final long LITERALS = bitsOf(Kind.STRING, Kind.ARRAY, Kind.OBJECT);

  private final Tree tree;
  private final NodeStore nodes;
  private int @Nullable [] literals;

  KindSearch(Tree tree) {
    this.tree = tree;
    this.nodes = tree.nodes;
  }

  /** The nodes in a range whose first offset passes a test, in source order, outer before inner. */
  List<Node> find(int from, int to, @Nullable IntPredicate startsAt, Kind... kinds) {
    long wanted = bitsOf(kinds) & nodes.kindsAdded();
    List<Node> found = new ArrayList<>();
    if (wanted == 0) {
      return found;
    }
    boolean isListed = (wanted & ~LITERALS) == 0 && from == 0 && to == nodes.size();
    boolean ordered = true;
    int lastStart = -1;
    for (int node : isListed ? literals() : scan(from, to, wanted)) {
      int[] page = nodes.page(node);
      int slot = NodeStore.slot(node);
      int start = page[slot + NodeStore.START];
      if (isOneOf(wanted, page[slot]) && (startsAt == null || startsAt.test(start))) {
        found.add(new Node(tree, node));
        ordered &= start > lastStart;
        lastStart = start;
      }
    }
    if (!ordered) {
      found.sort(null);
    }
    return found;
  }

  List<Node> shortStringsWith(char wanted, int maxBytes) {
    List<Node> found = new ArrayList<>();
    int string = Kind.STRING.code();
    for (int node : literals()) {
      int[] page = nodes.page(node);
      int slot = NodeStore.slot(node);
      int start = page[slot + NodeStore.START];
      int end = page[slot + NodeStore.END];
      if ((page[slot] & NodeStore.KIND_MASK) == string
          && end - start <= maxBytes
          && holds(start, end, wanted)) {
        found.add(new Node(tree, node));
      }
    }
    return found;
  }

  private boolean holds(int start, int end, char wanted) {
    byte[] source = tree.source();
    for (int i = start; i < end; i++) {
      if (source[i] == wanted) {
        return true;
      }
    }
    return false;
  }

  private synchronized int[] literals() {
    if (literals == null) {
      literals = scan(0, nodes.size(), LITERALS);
    }
    return literals;
  }

  private int[] scan(int from, int to, long wanted) {
    IntList found = new IntList();
    for (int node = from; node < to; ) {
      int[] page = nodes.page(node);
      int pageEnd = Math.min(to, (node | (NodeStore.PAGE_NODES - 1)) + 1);
      for (int slot = NodeStore.slot(node); node < pageEnd; node++, slot += NodeStore.STRIDE) {
        if (isOneOf(wanted, page[slot])) {
          found.add(node);
        }
      }
    }
    return found.toArray();
  }

  private static boolean isOneOf(long kinds, int head) {
    return (kinds >>> (head & NodeStore.KIND_MASK) & 1) != 0;
  }

  private static long bitsOf(Kind... kinds) {
    long bits = 0;
    for (Kind kind : kinds) {
      bits |= 1L << kind.code();
    }
    return bits;
  }
}
