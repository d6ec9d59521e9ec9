package dev.nodetrace.analyzer.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import org.jspecify.annotations.Nullable;

/** Guesses that recognise the output of bundlers by its shape, since its names are minified. */
public final class BundleGuesses {
  private static final int MAX_HAND_WRITTEN_NODES = 30_000;

  private BundleGuesses() {}

  /**
   * This property of a builtin module is the module itself. webpack 4 calls a default export {@code
   * a}.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "fs_default.a.readFileSync(file)")
  public static boolean isDefaultExport(String property) {
    return property.equals("default") || property.equals("a");
  }

  /**
   * An object or array of functions is webpack's table of modules if one of them uses its
   * parameters as a module would.
   */
  @Guess(
      effect = Effect.MAY_DROP_FILES,
      example = "{12: function (module, exports, load) { module.exports = load(7) }}")
  public static boolean isWebpackTable(Node collection) {
    boolean hasModule = false;
    for (Node entry : collection.children()) {
      Node function = entry.is(Kind.PROPERTY) ? entry.value() : entry;
      if (function.is(Kind.FUNCTION)) {
        hasModule = hasModule || isWebpackModule(function);
      } else if (!function.is(Kind.EMPTY)) {
        return false;
      }
    }
    return hasModule;
  }

  private static boolean isWebpackModule(Node function) {
    for (Node module : CodeShapes.readsOfParameter(function, 0)) {
      if ("exports".equals(CodeShapes.memberName(module.parent()))) {
        return true;
      }
    }
    for (Node loader : CodeShapes.readsOfParameter(function, 2)) {
      Node use = loader.parent();
      // The loader's "d" defines exports, and a call with a number loads another module.
      if ("d".equals(CodeShapes.memberName(use))
          || (CodeShapes.isCallee(loader)
              && use.argumentCount() == 1
              && use.argument(0).is(Kind.NUMBER))) {
        return true;
      }
    }
    return false;
  }

  /**
   * A function in this position is a module in a browserify bundle. Gives its map from specifiers
   * to modules, or null for any other node.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "run({1: [function (require) {}, {'./x': 2}]})")
  public static @Nullable Node browserifyMap(Node function) {
    Node pair = function.parent();
    return function.is(Kind.FUNCTION)
            && pair.is(Kind.ARRAY)
            && pair.childCount() == 2
            && pair.lastChild().is(Kind.OBJECT)
            && pair.parent().is(Kind.PROPERTY)
            && pair.parent().parent().parent().is(Kind.CALL)
            && mapsToIds(pair.lastChild())
        ? pair.lastChild()
        : null;
  }

  /**
   * A file with this much code is a bundle. Most of its code is other people's and never runs, so a
   * file that it names may well be absent.
   */
  @Guess(effect = Effect.CHANGES_WARNINGS, example = "dist/server.js of 3 MB")
  public static boolean isBundle(Tree tree) {
    return tree.size() > MAX_HAND_WRITTEN_NODES;
  }

  /**
   * A script that uses the global {@code document} and none of Node's file modules runs in a
   * browser.
   */
  @Guess(
      effect = Effect.CHANGES_WARNINGS,
      example = "public/app.js, with document.body and import(page)")
  public static boolean isForBrowser(Tree tree, boolean importsFileModules) {
    return !importsFileModules
        && tree.named("document").stream()
            .anyMatch(
                name -> CodeShapes.isGlobal(name, "document") && name.parent().is(Kind.MEMBER));
  }

  private static boolean mapsToIds(Node map) {
    for (Node entry : map.children()) {
      if (!entry.is(Kind.PROPERTY)
          || entry.value().is(Kind.OBJECT)
          || entry.value().is(Kind.FUNCTION)
          || entry.value().is(Kind.TRUE)) {
        return false;
      }
    }
    return true;
  }
}
