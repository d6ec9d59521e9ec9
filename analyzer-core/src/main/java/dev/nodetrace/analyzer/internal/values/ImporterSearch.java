package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files that import a module, so that what it exports can be followed to its uses there.
 */
final class ImporterSearch {
  private static final int MAX_DIRECT = 1_000;
  private static final int MAX_SEARCHED = 200;
  private static final int MAX_GENERATIONS = 4;

  /** Searching this much text costs about as much as looking at one node. */
  private static final int BYTES_PER_NODE = 128;

  private final EvaluationContext context;
  private final OtherFiles otherFiles;
  private final Node ownRoot;
  private final Set<Node> roots = new HashSet<>();

  ImporterSearch(EvaluationContext context, Source own, OtherFiles otherFiles) {
    this.ownRoot = own.tree().root();
    this.context = context;
    this.otherFiles = otherFiles;
  }

  /**
   * The specifiers by which other files load the file of this node. {@code cut} is told of any
   * limit that hides some.
   */
  List<Node> specifiersFor(Node node, Consumer<Limit> cut) {
    List<Node> specifiers = new ArrayList<>();
    for (OtherFiles.Importer importer : otherFiles.importersOf(context.pathOf(node))) {
      Tree tree = treeOf(importer.path(), cut);
      for (Node string : tree == null ? List.<Node>of() : tree.ofKind(Kind.STRING)) {
        if (string.isNamed(importer.specifier())) {
          specifiers.add(string);
        }
      }
    }
    return specifiers;
  }

  /**
   * As {@link #specifiersFor}, but none unless each importer can be read and gives its own as a
   * plain string.
   */
  List<Node> allSpecifiersFor(Node node) {
    List<Node> specifiers = specifiersFor(node, limit -> {});
    Set<OtherFiles.Importer> found = new HashSet<>();
    specifiers.forEach(
        string -> found.add(new OtherFiles.Importer(context.pathOf(string), string.text())));
    return found.containsAll(otherFiles.importersOf(context.pathOf(node))) ? specifiers : List.of();
  }

  /**
   * The files that mention a name and load the file of this node, directly or through others.
   * {@code cut} is told of any limit that hides a direct importer. Those further away seldom get
   * the value, so they are searched only as far as the steps go.
   */
  List<Tree> mentioning(String name, Node node, Consumer<Limit> cut) {
    List<Tree> trees = new ArrayList<>();
    Set<String> seen = new HashSet<>(Set.of(context.pathOf(node)));
    List<String> generation = List.of(context.pathOf(node));
    for (int i = 0; i < MAX_GENERATIONS; i++) {
      boolean isDirect = i == 0;
      List<String> next = new ArrayList<>();
      for (String path : generation) {
        for (OtherFiles.Importer importer : otherFiles.importersOf(path)) {
          if (seen.size() >= (isDirect ? MAX_DIRECT : MAX_SEARCHED)) {
            if (isDirect) {
              cut.accept(Limit.IMPORTERS);
            }
          } else if (seen.add(importer.path())) {
            next.add(importer.path());
            Tree tree =
                mayMention(importer.path(), name, isDirect)
                    ? treeOf(importer.path(), isDirect ? cut : limit -> {})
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

  private boolean mayMention(String importer, String name, boolean isDirect) {
    Source source = isDirect || context.budget.step() ? otherFiles.load(importer) : null;
    if (source == null) {
      return isDirect;
    }
    return (isDirect || context.budget.stepOver(source.bytes().length / BYTES_PER_NODE))
        && source.mentions(name);
  }

  private @Nullable Tree treeOf(String importer, Consumer<Limit> cut) {
    Tree tree = context.modules.treeOf(importer);
    if (tree != null) {
      roots.add(tree.root());
      return tree;
    }
    Limit limit = context.modules.whyUnread(importer);
    if (limit != null) {
      cut.accept(limit);
    }
    return null;
  }

  /**
   * Makes an importer's {@code __dirname} paths unknown here. The importer's own analysis lists
   * them. Seen from a package, the folder of the application would not count as one around the
   * project, and would be listed whole.
   */
  Value hidePathsOfImporters(Node node, Value value) {
    if (roots.isEmpty()
        || node.tree().root().equals(ownRoot)
        || !roots.contains(node.tree().root())) {
      return value;
    }
    return Values.map(
        value,
        option ->
            option instanceof Text path && path.fromLocation() ? Values.FROM_CALLERS : option);
  }
}
