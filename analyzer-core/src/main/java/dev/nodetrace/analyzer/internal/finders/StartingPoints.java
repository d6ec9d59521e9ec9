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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
          "main",
          "mainModule",
          "platform",
          "arch",
          "env");

  /** These need a file, and are there without any import. */
  private static final List<String> PROCESS_FUNCTIONS =
      List.of("loadEnvFile", "dlopen", "execve", "chdir");

  final Tree tree;

  /** Imports, re-exports, {@code import()} and {@code import.meta}. */
  final List<Node> moduleSyntax;

  private final Map<String, List<Node>> byName = new HashMap<>();

  public StartingPoints(Tree tree, NameSet names) {
    this.tree = tree;
    for (Node node : tree.named(names)) {
      byName.computeIfAbsent(node.text(), unused -> new ArrayList<>()).add(node);
    }
    this.moduleSyntax =
        tree.ofKind(Kind.IMPORT, Kind.EXPORT_FROM, Kind.DYNAMIC_IMPORT, Kind.IMPORT_META);
  }

  /** The names to find. */
  public static Set<String> names() {
    Set<String> names =
        NodeFunction.searchNames(EnumSet.of(Role.LOADER, Role.EVALUATES, Role.LOCATES));

    names.addAll(OTHER_NAMES);

    names.addAll(NodeSettingsFinder.NAMES);
    names.addAll(PROCESS_FUNCTIONS);
    names.addAll(PathGuesses.cwdVariables());
    return names;
  }

  /** The variables and properties of this name, which must be one of {@link #names}. */
  List<Node> named(String name) {
    return byName.getOrDefault(name, List.of());
  }

  boolean mentions(String name) {
    return byName.containsKey(name);
  }

  public boolean mentionsFileFunctionOfProcess() {
    for (String function : PROCESS_FUNCTIONS) {
      for (Node node : named(function)) {
        if (node.is(Kind.NAME)) {
          return true;
        }
      }
    }
    return false;
  }
}
