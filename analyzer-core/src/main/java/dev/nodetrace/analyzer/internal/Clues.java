package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.NameSet;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import java.util.ArrayList;
import java.util.List;

/** The few names from which every search starts, found in one pass over a tree. */
final class Clues {
  static final List<String> NAMES =
      List.of(
          "require",
          "__non_webpack_require__",
          "createRequire",
          "getBuiltinModule",
          "eval",
          "_compile",
          "Function",
          "__dirname",
          "__filename",
          "cwd",
          "dlopen",
          "platform",
          "arch",
          "PWD",
          "INIT_CWD",
          "LAMBDA_TASK_ROOT",
          "env");

  final Tree tree;

  /** Imports, re-exports, {@code import()} and {@code import.meta}. */
  final List<Node> moduleSyntax;

  private final List<Node> named;

  Clues(Tree tree, NameSet names) {
    this.tree = tree;
    this.named = tree.named(names);
    this.moduleSyntax =
        tree.ofKind(Kind.IMPORT, Kind.EXPORT_FROM, Kind.DYNAMIC_IMPORT, Kind.IMPORT_META);
  }

  /** The variables and property names with one of {@link #NAMES}. */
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
}
