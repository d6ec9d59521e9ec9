package dev.nodetrace.analyzer.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses the known strings that are given to {@code eval} or {@code Function}, so that they can be
 * analysed like the rest of the file. Such a string is called a snippet. It is never run.
 */
public final class EvaluatedCode {
  private static final int MAX_SNIPPETS = 64;

  private final EvaluationContext context;
  private final Map<Node, Tree> treeByCall = new HashMap<>();
  private final Map<Node, Node> callByRoot = new HashMap<>();

  EvaluatedCode(EvaluationContext context) {
    this.context = context;
  }

  /** The code of a call of {@code eval} or {@code Function}, if it is known. */
  public @Nullable Tree of(Node call, CallArguments arguments, boolean isFunction) {
    Tree tree = treeByCall.get(call);
    String code = tree != null || isFull() ? null : code(arguments, isFunction);
    if (code != null) {
      tree = context.adopt(Tree.parse(code.getBytes(UTF_8), Dialect.JS), context.pathOf(call));
      treeByCall.put(call, tree);
      callByRoot.put(tree.root(), call);
    }
    return tree;
  }

  /** Whether so many snippets are parsed that no further one will be. */
  public boolean isFull() {
    return treeByCall.size() >= MAX_SNIPPETS;
  }

  private static @Nullable String code(CallArguments arguments, boolean isFunction) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      String part = Values.knownText(arguments.get(i));
      if (part == null) {
        return null;
      }
      parts.add(part);
    }
    if (parts.isEmpty()) {
      return null;
    }
    if (!isFunction) {
      return parts.get(0);
    }
    String body = parts.remove(parts.size() - 1);
    return "(function (" + String.join(",", parts) + ") {" + body + "\n})";
  }

  Value evaluate(Node call, CallArguments arguments, boolean isFunction) {
    Tree tree = of(call, arguments, isFunction);
    int statements = tree == null ? 0 : tree.root().childCount();
    return tree == null || statements == 0
        ? Values.DYNAMIC
        : context.evaluate(tree.root().child(statements - 1), context.top);
  }

  /** The call that holds the snippet in which a node stands. */
  public @Nullable Node callAround(Node node) {
    return callByRoot.get(node.tree().root());
  }
}
