package dev.nodetrace.conformance.resolver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Takes entries out of a tree, and parts out of its files, for as long as something holds. */
final class TreeShrinker {
  interface Property {
    boolean holdsFor(CaseTree tree) throws IOException;
  }

  private final Property property;
  private CaseTree tree;

  private TreeShrinker(CaseTree tree, Property property) {
    this.tree = tree;
    this.property = property;
  }

  /** Each step makes the tree smaller, so this ends. */
  static CaseTree shrink(CaseTree tree, Property property) throws IOException {
    TreeShrinker shrinker = new TreeShrinker(tree, property);
    CaseTree before;
    do {
      before = shrinker.tree;
      List<String> paths = new ArrayList<>(before.paths());
      // Sorted, the entries of a folder are neighbours, and can go in one step.
      paths.sort(Comparator.naturalOrder());
      shrinker.dropFrom(paths);
      for (Map.Entry<String, String> file : shrinker.tree.texts().entrySet()) {
        shrinker.shorten(file.getKey(), file.getValue());
      }
    } while (!before.lines().equals(shrinker.tree.lines()));
    return shrinker.tree;
  }

  /** Drops all of the paths if it can, and otherwise tries each half. */
  private void dropFrom(List<String> paths) throws IOException {
    CaseTree smaller = tree.without(paths);
    if (smaller.paths().size() < tree.paths().size() && !adopts(smaller) && paths.size() > 1) {
      dropFrom(paths.subList(0, paths.size() / 2));
      dropFrom(paths.subList(paths.size() / 2, paths.size()));
    }
  }

  private void shorten(String path, String text) throws IOException {
    for (String shorter : JsonCuts.of(text)) {
      if (adopts(tree.withText(path, shorter))) {
        shorten(path, shorter);
        return;
      }
    }
  }

  private boolean adopts(CaseTree smaller) throws IOException {
    boolean holds = property.holdsFor(smaller);
    if (holds) {
      tree = smaller;
    }
    return holds;
  }
}
