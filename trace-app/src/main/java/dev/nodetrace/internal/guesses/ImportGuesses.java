package dev.nodetrace.internal.guesses;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileTypes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Guesses at which packages a file imports, from its text alone. It serves files that are not
 * traced.
 */
public final class ImportGuesses {
  private static final List<String> OTHER_EXTENSIONS =
      List.of(
          ".vue", ".svelte", ".astro", ".mdx", ".ts", ".mts", ".cts", ".css", ".scss", ".sass",
          ".less", ".gyp", ".gypi");
  private static final List<String> KEYWORDS =
      List.of("require(", "import(", "resolve(", "import", "from", "@use", "@plugin", "types=");

  private static final int MAX_LINE_BYTES = 200;
  private static final int MAX_COMMENT_BYTES = 16 << 10;
  private static final boolean[] IS_QUOTE = new boolean[256];

  static {
    IS_QUOTE['\''] = true;
    IS_QUOTE['"'] = true;
    IS_QUOTE['`'] = true;
  }

  private ImportGuesses() {}

  /**
   * A file of this kind may import packages: a script, a declaration, a component or a style sheet.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "src/page.vue")
  public static boolean mayImportPackages(String file) {
    return FileTypes.isScript(file) || OTHER_EXTENSIONS.contains(PosixPaths.extname(file));
  }

  /**
   * A text names a package where that stands in quotes, and imports it after {@code from} or the
   * like. Gives each of the wanted packages that it names, with whether it imports it.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "import { render } from 'react-dom/client'")
  public static Map<String, Boolean> packagesIn(byte[] text, Set<String> wanted) {
    boolean[] isInitial = new boolean[256];
    wanted.forEach(name -> isInitial[name.isEmpty() ? 0 : name.charAt(0) & 0xFF] = true);
    Map<String, Boolean> found = new HashMap<>();
    for (int quote = nextQuote(text, 0);
        quote < text.length - 1;
        quote = nextQuote(text, quote + 1)) {
      String name = isInitial[text[quote + 1] & 0xFF] ? packageAfter(text, quote) : "";
      if (!name.isEmpty() && wanted.contains(name) && !isInComment(text, quote)) {
        found.merge(name, followsKeyword(text, quote), Boolean::logicalOr);
      }
    }
    return found;
  }

  /** Looks only at the line. If it errs, a dependency is packed that need not be. */
  private static boolean isInComment(byte[] text, int at) {
    int start = at;
    while (start > 0 && at - start < MAX_LINE_BYTES && text[start - 1] != '\n') {
      start--;
    }
    String before = new String(text, start, at - start, ISO_8859_1).stripLeading();
    return before.startsWith("*")
        || before.startsWith("//")
        || before.contains(" //")
        || before.contains(";//")
        || before.lastIndexOf("/*") > before.lastIndexOf("*/")
        || (at - start < MAX_LINE_BYTES && isInBlockComment(text, start));
  }

  /** Whether an earlier line has begun a comment that no line has ended. */
  private static boolean isInBlockComment(byte[] text, int lineStart) {
    for (int i = lineStart - 1; i > 0 && lineStart - i < MAX_COMMENT_BYTES; i--) {
      if (text[i] == '/' && text[i - 1] == '*') {
        return false;
      }
      if (text[i] == '*' && text[i - 1] == '/' && (i == 1 || (text[i - 2] & 0xFF) <= ' ')) {
        return true;
      }
    }
    return false;
  }

  private static int nextQuote(byte[] text, int from) {
    boolean[] isQuote = IS_QUOTE;
    int at = from;
    while (at < text.length && !isQuote[text[at] & 0xFF]) {
      at++;
    }
    return at;
  }

  /** The package of the specifier that starts after a quote. Empty if no specifier does. */
  private static String packageAfter(byte[] text, int quote) {
    int end = quote + 1;
    while (end < text.length && isPartOfSpecifier(text[end])) {
      end++;
    }
    return end < text.length && (IS_QUOTE[text[end] & 0xFF] || text[end - 1] == '/')
        ? PackagePaths.nameIn(new String(text, quote + 1, end - quote - 1, ISO_8859_1))
        : "";
  }

  private static boolean isPartOfSpecifier(byte c) {
    return (c >= '-' && c <= '9') || (c >= '@' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_';
  }

  private static boolean followsKeyword(byte[] text, int quote) {
    int end = quote;
    while (end > 0 && ((text[end - 1] & 0xFF) <= ' ' || text[end - 1] == '\\')) {
      end--;
    }
    for (String keyword : KEYWORDS) {
      int length = Math.min(end, keyword.length());
      if (keyword.equals(new String(text, end - length, length, ISO_8859_1))) {
        return true;
      }
    }
    return false;
  }
}
