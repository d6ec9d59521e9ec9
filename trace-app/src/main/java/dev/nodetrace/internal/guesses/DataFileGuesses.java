package dev.nodetrace.internal.guesses;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.guesses.SecretGuesses;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileLimits;
import dev.nodetrace.internal.files.FileTypes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Guesses at the files that a data file names. A library that is given a schema, a template or a
 * style sheet goes on to read what that imports. The formats are many, but all spell out the name,
 * so the words of the text are tried as paths.
 */
public final class DataFileGuesses {

  private static final int MAX_WORDS = 2_000;
  private static final List<String> IMPORT_WORDS =
      List.of("import", "@import", "@use", "@forward", "@require", "include", "extends");

  private DataFileGuesses() {}

  /** Whether a library may look into a file of this name for other files. */
  @Guess(effect = Effect.ADDS_FILES, example = "user.proto")
  public static boolean mayNameFiles(String file) {
    String extension = PosixPaths.extname(file);
    return !List.of(".md", ".txt", ".log", ".csv", ".map", ".wasm", ".ts").contains(extension)
        && !file.endsWith("/package.json")
        && !file.endsWith("lock.json")
        && !SecretGuesses.isSecret(file);
  }

  /** The paths that the text may mean, none of which need exist. */
  @Guess(effect = Effect.ADDS_FILES, example = "@import 'colours';")
  public static Set<String> candidates(String file, byte[] bytes) {
    Set<String> paths = new LinkedHashSet<>();
    if (bytes.length > FileLimits.MAX_SEARCHED_TEXT_BYTES
        || !mayNameFiles(file)
        || SourceGuesses.whyNotSource(bytes, false) != null) {
      return paths;
    }
    String folder = PosixPaths.dirname(file);
    String text = new String(bytes, UTF_8);
    String before = "";
    for (int start = 0, end = 0; end <= text.length() && paths.size() < MAX_WORDS; end++) {
      if (end < text.length() && isPartOfName(text.charAt(end))) {
        continue;
      }
      String word = text.substring(start, end);
      start = end + 1;
      if (word.isEmpty()
          || word.length() > PathGuesses.MAX_PATH_LENGTH
          || word.startsWith("/")
          || SecretGuesses.isSecret(word)) {
        continue;
      }
      String path = PosixPaths.resolve(folder, word);
      String extension = PosixPaths.extname(word);
      if (extension.length() > 1 && Character.isLetter(extension.charAt(1))) {
        paths.add(path);
      } else if (IMPORT_WORDS.contains(before)) {
        // The extension is left out, and so is the underscore of a Sass partial.
        paths.add(path + PosixPaths.extname(file));
        paths.add(
            PosixPaths.dirname(path) + "/_" + PosixPaths.basename(path) + PosixPaths.extname(file));
      }
      before = word;
    }
    return paths;
  }

  private static boolean isPartOfName(char c) {
    return Character.isLetterOrDigit(c) || "./-_@+".indexOf(c) >= 0;
  }

  /**
   * A script that a page or a template names is for browsers, so what it loads is not followed. One
   * that a JSON file names may run in Node.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "<script src=app.js>")
  public static boolean isForBrowsers(String named, String dataFile) {
    return FileTypes.isScript(named) && !dataFile.endsWith(".json");
  }
}
