package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.api.Role;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.NameSet;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The nodes that the searches start from, such as each {@code require}, found in one pass over a
 * tree.
 */
public final class StartingPoints {
  /** Variables and properties that matter though they are no {@link NodeFunction}. */
  private static final List<String> OTHER_NAMES =
      List.of(
          "__non_webpack_require__",
          "_compile",
          "__dirname",
          "__filename",
          "platform",
          "arch",
          "env");

  /** These need a file, and are there without any import. */
  private static final List<String> PROCESS_FUNCTIONS =
      List.of("loadEnvFile", "dlopen", "execve", "chdir");

  final Tree tree;

  /** Imports, re-exports, {@code import()} and {@code import.meta}. */
  final List<Node> moduleSyntax;

  private final List<Node> named;

  public StartingPoints(Tree tree, NameSet names) {
    this.tree = tree;
    this.named = tree.named(names);
    this.moduleSyntax =
        tree.ofKind(Kind.IMPORT, Kind.EXPORT_FROM, Kind.DYNAMIC_IMPORT, Kind.IMPORT_META);
  }

  /** The names to find. */
  public static Set<String> names() {
    Set<String> names =
        NodeFunction.searchNames(EnumSet.of(Role.LOADER, Role.EVALUATES, Role.LOCATES));
    // It is too common, and the search arrives there from "require" and "import.meta" anyway.
    names.remove("resolve");
    names.addAll(OTHER_NAMES);
    names.addAll(NodeSettingsFinder.NAMES);
    names.addAll(PROCESS_FUNCTIONS);
    names.addAll(PathGuesses.cwdVariables());
    return names;
  }

  /** The variables and properties of this name, which must be one of {@link #names}. */
  List<Node> named(String name) {
    List<Node> nodes = new ArrayList<>();
    for (Node node : named) {
      if (node.isNamed(name)) {
        nodes.add(node);
      }
    }
    return nodes;
  }

  boolean mentions(String name) {
    return !named(name).isEmpty();
  }

  public boolean mentionsFileFunctionOfProcess() {
    for (Node node : named) {
      if (node.is(Kind.NAME) && PROCESS_FUNCTIONS.contains(node.text())) {
        return true;
      }
    }
    return false;
  }
}
