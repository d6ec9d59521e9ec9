package dev.nodetrace.analyzer.internal.guesses;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import java.util.List;

/** Guesses at where and what code loads. */
public final class LoaderGuesses {
  private LoaderGuesses() {}

  /** A parameter named {@code require} is given the real one. */
  @Guess(effect = Effect.ADDS_FILES, example = "define(function (require) { require('./a') })")
  public static boolean isRequireParameter(Binding require) {
    return require.writes().get(0).parent().is(Kind.PARAMETERS);
  }

  /** Another module that is given this function returns a lazy or a forgiving form of it. */
  @Guess(effect = Effect.ADDS_FILES, example = "require('import-lazy')(require)('lodash')")
  public static boolean isWrappedByLibraries(NodeFunction function) {
    return function == NodeFunction.REQUIRE;
  }

  /**
   * What is given to {@code eval} or {@code Function} is worth parsing if it is a string that
   * mentions loading, or is put together from strings to hide that.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "eval('require')('./a')")
  public static boolean mayLoad(Node code) {
    if (code.is(Kind.STRING)) {
      String text = CodeShapes.isShortString(code) ? code.text() : "";
      return text.contains("require") || text.contains("import") || text.contains("__");
    }
    if (code.is(Kind.BINARY)) {
      return code.left().is(Kind.STRING) && code.right().is(Kind.STRING);
    }
    // As in eval("quire".replace(/^/, "re")).
    return code.is(Kind.CALL)
        && code.callee().is(Kind.MEMBER)
        && code.callee().object().is(Kind.STRING);
  }

  /** A file that can run text as code also runs the scripts that it reads. */
  @Guess(
      effect = Effect.ADDS_FILES,
      example = "vm.runInThisContext(fs.readFileSync(__dirname + '/a.js', 'utf8'))")
  public static boolean runsWhatItReads(boolean evaluatesText, String path) {
    return evaluatesText && path.endsWith(".js");
  }

  /** A module that a package loads by an unknown name may be its native addon. */
  @Guess(effect = Effect.ADDS_FILES, example = "require(pathOfBinary)")
  public static boolean mayLoadAddon(String file, AnalysisOptions options) {
    return options.isInstalled(file);
  }

  /**
   * The folders that hooks which are registered from the working directory may be in. A preloaded
   * script is often started from the project's root.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "register('./hooks.mjs', pathToFileURL('./'))")
  public static List<String> foldersOfHooks(AnalysisOptions options) {
    return List.of(options.cwd(), options.base());
  }

  /**
   * A rule that adds a package's files, or says that it finds addons, stands in for whatever the
   * analysis cannot see in that package.
   */
  @Guess(effect = Effect.CHANGES_WARNINGS, example = "node_modules/mathjax/node-main.js")
  public static boolean isCoveredByRule(String file, AnalysisOptions options) {
    List<Rule> rules =
        options.isInstalled(file) ? options.rules().about(PackagePaths.nameOf(file)) : List.of();
    return rules.stream().anyMatch(rule -> !rule.include().isEmpty() || rule.locatesAddons());
  }
}
