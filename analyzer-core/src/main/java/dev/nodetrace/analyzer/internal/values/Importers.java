package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.Neighbours;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that load a module, for following its exports forwards. */
public final class Importers {
  private static final int MAX_SEARCHED = 200;
  private static final int MAX_GENERATIONS = 4;

  /** Searching this much text costs about as much as looking at one node. */
  private static final int BYTES_PER_NODE = 128;

  private final Session session;
  private final Neighbours neighbours;
  private final Node ownRoot;
  private final Set<Node> roots = new HashSet<>();
  private boolean mayRead = true;

  Importers(Session session, Source own, Neighbours neighbours) {
    this.ownRoot = own.tree().root();
    this.session = session;
    this.neighbours = neighbours;
  }

  /** From now on, no file is known to have importers. */
  public void stopReading() {
    mayRead = false;
  }

  /** The specifiers by which other files load the file of this node. */
  List<Node> specifiersFor(Node node) {
    List<Node> specifiers = new ArrayList<>();
    for (Neighbours.Importer importer : of(session.pathOf(node))) {
      Tree tree = treeOf(importer.path());
      for (Node string : tree == null ? List.<Node>of() : tree.ofKind(Kind.STRING)) {
        if (string.isNamed(importer.specifier())) {
          specifiers.add(string);
        }
      }
    }
    return specifiers;
  }

  /** The files that mention a name and, directly or not, load the file of this node. */
  List<Tree> mentioning(String name, Node node) {
    List<Tree> trees = new ArrayList<>();
    Set<String> seen = new HashSet<>(Set.of(session.pathOf(node)));
    List<String> generation = List.of(session.pathOf(node));
    for (int i = 0; i < MAX_GENERATIONS; i++) {
      List<String> next = new ArrayList<>();
      for (String path : generation) {
        for (Neighbours.Importer importer : of(path)) {
          if (seen.size() < MAX_SEARCHED && seen.add(importer.path())) {
            next.add(importer.path());
            Source source = session.step() ? neighbours.load(importer.path()) : null;
            Tree tree =
                source != null
                        && session.stepOver(source.bytes().length / BYTES_PER_NODE)
                        && source.mentions(name)
                    ? treeOf(source.path())
                    : null;
            if (tree != null) {
              trees.add(tree);
            }
          }
        }
      }
      generation = next;
    }
    return trees;
  }

  private @Nullable Tree treeOf(String importer) {
    Tree tree = session.modules.treeOf(importer);
    if (tree != null) {
      roots.add(tree.root());
    }
    return tree;
  }

  /**
   * An importer lists the paths that it hands over by itself. Seen from here, the folders of its
   * project would pass for narrow ones, and be swept.
   */
  Value withoutTheirPaths(Node node, Value value) {
    if (roots.isEmpty()
        || node.tree().root().equals(ownRoot)
        || !roots.contains(node.tree().root())) {
      return value;
    }
    return Values.map(
        value, option -> option instanceof Text path && path.located() ? Values.OPEN : option);
  }

  private List<Neighbours.Importer> of(String path) {
    return mayRead ? neighbours.importersOf(path) : List.of();
  }
}
