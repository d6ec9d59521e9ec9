package dev.nodetrace.cli.internal.hooks;

import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.ContextFactory;
import org.mozilla.javascript.EvaluatorException;
import org.mozilla.javascript.LambdaFunction;
import org.mozilla.javascript.NativeArray;
import org.mozilla.javascript.NativePromise;
import org.mozilla.javascript.RhinoException;
import org.mozilla.javascript.Script;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;
import org.mozilla.javascript.Undefined;

/**
 * A user's hooks file, run by Rhino with no way to Java. Only plain values cross: null, strings,
 * numbers, booleans, lists and maps. One hook runs at a time, as its author expects of JavaScript.
 */
final class RhinoHookRunner {
  /** What {@code next} does, given as many arguments as the hook got. */
  interface Next {
    @Nullable Object answer(List<String> arguments) throws IOException;
  }

  private static final long TIME_LIMIT_SECONDS = 30;
  private static final int CALL_DEPTH_LIMIT = 2000;
  private static final String SYNTAX_HINT =
      "Hooks run in Rhino, which lacks some syntax: class, async and await, import and export,"
          + " f(...args) and for (const x of y)";

  private final String name;
  private final Sandbox sandbox = new Sandbox();
  private final ScriptableObject scope;
  private final Scriptable exports;
  private final List<String> exported = new ArrayList<>();

  RhinoHookRunner(String name, String source, Terminal terminal) {
    this.name = name;
    try (Context context = sandbox.begin()) {
      scope = context.initSafeStandardObjects();
      Scriptable module = context.newObject(scope);
      module.put("exports", module, context.newObject(scope));
      scope.put("module", scope, module);
      scope.put("exports", scope, module.get("exports", module));
      addHostFunctions(context, terminal);
      compile(context, source).exec(context, scope, scope);
      if (!(module.get("exports", module) instanceof Scriptable object)) {
        throw Failure.usage(name + ": module.exports must be an object of hooks");
      }
      exports = object;
      for (Object key : exports.getIds()) {
        if (!(exports.get(key.toString(), exports) instanceof Callable)) {
          throw Failure.usage(name + ": module.exports." + key + " must be a function");
        }
        exported.add(key.toString());
      }
    } catch (RhinoException thrown) {
      throw Failure.failed(describe(thrown));
    }
  }

  String name() {
    return name;
  }

  List<String> exported() {
    return exported;
  }

  synchronized @Nullable Object call(String hook, List<String> arguments, Next next)
      throws IOException {
    try (Context context = sandbox.begin()) {
      List<Object> values = new ArrayList<>(arguments);
      values.add(nextFunction(arguments, next));
      Object answer =
          ScriptableObject.callMethod(context, exports, hook, values.toArray(new Object[0]));
      if (answer instanceof NativePromise) {
        throw Failure.failed(name + ": a hook answers at once, not with a promise");
      }
      if (Undefined.isUndefined(answer)) {
        throw Failure.failed(name + ": the hook returned nothing; return next(...) or null");
      }
      return toJava(answer, true);
    } catch (RhinoException thrown) {
      throw Failure.failed(describe(thrown));
    } catch (UncheckedIOException fault) {
      throw fault.getCause();
    }
  }

  private Script compile(Context context, String source) {
    try {
      String code = source.startsWith("#!") ? "//" + source.substring(2) : source;
      return context.compileString(code, name, 1, null);
    } catch (EvaluatorException unreadable) {
      throw Failure.failed(describe(unreadable) + ". " + SYNTAX_HINT);
    }
  }

  private void addHostFunctions(Context context, Terminal terminal) {
    LambdaFunction log =
        new LambdaFunction(
            scope,
            "log",
            1,
            (cx, callScope, self, values) -> {
              terminal.note(
                  Arrays.stream(values).map(Context::toString).collect(Collectors.joining(" ")));
              return Undefined.instance;
            });
    Scriptable console = context.newObject(scope);
    for (String method : List.of("log", "info", "warn", "error", "debug")) {
      console.put(method, console, log);
    }
    scope.put("console", scope, console);
    LambdaFunction require =
        new LambdaFunction(
            scope,
            "require",
            1,
            (cx, callScope, self, values) -> {
              throw Context.reportRuntimeError(
                  "hooks cannot require modules; use next to read files");
            });
    scope.put("require", scope, require);
  }

  /** Arguments that the script leaves out are the hook's own. */
  @SuppressWarnings("serial") // Rhino's lambdas are Serializable; this one is never serialized.
  private LambdaFunction nextFunction(List<String> own, Next next) {
    return new LambdaFunction(
        scope,
        "next",
        own.size(),
        (context, callScope, self, values) -> {
          List<String> asked = new ArrayList<>(own);
          for (int i = 0; i < Math.min(values.length, own.size()); i++) {
            if (!Undefined.isUndefined(values[i])) {
              asked.set(i, Context.toString(values[i]));
            }
          }
          try {
            return toScript(context, next.answer(asked));
          } catch (IOException fault) {
            throw new UncheckedIOException(fault);
          }
        });
  }

  private @Nullable Object toScript(Context context, @Nullable Object value) {
    if (value instanceof List<?> items) {
      return context.newArray(scope, Arrays.copyOf(items.toArray(), items.size(), Object[].class));
    }
    if (value instanceof Map<?, ?> fields) {
      Scriptable object = context.newObject(scope);
      fields.forEach((key, field) -> object.put(key.toString(), object, field));
      return object;
    }
    return value;
  }

  /** Copies a value out. No answer nests, so only the outermost array or object is opened. */
  private static @Nullable Object toJava(@Nullable Object value, boolean outermost) {
    if (value instanceof CharSequence text) {
      return text.toString();
    }
    if (outermost && value instanceof NativeArray array) {
      return Arrays.stream(array.toArray()).map(item -> toJava(item, false)).toList();
    }
    if (outermost && value instanceof Scriptable object) {
      Map<String, @Nullable Object> fields = new HashMap<>();
      for (Object key : object.getIds()) {
        fields.put(key.toString(), toJava(object.get(key.toString(), object), false));
      }
      return fields;
    }
    return value;
  }

  private String describe(RhinoException thrown) {
    return name
        + (thrown.lineNumber() > 0 ? ":" + thrown.lineNumber() : "")
        + ": "
        + thrown.details();
  }

  /** Makes contexts that see no Java class, and that end a script which does not. */
  private final class Sandbox extends ContextFactory {
    private long deadline;

    Context begin() {
      deadline = System.nanoTime() + Duration.ofSeconds(TIME_LIMIT_SECONDS).toNanos();
      return enterContext();
    }

    @Override
    protected Context makeContext() {
      Context context = super.makeContext();
      context.setLanguageVersion(Context.VERSION_ECMASCRIPT);
      context.setInterpretedMode(true);
      context.setMaximumInterpreterStackDepth(CALL_DEPTH_LIMIT);
      context.setInstructionObserverThreshold(100_000);
      context.setClassShutter(className -> false);
      return context;
    }

    @Override
    protected boolean hasFeature(Context context, int feature) {
      return feature != Context.FEATURE_E4X && super.hasFeature(context, feature);
    }

    @Override
    protected void observeInstructionCount(Context context, int instructions) {
      if (System.nanoTime() - deadline > 0) {
        throw Failure.failed(name + " was stopped after " + TIME_LIMIT_SECONDS + " seconds");
      }
    }
  }
}
