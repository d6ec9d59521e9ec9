package dev.nodetrace.analyzer.internal.syntax;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds where a name occurs: by scanning at first, and by an index once asked often. */
final class NameIndex {
  /** Building the index costs about as much as this many scans. */
  private static final int SCANS_BEFORE_INDEXING = 4;

  private final Tree tree;
  private final NodeStore nodes;
  private final Map<String, int[]> found = new HashMap<>();

  /** For each bucket of hashes its first node, and for each node the next. Zero ends a chain. */
  private int[] firstInBucket = {};

  private int[] nextInBucket = {};

  /** The first set of names that was asked for, and its nodes. Its members need no scan. */
  private @Nullable NameSet firstSet;

  private List<Node> nodesOfFirstSet = List.of();
  private int scans;

  NameIndex(Tree tree) {
    this.tree = tree;
    this.nodes = tree.nodes;
  }

  /** The IDENTIFIER and NAME nodes with one of the names, ascending. */
  synchronized List<Node> occurrences(NameSet names) {
    List<Node> matches = Collections.unmodifiableList(names.findIn(tree));
    if (firstSet == null) {
      firstSet = names;
      nodesOfFirstSet = matches;
    }
    return matches;
  }

  /** The IDENTIFIER and NAME nodes with the name, ascending. */
  synchronized int[] occurrences(String name) {
    int[] known = found.get(name);
    if (known == null) {
      if (firstSet != null && firstSet.contains(name)) {
        known = pick(name);
      } else {
        known = scans++ < SCANS_BEFORE_INDEXING ? scan(name) : lookUp(name);
      }
      found.put(name, known);
    }
    return known;
  }

  private int[] pick(String name) {
    IntList matches = new IntList();
    for (Node node : nodesOfFirstSet) {
      if (tree.hasName(node.index(), name)) {
        matches.add(node.index());
      }
    }
    return matches.toArray();
  }

  private int[] scan(String name) {
    int hash = NodeStore.shortHash(name.hashCode());
    IntList matches = new IntList();
    for (int base = 0; base < nodes.size(); base += NodeStore.PAGE_NODES) {
      int[] page = nodes.page(base);
      int count = Math.min(NodeStore.PAGE_NODES, nodes.size() - base);
      for (int i = 0; i < count; i++) {
        int head = page[i * NodeStore.STRIDE];
        if (head >>> NodeStore.HASH_SHIFT == hash && tree.hasName(base + i, name)) {
          matches.add(base + i);
        }
      }
    }
    return matches.toArray();
  }

  private int[] lookUp(String name) {
    if (nextInBucket.length == 0) {
      build();
    }
    IntList matches = new IntList();
    int bucket = NodeStore.shortHash(name.hashCode()) & (firstInBucket.length - 1);
    for (int link = firstInBucket[bucket]; link != 0; link = nextInBucket[link - 1]) {
      if (tree.hasName(link - 1, name)) {
        matches.add(link - 1);
      }
    }
    return matches.toArray();
  }

  private void build() {
    firstInBucket = new int[Integer.highestOneBit(nodes.size() / 8 + 16)];
    nextInBucket = new int[nodes.size()];
    for (int node = nodes.size() - 1; node >= 0; node--) {
      int head = nodes.head(node);
      if (NodeStore.isName(head)) {
        int bucket = (head >>> NodeStore.HASH_SHIFT) & (firstInBucket.length - 1);
        nextInBucket[node] = firstInBucket[bucket];
        firstInBucket[bucket] = node + 1;
      }
    }
  }
}
