package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.syntax.Node;
import java.util.List;
import java.util.Locale;

/** Guesses at what a script expects of the files around it, and so at what a bundle must leave. */
final class PinGuesses {
  private static final int MAX_OBJECT_LENGTH = 80;

  private PinGuesses() {}

  /** An object with "module" in its text is Node's class of modules. */
  @Guess(effect = Effect.ADDS_FILES, example = "BuiltinModule._load = hook")
  static boolean isModuleClass(Node object) {
    int length = Math.min(object.end() - object.start(), MAX_OBJECT_LENGTH);
    return new String(object.tree().source(), object.start(), length, ISO_8859_1)
        .toLowerCase(Locale.ROOT)
        .contains("module");
  }

  /**
   * A script that names the ending .ts, and not that of JavaScript, looks for files that end so.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "names.filter((name) => name.endsWith('.ts'))")
  static boolean namesOnlyTypeScript(List<String> texts) {
    return texts.stream().anyMatch(text -> text.matches("(?s).*\\.ts\\b.*"))
        && texts.stream().noneMatch(text -> text.matches("(?s).*(\\bjs\\b|\\[(jt|tj)]).*"));
  }

  /** A script that knows its own place and reads that of the entry compares the two. */
  @Guess(
      effect = Effect.CHANGES_WARNINGS,
      example = "process.argv[1] === fileURLToPath(import.meta.url)")
  static boolean comparesWithEntry(byte[] source) {
    return new String(source, ISO_8859_1).contains("argv[1]");
  }
}
