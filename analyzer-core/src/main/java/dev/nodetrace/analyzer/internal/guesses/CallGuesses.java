package dev.nodetrace.analyzer.internal.guesses;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.api.NodeModules;
import dev.nodetrace.analyzer.internal.api.Role;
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
  private static final List<String> INTEROP_WORDS = List.of("__import", "interop", "toesm");
  private static final List<String> LOADER_WORDS = List.of("resolve", "require", "import");
  private static final int MAX_INTEROP_BYTES = 1200;

  private CallGuesses() {}

  /**
   * A callee with such a word in its name copies the properties of its arguments into one object.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "deepMerge(defaults, options)")
  public static boolean isMergeHelper(Node call) {
    return call.is(Kind.CALL) && nameHas(call, MERGE_WORDS);
  }

  /**
   * A function that is given this builtin returns something that works like it. That is wrong for
   * {@code describe(process)}.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "lazy(require('fs')).readFileSync(file)")
  public static boolean survivesWrapping(String builtin) {
    return NodeModules.module(builtin) != null
        || builtin.startsWith("fs.")
        || builtin.startsWith("child_process.");
  }

  /**
   * A callee with such a name is a compiler's helper, which returns the module that it is given.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "tslib.__importDefault(require('./names'))")
  public static boolean isInteropByName(Node call) {
    return nameHas(call, INTEROP_WORDS);
  }

  /**
   * A short function that mentions {@code __esModule} is such a helper too, with its name minified.
   */
  @Guess(
      effect = Effect.MAY_DROP_FILES,
      example = "function e(m) { return m.__esModule ? m : {default: m} }")
  public static boolean isInteropBySource(Node function) {
    return function.is(Kind.FUNCTION)
        && CodeShapes.sourceOf(function, MAX_INTEROP_BYTES).contains("__esModule");
  }

  /** A method named {@code then} is a promise's, and passes the promised value to its callback. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "locate().then((file) => require(file))")
  public static boolean isPromiseThen(String method) {
    return method.equals("then");
  }

  /** A method of this name is a promise's, and its result has the same value as the promise. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "await locate().catch(report)")
  public static boolean keepsPromisedValue(String method) {
    return method.equals("catch") || method.equals("finally");
  }

  /** A function of this name passes each item of a list to its callback, whoever wrote it. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "_.each(names, (name) => require(name))")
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
   * A function named {@code readdir} passes a listing to its callback, as that of {@code fs} does.
   */
  @Guess(
      effect = Effect.MAY_DROP_FILES,
      example = "files.readdir(folder, (error, names) => load(names))")
  public static boolean callsBackWithListing(String method) {
    return method.equals("readdir");
  }

  /** A method of this name only compares the path that it is given, and does not open it. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "seen.has(__dirname + '/a.js')")
  public static boolean onlyCompares(String method) {
    return switch (method) {
      case "startsWith", "endsWith", "includes", "indexOf", "has", "test", "replace", "split" ->
          true;
      default -> false;
    };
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

  /** A method of these objects is no file function, even if it has the name of one. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "Promise.resolve('a.txt')")
  public static boolean holdsNoFileFunctions(Node object) {
    return object.is(Kind.REGEX) || object.is(Kind.THIS) || object.isNamed("Promise");
  }

  /**
   * The role of a builtin. A function of {@code fs} that is not in the table only writes or
   * removes.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "fs.writeFileSync(__dirname + '/out.log', text)")
  public static Role roleOf(String builtin) {
    NodeFunction function = NodeFunction.of(builtin);
    return function == NodeFunction.OTHER && builtin.startsWith("fs.")
        ? Role.NEEDS_NOTHING
        : function.role();
  }

  private static boolean nameHas(Node call, List<String> words) {
    String name = CodeShapes.calleeName(call).toLowerCase(Locale.ROOT);
    for (String word : words) {
      if (name.contains(word)) {
        return true;
      }
    }
    return false;
  }
}
