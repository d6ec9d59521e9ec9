package dev.nodetrace.analyzer.internal.guesses;

import dev.nodetrace.analyzer.internal.api.NodeFlag;
import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import java.util.ArrayList;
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

  /**
   * Code that is put together around strings of the file loads something only if one of those says
   * so.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "eval('(function (' + names + ') {})')")
  public static boolean mayLoadUnknown(Node code) {
    List<Node> strings =
        code.is(Kind.BINARY) || code.is(Kind.TEMPLATE) ? code.descendants(Kind.STRING) : List.of();
    return !code.is(Kind.STRING)
        && (strings.isEmpty() || strings.stream().anyMatch(LoaderGuesses::mayLoad));
  }

  /** A file that can run text as code also runs the scripts that it reads. */
  @Guess(
      effect = Effect.ADDS_FILES,
      example = "vm.runInThisContext(fs.readFileSync(__dirname + '/a.js', 'utf8'))")
  public static boolean runsWhatItReads(boolean evaluatesText, String path) {
    return evaluatesText && path.endsWith(".js");
  }

  /**
   * A module that is given to {@code module.register} with the working directory as its parent may
   * also be in the base, since a preloaded script is often started from there. Gives both folders.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "register('./hooks.mjs', pathToFileURL('./'))")
  public static List<String> foldersOfRegisteredModule(AnalysisOptions options) {
    return List.of(options.cwd(), options.base());
  }

  /**
   * A string in a file that can run text is code, and what stands in quotes after {@code require(},
   * {@code import(} or {@code from} in it is loaded. Gives those specifiers.
   */
  @Guess(
      effect = Effect.ADDS_FILES,
      example = "new Function('require', `return require('kit/host')`)")
  public static List<String> specifiersInText(String code) {
    List<String> specifiers = new ArrayList<>();
    for (String word : List.of("require(", "require.resolve(", "import(", "import ", "from ")) {
      for (int at = code.indexOf(word); at >= 0; at = code.indexOf(word, at + 1)) {
        int open = at + word.length();
        char quote = open < code.length() ? code.charAt(open) : ' ';
        int close = quote == '"' || quote == '\'' ? code.indexOf(quote, open + 1) : -1;
        String specifier = close < 0 ? "" : code.substring(open + 1, close);
        if (!specifier.isEmpty() && !specifier.contains(" ")) {
          specifiers.add(specifier);
        }
      }
    }
    return specifiers;
  }

  /**
   * A flag of Node in a string is meant for Node. One of a single letter is common to many
   * programs, so it counts only in a file that starts Node.
   */
  @Guess(
      effect = Effect.ADDS_FILES,
      example = "spawn(process.execPath, ['-r', './setup.js', script])")
  public static boolean isFlagOfNode(String word, boolean startsNode) {
    return NodeFlag.of(word) != null && (startsNode || word.startsWith("--"));
  }

  /**
   * A method named {@code require} that is bound, or called with a computed name, is that of some
   * module.
   */
  @Guess(effect = Effect.CHANGES_WARNINGS, example = "options.module.require(name)")
  public static boolean isRequireOfSomeModule(Node name) {
    Node method = name.parent();
    if (!name.isNamed("require") || !method.is(Kind.MEMBER) || method.object().is(Kind.THIS)) {
      return false;
    }
    Node use = method.parent();
    return CodeShapes.isCallee(method)
        ? use.argumentCount() == 1 && !use.argument(0).is(Kind.STRING)
        : "bind".equals(CodeShapes.memberName(use));
  }
}
