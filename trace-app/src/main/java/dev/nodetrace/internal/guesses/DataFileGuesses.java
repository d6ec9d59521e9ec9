package dev.nodetrace.internal.guesses;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.guesses.SecretGuesses;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Guesses at the files that a data file names. A library that is given a schema, a template or a
 * style sheet goes on to read what that imports. The formats are many, but all hold the name as it
 * is, so the words of the text are tried as paths.
 */
public final class DataFileGuesses {

  private static final Set<String> IMPORT_WORDS =
      Set.of(
          "import",
          "@import",
          "@use",
          "@forward",
          "@require",
          "include",
          "extends",
          "@plugin",
          "@config",
          "@reference",
          "from",
          "schemaLocation");

  /** These may stand between the keyword and the name, as in {@code @import url("a.css")}. */
  private static final List<String> IMPORT_MODIFIERS =
      List.of("url", "public", "weak", "reference", "inline", "pkg");

  private static final List<String> STYLE_EXTENSIONS =
      List.of(".scss", ".sass", ".less", ".styl", ".css");
  private static final List<String> MDX_IMPORTS =
      List.of(".mdx", ".js", ".jsx", ".mjs", ".ts", ".tsx");
  private static final List<String> OTHER_COMPILED_EXTENSIONS =
      List.of(
          ".proto",
          ".graphql",
          ".gql",
          ".thrift",
          ".avdl",
          ".xsd",
          ".wsdl",
          ".ejs",
          ".pug",
          ".njk",
          ".liquid",
          ".twig",
          ".mjml",
          ".mdx");

  private DataFileGuesses() {}

  /** Whether a library may look into a file of this name for other files. */
  @Guess(effect = Effect.ADDS_FILES, example = "user.proto")
  public static boolean mayNameFiles(String file) {
    String extension = PosixPaths.extname(file);
    return !List.of(".md", ".txt", ".log", ".csv", ".map", ".wasm", ".ts").contains(extension)
        && !NameGuesses.isOfPackageManager(file)
        && !SecretGuesses.isSecret(file);
  }

  /**
   * Each word of a text that has an extension is a path from that text's folder. Gives those paths,
   * none of which need exist.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "fonts.conf, which holds sans.ttf")
  public static Set<String> namedFiles(String file, List<String> words) {
    Set<String> paths = new LinkedHashSet<>();
    for (String word : words) {
      if (hasExtension(word)) {
        paths.add(PosixPaths.resolve(PosixPaths.dirname(file), word));
      }
    }
    return paths;
  }

  /**
   * The word after {@code import} or its like names a file, perhaps in a package or in a folder
   * further up. Gives those words.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "@use 'colours';")
  public static Set<String> imports(List<String> words) {
    Set<String> imports = new LinkedHashSet<>();
    boolean isAfterKeyword = false;
    for (String word : words) {
      if (isAfterKeyword && !IMPORT_MODIFIERS.contains(word)) {
        imports.add(word);
      }
      isAfterKeyword =
          IMPORT_WORDS.contains(word) || (isAfterKeyword && IMPORT_MODIFIERS.contains(word));
    }
    return imports;
  }

  /**
   * An import may leave out the extension, the underscore of a Sass partial, or the name of an
   * index file. Gives the paths that it may mean.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "@use 'theme' for theme/_index.scss")
  public static List<String> completions(String path, String importer) {
    String own = PosixPaths.extname(importer);
    String partial = PosixPaths.dirname(path) + "/_" + PosixPaths.basename(path);
    List<String> paths = new ArrayList<>(List.of(path, partial));
    List<String> extensions =
        STYLE_EXTENSIONS.contains(own)
            ? STYLE_EXTENSIONS
            : own.equals(".mdx") ? MDX_IMPORTS : List.of(own);
    for (String extension : extensions) {
      paths.addAll(
          List.of(
              path + extension,
              partial + extension,
              path + "/index" + extension,
              path + "/_index" + extension));
    }
    return paths;
  }

  /** A text of this kind is read in order to be compiled, so what it imports is needed too. */
  @Guess(effect = Effect.ADDS_FILES, example = "styles/app.scss")
  public static boolean isCompiled(String file) {
    String extension = PosixPaths.extname(file);
    return STYLE_EXTENSIONS.contains(extension) || OTHER_COMPILED_EXTENSIONS.contains(extension);
  }

  /** A package names its style sheets under these conditions or fields. */
  @Guess(
      effect = Effect.ADDS_FILES,
      example = "{\"exports\": {\".\": {\"style\": \"./base.css\"}}}")
  public static List<String> styleFields() {
    return List.of("sass", "less", "stylus", "style");
  }

  /**
   * A run of letters, digits and the usual signs of a path is a word. Gives the words of a text, or
   * none if it is binary.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "any text up to the limit on size")
  public static List<String> words(byte[] bytes) {
    List<String> words = new ArrayList<>();
    String text = SourceGuesses.whyNotSource(bytes, false) == null ? new String(bytes, UTF_8) : "";
    for (int start = 0, end = 0; end <= text.length(); end++) {
      if (end == text.length() || !isPartOfName(text.charAt(end))) {
        int from = afterVariable(text, start, end);
        if (end > from && end - from <= PathGuesses.MAX_PATH_LENGTH && text.charAt(from) != '/') {
          words.add(text.substring(from, end));
        }
        start = end + 1;
      }
    }
    return words;
  }

  /** Where the path begins in {@code $DIR/lib.sh}, <code>${DIR}/lib.sh</code> and the like. */
  private static int afterVariable(String text, int start, int end) {
    char before = start == 0 || start == end ? ' ' : text.charAt(start - 1);
    if (before == '$' || ((before == '}' || before == ')') && text.charAt(start) == '/')) {
      for (int i = start; i < end; i++) {
        if (text.charAt(i) == '/') {
          return i + 1;
        }
      }
    }
    return start;
  }

  private static boolean isPartOfName(char c) {
    if (c > 0x7F) {
      return Character.isLetterOrDigit(c);
    }
    return (c >= 'a' && c <= 'z')
        || (c >= '@' && c <= 'Z')
        || (c >= '-' && c <= '9')
        || c == '_'
        || c == '+';
  }

  private static boolean hasExtension(String word) {
    String extension = PosixPaths.extname(word);
    return extension.length() > 1 && Character.isLetter(extension.charAt(1));
  }

  /**
   * A template names a partial beside it without the extension that they share. Gives the files of
   * the folder that it names so.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "{{> footer}} for footer.html")
  public static List<String> namedSiblings(
      String file, List<String> words, List<String> namesInFolder) {
    String extension = PosixPaths.extname(file);
    Set<String> named = new HashSet<>();
    words.forEach(word -> named.add(PosixPaths.basename(word) + extension));
    return namesInFolder.stream()
        .filter(named::contains)
        .map(name -> PosixPaths.join(PosixPaths.dirname(file), name))
        .toList();
  }

  /** A build has written into this file what one of its outputs needs. */
  @Guess(effect = Effect.ADDS_FILES, example = ".next/server/app/page.js.nft.json")
  public static boolean isManifest(String file) {
    return file.endsWith(".nft.json");
  }
}
