package dev.nodetrace.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileTypes;
import java.util.List;
import java.util.Set;

/** Guesses at which files a build has made. Each path starts at the project's root. */
public final class BuildGuesses {
  private static final Set<String> OUTPUT_FOLDERS =
      Set.of("dist", "build", "out", ".next", ".output");
  private static final Set<String> SERVED_FOLDERS =
      Set.of(
          "public",
          "static",
          "assets",
          "www",
          "wwwroot",
          "web",
          "client",
          "frontend",
          "ui",
          "themes");
  private static final Set<String> BROWSER_EXTENSIONS =
      Set.of(".js", ".mjs", ".css", ".woff", ".woff2", ".ttf", ".otf", ".eot", ".wasm");
  private static final List<String> SCRIPT_SOURCES =
      List.of(".ts", ".tsx", ".mts", ".cts", ".coffee");
  private static final List<String> STYLE_SOURCES = List.of(".scss", ".sass", ".less", ".styl");

  private BuildGuesses() {}

  /** A folder of this name holds what a build made, if there are scripts or styles in it. */
  @Guess(effect = Effect.ADDS_FILES, example = "client/dist")
  public static boolean isOutputFolder(String folder) {
    return OUTPUT_FOLDERS.contains(PosixPaths.basename(folder));
  }

  /** A folder of this name is served to browsers. */
  @Guess(effect = Effect.ADDS_FILES, example = "public")
  public static boolean isServedFolder(String folder) {
    String name = PosixPaths.basename(folder);
    return SERVED_FOLDERS.contains(name.startsWith(".") ? name.substring(1) : name);
  }

  /** Such a file is a script, a style sheet or a font. */
  @Guess(effect = Effect.ADDS_FILES, example = "public/app.css")
  public static boolean isForBrowsers(String file) {
    return BROWSER_EXTENSIONS.contains(PosixPaths.extname(file));
  }

  /** A bundler has named such a file after its content. */
  @Guess(effect = Effect.ADDS_FILES, example = "logo-3f9a.png")
  public static boolean hasHashInName(String file) {
    return PosixPaths.basename(file).matches(".+[.-](\\p{XDigit}{4,}|[\\w-]{8})\\.\\w+");
  }

  /** A compiler writes its output beside the source. Gives the sources that a file may have. */
  @Guess(effect = Effect.ADDS_FILES, example = "routes/users.ts for routes/users.js")
  public static List<String> sourcesBeside(String file) {
    String output = file.replaceFirst("\\.map$", "").replaceFirst("\\.d\\.ts$", ".js");
    List<String> endings =
        FileTypes.isJavaScript(output)
            ? SCRIPT_SOURCES
            : output.endsWith(".css") ? STYLE_SOURCES : List.of();
    return endings.stream().map(ending -> PosixPaths.withoutExtension(output) + ending).toList();
  }
}
