package dev.nodetrace.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import java.util.List;

/** Guesses at which modules a specifier with holes means. */
public final class PatternGuesses {
  private static final List<String> DEVELOPMENT_FOLDERS =
      List.of(
          "test",
          "tests",
          "__tests__",
          "example",
          "examples",
          "benchmark",
          "benchmarks",
          "docs",
          "coverage");

  private PatternGuesses() {}

  /** A module of this name, given without its extension, is a test. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "routes/users.test.js")
  public static boolean isTest(String module) {
    return module.endsWith(".test") || module.endsWith(".spec");
  }

  /**
   * A folder of this name holds nothing for run time, if the search starts in a folder that also
   * holds the loading file. {@code __tests__} never does.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "examples/demo.js")
  public static boolean isDevelopmentFolder(String folder, boolean startsAroundLoader) {
    return DEVELOPMENT_FOLDERS.contains(PosixPaths.basename(folder))
        && (startsAroundLoader || folder.endsWith("__"));
  }

  /**
   * A pattern over package names means plugins that the project installs, unless a package uses it
   * for a whole scope.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "require('eslint-plugin-' + name)")
  public static boolean meansProjectDependencies(String namePattern, boolean isInPackage) {
    return !Holes.prefix(namePattern).endsWith("/") || !isInPackage;
  }
}
