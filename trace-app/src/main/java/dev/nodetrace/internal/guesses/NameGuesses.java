package dev.nodetrace.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileTypes;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Guesses at what a file of the project is for, from its name. They choose what a bound takes, and
 * what a warning offers. A path starts at the project's root.
 */
public final class NameGuesses {
  private static final Set<String> OF_PACKAGE_MANAGERS =
      Set.of(
          "package.json",
          "package-lock.json",
          "npm-shrinkwrap.json",
          "yarn.lock",
          "pnpm-lock.yaml",
          "pnpm-workspace.yaml",
          "bun.lock",
          "bun.lockb",
          "nodetrace.json",
          "jsconfig.json");
  private static final Set<String> TEST_FOLDERS =
      Set.of("test", "tests", "e2e", "cypress", "coverage", "benchmark", "benchmarks");
  private static final Set<String> DOCUMENT_FOLDERS = Set.of("doc", "docs", "example", "examples");
  private static final Set<String> OF_BUILD_SERVERS =
      Set.of(
          ".github",
          ".circleci",
          ".gitlab-ci.yml",
          ".travis.yml",
          ".husky",
          ".devcontainer",
          "jenkinsfile",
          "dockerfile");
  private static final Set<String> DOCUMENT_NAMES =
      Set.of(
          "readme",
          "license",
          "licence",
          "changelog",
          "contributing",
          "code_of_conduct",
          "security",
          "authors");
  private static final Set<String> COMMON_NAMES =
      Set.of(
          "src",
          "lib",
          "dist",
          "build",
          "out",
          "bin",
          "app",
          "types",
          "scripts",
          "tmp",
          "temp",
          "log",
          "logs",
          "cache",
          "index",
          "packages");
  private static final Set<String> COMPONENT_EXTENSIONS =
      Set.of(".jsx", ".vue", ".svelte", ".astro");
  private static final Pattern SETTINGS_NAME =
      Pattern.compile("\\.?([^.]+?)(?:rc|file|[.-]config|\\.conf)(?:\\..+)?|\\.([^.]+)(?:\\..+)?");

  private NameGuesses() {}

  /** Such a file tells a package manager or a compiler what to do, and names nothing for a run. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "package-lock.json")
  public static boolean isOfPackageManager(String path) {
    String name = PosixPaths.basename(path).toLowerCase(Locale.ROOT);
    return OF_PACKAGE_MANAGERS.contains(name)
        || (name.startsWith("tsconfig") && name.endsWith(".json"));
  }

  /** What lies there is a test. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "test/users.js")
  public static boolean isAmongTests(String path) {
    return TEST_FOLDERS.contains(topOf(path)) || ("/" + path + "/").contains("/__tests__/");
  }

  /** What lies there is for people, for a build server or for a debugger. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "docs/guide.md, but not pages/changelog.md")
  public static boolean isAboutProject(String path) {
    String top = topOf(path);
    boolean isDocument =
        path.indexOf('/') < 0
            && DOCUMENT_NAMES.contains(PosixPaths.withoutExtension(top))
            && List.of("", ".md").contains(PosixPaths.extname(top));
    return isDocument
        || DOCUMENT_FOLDERS.contains(top)
        || OF_BUILD_SERVERS.contains(top)
        || (isOfPackageManager(path) && PosixPaths.basename(path).contains("lock"))
        || PatternGuesses.isSourceMap(path);
  }

  /**
   * A hidden entry at the top that is not committed belongs to some tool of the developer, unless
   * it is named as programs name their settings.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = ".some-agent/keys.json, but not .sailsrc")
  public static boolean isHiddenFromProgram(String path) {
    String top = topOf(path);
    return top.startsWith(".")
        && !top.equals(".well-known")
        && !top.matches("\\.[\\w-]+(rc|[.-]config)(\\.\\w+)?");
  }

  /** A compiler reads such a file, and Node runs only what that makes of it. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "components/Page.tsx")
  public static boolean needsCompiler(String path) {
    return FileTypes.isTypeScript(path) || COMPONENT_EXTENSIONS.contains(PosixPaths.extname(path));
  }

  /** A folder of this name holds the sources of a project that has a build. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "src")
  public static boolean isSourceFolder(String path) {
    return path.equals("src") || path.equals("app");
  }

  /**
   * So many projects have a folder of this name, and so much code holds it as a string, that the
   * two say nothing of each other.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "image.getAttribute('src')")
  public static boolean isCommonName(String word) {
    return COMMON_NAMES.contains(word);
  }

  /**
   * A file of this name holds the settings of a tool. Gives the letters of that tool's name, or
   * null.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "Gruntfile.js, .remarkrc.json, bakery.config.ts")
  public static @Nullable String toolOf(String fileName) {
    Matcher name = SETTINGS_NAME.matcher(fileName);
    return name.matches() ? lettersOf(name.group(name.start(1) < 0 ? 2 : 1)) : null;
  }

  /** A package may give its name, or that of its scope, to a file of settings. */
  @Guess(effect = Effect.ADDS_FILES, example = "html-validate for .htmlvalidate.json")
  public static List<String> toolsNamedBy(String packageName) {
    return List.of(lettersOf(packageName), lettersOf(packageName.split("/", -1)[0]));
  }

  private static String lettersOf(String name) {
    StringBuilder letters = new StringBuilder();
    for (char c : name.toLowerCase(Locale.ROOT).toCharArray()) {
      if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
        letters.append(c);
      }
    }
    return letters.toString();
  }

  private static String topOf(String path) {
    int slash = path.indexOf('/');
    return (slash < 0 ? path : path.substring(0, slash)).toLowerCase(Locale.ROOT);
  }
}
