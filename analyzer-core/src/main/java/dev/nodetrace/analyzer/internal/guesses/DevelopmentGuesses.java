package dev.nodetrace.analyzer.internal.guesses;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Guesses at which code runs only while a program is developed. */
public final class DevelopmentGuesses {
  private static final List<String> OTHER_MODES = List.of("development", "dev", "test");
  private static final int MAX_DEPTH = 6;

  private DevelopmentGuesses() {}

  /**
   * A value with a name such as env or mode that is compared with "production" or "development" is
   * "production" where the program is deployed. Tells whether that rules a branch out.
   */
  @Guess(
      effect = Effect.MAY_DROP_FILES,
      example = "if (process.env.NODE_ENV !== 'production') require('reloader')")
  public static boolean isForDevelopment(Node branch) {
    Node parent = branch.parent();
    int index = branch.indexInParent();
    if (index > 0 && (parent.is(Kind.IF) || parent.is(Kind.CONDITIONAL))) {
      return Objects.equals(inProduction(parent.test(), 0), index == 2);
    }
    return index == 1
        && isLogical(parent)
        && Objects.equals(inProduction(parent.left(), 0), parent.operator() == Operator.OR);
  }

  private static boolean isLogical(Node node) {
    return node.is(Kind.BINARY)
        && (node.operator() == Operator.AND || node.operator() == Operator.OR);
  }

  /** Whether a test holds in production; null if the mode does not decide it. */
  private static @Nullable Boolean inProduction(Node test, int depth) {
    if (depth > MAX_DEPTH) {
      return null;
    }
    if (test.is(Kind.UNARY) && test.operator() == Operator.NOT) {
      Boolean operand = inProduction(test.operand(), depth + 1);
      return operand == null ? null : !operand;
    }
    if (isLogical(test)) {
      Boolean settles = test.operator() == Operator.OR;
      Boolean left = inProduction(test.left(), depth + 1);
      Boolean right = inProduction(test.right(), depth + 1);
      if (settles.equals(left) || settles.equals(right)) {
        return settles;
      }
      return left == null ? null : right;
    }
    Node given = onlyValueOf(test);
    if (given != null) {
      return inProduction(given, depth + 1);
    }
    return test.is(Kind.BINARY) ? comparison(test) : null;
  }

  private static @Nullable Boolean comparison(Node test) {
    Operator operator = test.operator();
    boolean isEqual = operator == Operator.EQUAL || operator == Operator.STRICT_EQUAL;
    boolean isRight = test.right().is(Kind.STRING);
    Node mode = isRight ? test.right() : test.left();
    if (!mode.is(Kind.STRING)
        || !(isEqual || operator == Operator.NOT_EQUAL || operator == Operator.STRICT_NOT_EQUAL)) {
      return null;
    }
    boolean isProduction = mode.isNamed("production");
    boolean isMode =
        (isProduction || (CodeShapes.isShortString(mode) && OTHER_MODES.contains(mode.text())))
            && holdsMode(isRight ? test.left() : test.right(), 0);
    return isMode ? isEqual == isProduction : null;
  }

  /** True for {@code NODE_ENV}, {@code app.get("env")} and the like, but not for an argument. */
  private static boolean holdsMode(Node value, int depth) {
    String code =
        new String(value.tree().source(), value.start(), value.end() - value.start(), UTF_8)
            .toLowerCase(Locale.ROOT);
    if (code.contains("env") || code.contains("mode") || code.contains("stage")) {
      return true;
    }
    Node given = onlyValueOf(value);
    return given != null && depth < MAX_DEPTH && holdsMode(given, depth + 1);
  }

  /** What a variable is declared with, if it is never given anything else. */
  private static @Nullable Node onlyValueOf(Node use) {
    Binding variable = use.binding();
    Node declaration =
        variable != null && variable.writes().size() == 1
            ? variable.writes().get(0).parent()
            : null;
    return declaration != null && declaration.is(Kind.DECLARATOR) ? declaration.value() : null;
  }
}
