package dev.nodetrace.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Secrets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The files that a data file names beside itself. A library that is handed a schema, a template or
 * a font goes on to read what that imports, in one of a hundred formats. All of them spell out the
 * name, so the words of the text are tried as paths.
 */
final class Companions {
  static final int MAX_BYTES = 256 << 10;

  private static final int MAX_WORDS = 2_000;
  private static final List<String> IMPORT_WORDS =
      List.of("import", "@import", "@use", "@forward", "@require", "include", "extends");

  private Companions() {}

  /** Whether a library may look into a file of this name for other files. */
  static boolean mayHave(String file) {
    String extension = PosixPaths.extname(file);
    return !List.of(".md", ".txt", ".log", ".csv", ".map", ".wasm", ".ts").contains(extension)
        && !file.endsWith("/package.json")
        && !file.endsWith("lock.json")
        && !Secrets.isSecret(file);
  }

  /** The paths that the text may mean, none of which need exist. */
  static Set<String> candidates(String file, byte[] bytes) {
    Set<String> paths = new LinkedHashSet<>();
    if (bytes.length > MAX_BYTES
        || !mayHave(file)
        || Encodings.whyNotSource(bytes, false) != null) {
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
      if (word.isEmpty() || word.length() > 200 || word.startsWith("/") || Secrets.isSecret(word)) {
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
}
