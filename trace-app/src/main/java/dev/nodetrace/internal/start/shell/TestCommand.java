package dev.nodetrace.internal.start.shell;

import dev.nodetrace.analyzer.internal.model.Holes;
import java.util.List;

/** Decides a test such as {@code [ "$1" = worker ]}, where its words are known. */
final class TestCommand {
  private static final List<String> FILE_TESTS =
      List.of("-e", "-f", "-d", "-r", "-s", "-x", "-w", "-L", "-h");

  private TestCommand() {}

  static Outcome of(Call call, Scope scope, Host host) {
    List<String> words = call.arguments();
    if (call.program().equals("[") && !words.isEmpty()) {
      words = words.subList(0, words.size() - 1);
    }
    boolean isThere = false;
    for (int i = 0; i + 1 < words.size(); i++) {
      if (FILE_TESTS.contains(words.get(i))) {
        isThere = host.probes(call.folder(), words.get(i + 1));
      }
    }
    boolean isNegated = words.size() > 1 && words.size() != 3 && words.get(0).equals("!");
    isNegated |= words.size() == 3 && words.get(0).equals("!") && words.get(1).startsWith("-");
    Outcome outcome = decide(words.subList(isNegated ? 1 : 0, words.size()), isThere, call, scope);
    return isNegated ? outcome.negated() : outcome;
  }

  private static Outcome decide(List<String> words, boolean isThere, Call call, Scope scope) {
    if (words.stream().anyMatch(Holes::in) || words.size() > 3) {
      return Outcome.open(scope);
    }
    if (words.size() < 2) {
      return is(words.size() == 1 && !words.get(0).isEmpty(), scope);
    }
    if (words.size() == 2) {
      return switch (words.get(0)) {
        case "-z" -> is(words.get(1).isEmpty(), scope);
        case "-n" -> is(!words.get(1).isEmpty(), scope);
        default -> isThere ? Outcome.succeeding(scope) : Outcome.open(scope);
      };
    }
    String left = words.get(0);
    String right = words.get(2);
    if (call.program().equals("[[") && right.matches("(?s).*[*?\\[].*")) {
      return Outcome.open(scope);
    }
    boolean areNumbers = left.matches("\\d{1,9}") && right.matches("\\d{1,9}");
    int order = areNumbers ? Integer.parseInt(left) - Integer.parseInt(right) : 0;
    return switch (words.get(1).startsWith("-") && !areNumbers ? "" : words.get(1)) {
      case "=" -> is(left.equals(right), scope);
      case "!=" -> is(!left.equals(right), scope);
      // Only bash knows this one, and other shells fail on it.
      case "==" -> left.equals(right) ? Outcome.open(scope) : Outcome.failing(scope);
      case "-eq" -> is(order == 0, scope);
      case "-ne" -> is(order != 0, scope);
      case "-gt" -> is(order > 0, scope);
      case "-ge" -> is(order >= 0, scope);
      case "-lt" -> is(order < 0, scope);
      case "-le" -> is(order <= 0, scope);
      default -> Outcome.open(scope);
    };
  }

  private static Outcome is(boolean holds, Scope scope) {
    return holds ? Outcome.succeeding(scope) : Outcome.failing(scope);
  }

  /** Whether a pattern of {@code case} may match a value. */
  static boolean mayMatch(String pattern, String value) {
    return Holes.in(value) || !Expansion.isDecided(pattern) || Holes.matches(pattern, value);
  }

  static boolean mayDiffer(String pattern, String value) {
    return !pattern.equals(String.valueOf(Expansion.STAR))
        && (Holes.in(value) || !Expansion.isDecided(pattern) || !Holes.matches(pattern, value));
  }
}
