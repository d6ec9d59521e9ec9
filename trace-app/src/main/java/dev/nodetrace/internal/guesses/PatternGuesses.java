package dev.nodetrace.internal.guesses;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileTypes;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Guesses at which modules a specifier with holes means. */
public final class PatternGuesses {

  private static final String TEST_SIGNS =
      "(?<![\\w$.])(describe|test|it|expect)[.(]|\\bassert\\b|node:test";

  private PatternGuesses() {}

  /** A script is a test if its name says so and it calls a test runner. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "routes/users.test.js, which calls describe()")
  public static boolean isTest(String file, byte[] source) {
    String text = new String(source, ISO_8859_1);
    return hasNameOfTest(file)
        && (text.isBlank() || Pattern.compile(TEST_SIGNS).matcher(text).find());
  }

  /** A script with such a name, or in such a folder, is a test. The path starts at its package. */
  @Guess(effect = Effect.ADDS_FILES, example = "/test/db.js")
  public static boolean isTestPath(String path) {
    return hasNameOfTest(path)
        || path.startsWith("/test/")
        || path.startsWith("/tests/")
        || path.contains("/__tests__/");
  }

  /** Only a script with such a name can be a test. */
  @Guess(effect = Effect.ADDS_FILES, example = "routes/users.test.js")
  public static boolean hasNameOfTest(String file) {
    String name = PosixPaths.basename(file);
    return FileTypes.isScript(name) && (name.contains(".test.") || name.contains(".spec."));
  }

  /**
   * A folder that is taken whole does not mean a compiler's cache, nor the maps in a hidden build
   * folder. The path starts at that folder's own name.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = ".next/cache/webpack/0.pack")
  public static boolean isLeftByCompiler(String path) {
    int slash = path.indexOf('/');
    return path.startsWith(".")
        && slash > 0
        && (path.startsWith("/cache/", slash) || isSourceMap(path));
  }

  /**
   * A folder of a package that is taken whole does not mean its maps, type declarations and
   * documents. Templates and a compiler's own declarations are data.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "node_modules/editor/dist/admin.d.ts")
  public static boolean isForDevelopers(String file) {
    String name = PosixPaths.basename(file).toLowerCase(Locale.ROOT);
    String folder = PackagePaths.folderOf(file);
    boolean isDeclaration =
        (name.endsWith(".d.ts") || name.endsWith(".d.mts") || name.endsWith(".d.cts"))
            && !name.startsWith("lib.")
            && !folder.contains("/@types/");
    boolean isDocument =
        List.of("readme.md", "changelog.md", "history.md", "contributing.md").contains(name);
    return (isSourceMap(name) || isDeclaration || isDocument)
        && !file.substring(folder.length()).contains("template");
  }

  /** Such a file is a source map, which a run reads only if it is told to. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "app.js.map, but not world.map")
  public static boolean isSourceMap(String name) {
    return name.endsWith("js.map") || name.endsWith("ts.map") || name.endsWith(".css.map");
  }
}
