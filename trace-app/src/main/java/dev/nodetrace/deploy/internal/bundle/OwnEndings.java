package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import java.util.List;
import java.util.Set;

/** Finds where a script looks at the ending of its own path, as in {@code extname(__filename)}. */
final class OwnEndings {
  private static final Set<String> TAKING_PATH = Set.of("extname", "parse", "test", "exec");
  private static final Set<String> OF_TEXT =
      Set.of("endsWith", "includes", "match", "split", "slice");

  private OwnEndings() {}

  /** The expressions that hold this path, and whose ending is looked at. */
  static List<Node> lookedAt(Node path) {
    Node parent = path.parent();
    if (parent.is(Kind.CALL) && path.indexInParent() == 1) {
      String callee = CodeShapes.calleeName(parent);
      return callee.equals("fileURLToPath")
          ? lookedAt(parent)
          : TAKING_PATH.contains(callee) ? List.of(path) : List.of();
    }
    if (parent.is(Kind.MEMBER) && CodeShapes.isCallee(parent)) {
      return OF_TEXT.contains(parent.property().text()) ? List.of(path) : List.of();
    }
    Binding variable =
        parent.is(Kind.DECLARATOR) && parent.target().is(Kind.IDENTIFIER)
            ? parent.target().binding()
            : null;
    return variable == null || variable.writes().size() != 1
        ? List.of()
        : variable.reads().stream().flatMap(read -> lookedAt(read).stream()).toList();
  }
}
