package dev.nodetrace.analyzer.internal.syntax;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names to look for with {@link Tree#named(NameSet)}, prepared once. Immutable. */
public final class NameSet {
  private static final int FILTER_MASK = (1 << 13) - 1;

  /** Which hashes may be a member's, so that nearly all other names cost one look. */
  private final boolean[] filter = new boolean[FILTER_MASK + 1];

  /** The members by hash, open-addressed. */
  private final @Nullable String[] table;

  private NameSet(Collection<String> names) {
    table = new String[Integer.highestOneBit(names.size() + 1) * 4];
    for (String name : names) {
      filter[name.hashCode() & FILTER_MASK] = true;
      int slot = NodeStore.shortHash(name.hashCode()) & (table.length - 1);
      while (table[slot] != null) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] = name;
    }
  }

  public static NameSet of(Collection<String> names) {
    return new NameSet(names);
  }

  boolean contains(String name) {
    for (int slot = NodeStore.shortHash(name.hashCode()); ; slot++) {
      String member = table[slot & (table.length - 1)];
      if (member == null || member.equals(name)) {
        return member != null;
      }
    }
  }

  /** Whether the IDENTIFIER or NAME that was just added to a store has one of these names. */
  boolean contains(NodeStore nodes, int node, byte[] source) {
    int hash = nodes.head(node) >>> NodeStore.HASH_SHIFT;
    for (int slot = hash; filter[hash & FILTER_MASK]; slot++) {
      String name = table[slot & (table.length - 1)];
      if (name == null || Characters.areAt(source, nodes.start(node), nodes.end(node), name)) {
        return name != null;
      }
    }
    return false;
  }

  /** The IDENTIFIER and NAME nodes with one of these names. */
  List<Node> findIn(Tree tree) {
    NodeStore nodes = tree.nodes;
    List<Node> found = new ArrayList<>();
    for (int base = 0; base < nodes.size(); base += NodeStore.PAGE_NODES) {
      int[] page = nodes.page(base);
      int count = Math.min(NodeStore.PAGE_NODES, nodes.size() - base);
      for (int i = 0; i < count; i++) {
        int head = page[i * NodeStore.STRIDE];
        int hash = head >>> NodeStore.HASH_SHIFT;
        if (filter[hash & FILTER_MASK] && NodeStore.isName(head) && has(tree, base + i, hash)) {
          found.add(new Node(tree, base + i));
        }
      }
    }
    return found;
  }

  private boolean has(Tree tree, int node, int hash) {
    for (int slot = hash; ; slot++) {
      String name = table[slot & (table.length - 1)];
      if (name == null || tree.hasName(node, name)) {
        return name != null;
      }
    }
  }
}
