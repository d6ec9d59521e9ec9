package dev.nodetrace.analyzer.internal.syntax;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Resolves variables one name at a time, without ever building a tree of scopes. Each declaration
 * of the name gives a {@linkplain Regions region} in which it is visible; regions nest, and an
 * occurrence belongs to the innermost one around it. So the cost is that of the name's occurrences.
 */
final class Scopes {
  private static final int NONE = -1;

  private final Tree tree;
  private final Regions regions;
  private final Map<String, Variables> byName = new HashMap<>();

  /** By hash, the names last asked about, which saves making a string for each question. */
  private final @Nullable Variables[] recent = new Variables[128];

  Scopes(Tree tree) {
    this.tree = tree;
    this.regions = new Regions(tree);
  }

  synchronized @Nullable Binding bindingOf(Node identifier) {
    int node = identifier.index();
    int slot = (tree.nodes.head(node) >>> NodeStore.HASH_SHIFT) & (recent.length - 1);
    Variables variables = recent[slot];
    if (variables == null || !tree.hasName(node, variables.name)) {
      variables = variablesNamed(identifier.text());
      recent[slot] = variables;
    }
    return variables.bindingOf(node);
  }

  private Variables variablesNamed(String name) {
    Variables variables = byName.get(name);
    if (variables == null) {
      variables = new Variables(name);
      byName.put(name, variables);
    }
    return variables;
  }

  /** The variables that share one name, numbered as their regions are ordered. */
  private final class Variables {
    private final String name;
    private final int[] occurrences;
    private final int[] declared;
    private final int[] variableOf;

    /** Chains the occurrences of each variable, so that a binding is listed only when wanted. */
    private final int[] firstOccurrence;

    private final int[] nextOccurrence;
    private final @Nullable Binding[] bindings;

    Variables(String name) {
      this.name = name;
      occurrences = tree.nameIndex().occurrences(name);
      declared = regions.declaredBy(occurrences);
      variableOf = new int[occurrences.length];
      nextOccurrence = new int[occurrences.length];
      firstOccurrence = new int[declared.length];
      bindings = new Binding[declared.length];
      Arrays.fill(firstOccurrence, NONE);
      sweep();
    }

    /** Goes backwards, which meets each region before those inside it. */
    private void sweep() {
      IntList open = new IntList();
      int unopened = declared.length - 1;
      for (int i = occurrences.length - 1; i >= 0; i--) {
        int node = occurrences[i];
        while (unopened >= 0 && regions.last(declared[unopened]) >= node) {
          open.add(unopened--);
        }
        while (open.size() > 0 && regions.first(declared[open.last()]) > node) {
          open.pop();
        }
        boolean bound = open.size() > 0 && tree.nodes.kind(node) == Kind.IDENTIFIER;
        variableOf[i] = bound ? open.last() : NONE;
        if (bound) {
          nextOccurrence[i] = firstOccurrence[open.last()];
          firstOccurrence[open.last()] = i;
        }
      }
    }

    @Nullable Binding bindingOf(int identifier) {
      int variable = variableOf[Arrays.binarySearch(occurrences, identifier)];
      if (variable == NONE) {
        return null;
      }
      if (bindings[variable] == null) {
        IntList writes = new IntList();
        IntList reads = new IntList();
        for (int i = firstOccurrence[variable]; i != NONE; i = nextOccurrence[i]) {
          (regions.isWrite(occurrences[i]) ? writes : reads).add(occurrences[i]);
        }
        Node scope = new Node(tree, regions.owner(declared[variable]));
        bindings[variable] =
            new Binding(name, scope, tree.listOf(writes.toArray()), tree.listOf(reads.toArray()));
      }
      return bindings[variable];
    }
  }
}
