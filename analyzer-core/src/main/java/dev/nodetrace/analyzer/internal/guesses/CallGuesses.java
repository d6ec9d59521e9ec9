package dev.nodetrace.analyzer.internal.guesses;

import dev.nodetrace.analyzer.internal.api.NodeModules;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import java.util.List;
import java.util.Locale;

/** Guesses at what a call does, from the name of its callee or the shape of its arguments. */
public final class CallGuesses {
  private static final List<String> MERGE_WORDS =
      List.of("assign", "extend", "merge", "spread", "defaults", "mixin");
  private static final List<String> LOADER_WORDS = List.of("resolve", "require", "import");

  private static final List<String> COPYING_FUNCTIONS =
      List.of("assign", "defineProperty", "defineProperties", "getOwnPropertyDescriptors");
  private static final int MAX_HELPER_NODES = 600;

  private CallGuesses() {}

  /**
   * A callee with such a word in its name copies the properties of its arguments into one object.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "deepMerge(defaults, options)")
  public static boolean isMergeHelper(Node call) {
    return call.is(Kind.CALL) && nameHas(call, MERGE_WORDS);
  }

  /**
   * A function that goes through properties by computed names, or calls {@code Object.assign}, is
   * such a helper whatever its name.
   */
  @Guess(
      effect = Effect.ADDS_FILES,
      example = "function e(a, b) { for (const k in b) a[k] = b[k]; return a }")
  public static boolean copiesProperties(Node function) {
    if (!function.is(Kind.FUNCTION) || function.descendantCount() > MAX_HELPER_NODES) {
      return false;
    }
    for (Node loop : function.descendants(Kind.FOR_IN, Kind.FOR_OF)) {
      if (loop.descendants(Kind.INDEX).stream()
          .anyMatch(access -> access.property().is(Kind.IDENTIFIER))) {
        return true;
      }
    }
    for (Node access : function.descendants(Kind.INDEX, Kind.MEMBER)) {
      if (access.is(Kind.INDEX)
          ? CodeShapes.isAssigned(access) && access.property().is(Kind.IDENTIFIER)
          : CodeShapes.isGlobal(access.object(), "Object")
              && COPYING_FUNCTIONS.contains(access.property().text())) {
        return true;
      }
    }
    return false;
  }

  /**
   * A function that is given this builtin returns something that works like it. That is wrong for
   * {@code describe(process)}, so the result is added to the evaluated one.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "lazy(require('fs')).readFileSync(file)")
  public static boolean survivesWrapping(String builtin) {
    return NodeModules.isModule(builtin)
        || builtin.startsWith("fs.")
        || builtin.startsWith("child_process.");
  }

  /** A method named {@code then} is a promise's, and passes the promised value to its callback. */
  @Guess(effect = Effect.ADDS_FILES, example = "locate().then((file) => require(file))")
  public static boolean isPromiseThen(String method) {
    return method.equals("then");
  }

  /** A method of this name is a promise's, and its result has the same value as the promise. */
  @Guess(effect = Effect.ADDS_FILES, example = "await locate().catch(report)")
  public static boolean keepsPromisedValue(String method) {
    return method.equals("catch") || method.equals("finally");
  }

  /** A function of this name passes each item of a list to its callback, whoever wrote it. */
  @Guess(effect = Effect.ADDS_FILES, example = "_.each(names, (name) => require(name))")
  public static boolean iterates(String method) {
    return switch (method) {
      case "forEach",
          "each",
          "map",
          "flatMap",
          "filter",
          "find",
          "findLast",
          "some",
          "every",
          "reduce" ->
          true;
      default -> false;
    };
  }

  /**
   * A method of this name only compares the path that it is given, and does not open it, if nothing
   * is known of its object.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "seen.has(__dirname + '/a.js')")
  public static boolean onlyCompares(String method) {
    return switch (method) {
      case "startsWith", "endsWith", "includes", "indexOf", "has", "test", "replace", "split" ->
          true;
      default -> false;
    };
  }

  /**
   * Emscripten gives its folder to this hook of its user only to have a file's name joined to it.
   * It does that itself where there is no hook.
   */
  @Guess(
      effect = Effect.MAY_DROP_FILES,
      example = "Module.locateFile ? Module.locateFile(name, folder) : folder + name")
  public static boolean onlyJoinsFolder(Node call) {
    return call.is(Kind.CALL)
        && call.argumentCount() == 2
        && "locateFile".equals(CodeShapes.memberName(call.callee()))
        && call.argument(1).is(Kind.IDENTIFIER)
        && call.function().descendants(Kind.BINARY).stream()
            .anyMatch(sum -> sum.left().isNamed(call.argument(1).text()));
  }

  /**
   * A call with several arguments may put properties on its first or second one, as the helpers
   * that compilers write for exports do.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "__export(exports, {file: () => file})")
  public static boolean mayChangeArgument(Node call, int position) {
    return call.is(Kind.CALL) && call.argumentCount() > 1 && (position == 0 || position == 1);
  }

  /**
   * A callee with such a word in its name, given a folder and a string, loads the module that the
   * string names.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "resolveFrom(__dirname, 'plugin')")
  public static boolean loadsByName(Node call) {
    return nameHas(call, LOADER_WORDS);
  }

  private static boolean nameHas(Node call, List<String> words) {
    String name = CodeShapes.originalName(call).toLowerCase(Locale.ROOT);
    for (String word : words) {
      if (name.contains(word)) {
        return true;
      }
    }
    return false;
  }
}
