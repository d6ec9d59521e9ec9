package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.List;

/** The guesses that work on evaluated values. The others are in the package {@code guesses}. */
final class ValueGuesses {
  private static final int MAX_USES_OF_NAME = 200;

  private ValueGuesses() {}

  /** Replacing by a pattern that is not known changes nothing. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "file.replace(new RegExp(separator, 'g'), '/')")
  static Value replacedByUnknownPattern(Text receiver) {
    return receiver;
  }

  /** {@code path.sep} is a slash on every target, as in all paths of the analysis. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "__dirname + path.sep + 'a.txt'")
  static Value pathSeparator() {
    return Values.text("/");
  }

  /**
   * The program was started from the working directory. The result may also be anything else, so
   * that it decides no branch.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "path.join(require.main.path, 'config.json')")
  static Value startedIn(String path) {
    return Values.union(new Text(path, true), Values.FROM_CALLERS);
  }

  /**
   * A value that is stored in a property arrives wherever a property of that name is read. Gives
   * those names, or none if the name is so common that it says nothing about its object.
   */
  @Guess(
      effect = Effect.MAY_DROP_FILES,
      example = "this.file = __dirname + '/a.txt'; read(other.file)")
  static List<Node> usesOfProperty(Tree tree, String name) {
    List<Node> uses = tree.named(name);
    return uses.size() > MAX_USES_OF_NAME ? List.of() : uses;
  }
}
