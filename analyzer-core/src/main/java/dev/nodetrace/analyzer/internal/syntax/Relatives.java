package dev.nodetrace.analyzer.internal.syntax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Parents and children by node index, worked out from the post-order when first needed. */
final class Relatives {
  /** Walks longer than this are done once and remembered. */
  private static final int SHORT_WALK = 24;

  private final NodeStore nodes;
  private final Map<Integer, int[]> wideChildren = new HashMap<>();
  private volatile int @Nullable [] parents;
  private volatile int @Nullable [] varScopes;

  /**
   * Roughly the work spent on searching for parents. Threads may lose counts, which is harmless.
   */
  private int searchSteps;

  Relatives(NodeStore nodes) {
    this.nodes = nodes;
  }

  int parent(int node) {
    int[] known = parents;
    if (known != null) {
      return known[node];
    }
    // Most files are asked about a few nodes, for which searching is cheaper than linking all.
    int root = nodes.size() - 1;
    for (int next = node + 1; next <= Math.min(node + SHORT_WALK, root); next++) {
      if (nodes.first(next) <= node) {
        searchSteps += next - node;
        return searchSteps < root ? next : linkParents()[node];
      }
    }
    int ancestor = root;
    searchSteps += SHORT_WALK;
    while (node != root && searchSteps < root) {
      int[] children = children(ancestor);
      int found = Arrays.binarySearch(children, node);
      if (found >= 0) {
        return ancestor;
      }
      ancestor = children[-found - 1];
      searchSteps += SHORT_WALK;
    }
    return node == root ? root : linkParents()[node];
  }

  private int[] linkParents() {
    int[] links = new int[nodes.size()];
    for (int node = 0; node < links.length; node++) {
      int first = nodes.first(node);
      for (int child = node - 1; child >= first; child = nodes.first(child) - 1) {
        links[child] = node;
      }
    }
    links[links.length - 1] = links.length - 1;
    parents = links;
    return links;
  }

  /** The number of children, or -1 if there are too many to count each time. */
  private int narrowCount(int node) {
    int first = nodes.first(node);
    int count = 0;
    for (int child = node - 1; child >= first; child = nodes.first(child) - 1) {
      if (++count > SHORT_WALK) {
        return -1;
      }
    }
    return count;
  }

  int childCount(int node) {
    int count = narrowCount(node);
    return count >= 0 ? count : wideChildren(node).length;
  }

  int child(int node, int position) {
    int count = narrowCount(node);
    if (count < 0) {
      return wideChildren(node)[position];
    }
    Objects.checkIndex(position, count);
    int child = node - 1;
    for (int i = count - 1; i > position; i--) {
      child = nodes.first(child) - 1;
    }
    return child;
  }

  int indexInParent(int node) {
    int parent = parent(node);
    int first = nodes.first(parent);
    int position = 0;
    for (int sibling = nodes.first(node) - 1; sibling >= first; ) {
      if (++position > SHORT_WALK) {
        return Arrays.binarySearch(wideChildren(parent), node);
      }
      sibling = nodes.first(sibling) - 1;
    }
    return position;
  }

  int[] children(int node) {
    int count = narrowCount(node);
    return count >= 0 ? listChildren(node, count) : wideChildren(node);
  }

  private synchronized int[] wideChildren(int node) {
    int[] children = wideChildren.get(node);
    if (children == null) {
      int count = 0;
      for (int child = node - 1; child >= nodes.first(node); child = nodes.first(child) - 1) {
        count++;
      }
      children = listChildren(node, count);
      wideChildren.put(node, children);
    }
    return children;
  }

  private int[] listChildren(int node, int count) {
    int[] children = new int[count];
    for (int i = count - 1, child = node - 1; i >= 0; i--, child = nodes.first(child) - 1) {
      children[i] = child;
    }
    return children;
  }

  /** The nearest FUNCTION, BLOCK that keeps its vars, or PROGRAM strictly above a node. */
  int varScope(int node) {
    int ancestor = node;
    for (int steps = 0; steps < 4 * SHORT_WALK; steps++) {
      ancestor = parent(ancestor);
      if (isVarScope(ancestor)) {
        return ancestor;
      }
    }
    int[] known = varScopes;
    return (known != null ? known : linkVarScopes())[node];
  }

  private int[] linkVarScopes() {
    int[] links = new int[nodes.size()];
    for (int node = links.length - 1; node >= 0; node--) {
      int parent = parent(node);
      links[node] = isVarScope(parent) ? parent : links[parent];
    }
    varScopes = links;
    return links;
  }

  private boolean isVarScope(int node) {
    Kind kind = nodes.kind(node);
    return kind == Kind.FUNCTION
        || kind == Kind.PROGRAM
        || (kind == Kind.BLOCK && nodes.has(node, Flag.KEEPS_VARS));
  }
}
