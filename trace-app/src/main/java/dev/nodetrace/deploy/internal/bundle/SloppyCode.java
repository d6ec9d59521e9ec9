package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import java.util.Set;

/** Finds what works only outside strict mode, which a user's own bundle may put on all its code. */
final class SloppyCode {
  private static final Set<String> OF_COMMON_JS =
      Set.of("exports", "module", "require", "__dirname", "__filename");

  private SloppyCode() {}

  static boolean isIn(Tree tree) {
    return !startsStrict(tree.root())
        && tree.ofKind(Kind.IDENTIFIER, Kind.NUMBER, Kind.BLOCK, Kind.THIS).stream()
            .anyMatch(node -> isSloppy(node) && !isInStrictFunction(node));
  }

  private static boolean isSloppy(Node node) {
    return switch (node.kind()) {
      case NUMBER -> startOf(node, 2).matches("0\\d");
      case BLOCK -> startOf(node, 4).equals("with");
      // In (function () { this.a = 1 })(), this is the global object.
      case THIS -> isCalledAtOnce(node.function());
      default ->
          (node.binding() == null && node.isTarget() && !OF_COMMON_JS.contains(node.text()))
              || (node.isNamed("arguments")
                  && "callee".equals(CodeShapes.memberName(node.parent())));
    };
  }

  private static boolean isCalledAtOnce(Node function) {
    return function.is(Kind.FUNCTION)
        && !function.has(Flag.ARROW)
        && function.parent().is(Kind.CALL)
        && CodeShapes.isCallee(function);
  }

  private static boolean isInStrictFunction(Node node) {
    for (Node outer = node.function(); outer.is(Kind.FUNCTION); outer = outer.function()) {
      if (outer.lastChild().is(Kind.BLOCK) && startsStrict(outer.lastChild())) {
        return true;
      }
    }
    return false;
  }

  private static boolean startsStrict(Node body) {
    return body.childCount() > 0
        && body.child(0).is(Kind.STRING)
        && body.child(0).text().equals("use strict");
  }

  private static String startOf(Node node, int length) {
    return new String(
        node.tree().source(),
        node.start(),
        Math.min(length, node.end() - node.start()),
        ISO_8859_1);
  }
}
