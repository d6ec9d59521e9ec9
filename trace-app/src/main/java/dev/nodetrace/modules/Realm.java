package dev.nodetrace.modules;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.ContextFactory;
import org.mozilla.javascript.JavaScriptException;
import org.mozilla.javascript.LambdaFunction;
import org.mozilla.javascript.NativeArray;
import org.mozilla.javascript.NativeObject;
import org.mozilla.javascript.RhinoException;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;
import org.mozilla.javascript.Undefined;

/** One Rhino global scope without Java access, and the passing of values in and out of it. */
final class Realm {
  private static final int MAX_CALL_DEPTH = 10_000;

  final ScriptableObject global;

  private final ContextFactory contexts = new Contexts();
  private final ReentrantLock lock = new ReentrantLock();

  /** Work that needs Rhino's context. */
  interface Action {
    @Nullable Object run(Context cx);
  }

  Realm() {
    try (Context cx = contexts.enterContext()) {
      global = cx.initSafeStandardObjects();
      global.put("global", global, global);
    }
  }

  /** Runs an action as one turn: alone, and followed by the promise jobs that it left. */
  @Nullable Object run(Action action) {
    lock.lock();
    try (Context cx = contexts.enterContext()) {
      if (lock.getHoldCount() > 1) {
        return action.run(cx);
      }
      // Rhino runs getters and callbacks only inside a call from the top, which also ends the turn.
      Callable turn = (context, scope, self, none) -> action.run(context);
      Object result = ScriptRuntime.doTopCall(turn, cx, global, global, new Object[0], true);
      cx.processMicrotasks();
      return result;
    } catch (RhinoException e) {
      String place = e.sourceName() == null ? "" : e.sourceName() + ":" + e.lineNumber() + ": ";
      throw new ModuleException(place + e.details(), e);
    } catch (StackOverflowError e) {
      throw new ModuleException("Maximum call stack size exceeded", null);
    } finally {
      lock.unlock();
    }
  }

  JsValue compute(Action action) {
    return new JsValue(this, run(action));
  }

  Object property(Context cx, @Nullable Object object, String name) {
    return ScriptRuntime.getObjectElem(object, name, cx, global);
  }

  Object call(
      Context cx,
      @Nullable Object function,
      @Nullable Object self,
      @Nullable Object[] arguments,
      String what) {
    if (!(function instanceof Callable callable)) {
      throw error(cx, "TypeError", what + " is not a function", null);
    }
    Scriptable receiver =
        Undefined.isUndefined(self) ? global : ScriptRuntime.toObject(cx, global, self);
    return callable.call(cx, global, receiver, toJs(cx, arguments));
  }

  /** The body of a function made in Java. */
  interface Body {
    @Nullable Object call(Context cx, Object[] arguments);
  }

  LambdaFunction function(String name, Body body) {
    return new LambdaFunction(
        global, name, 1, (cx, scope, self, arguments) -> body.call(cx, arguments));
  }

  /** An error that scripts can catch, placed at the script line that is running. */
  JavaScriptException error(Context cx, String type, String message, @Nullable String code) {
    Scriptable error = cx.newObject(global, type, new Object[] {message});
    if (code != null) {
      error.put("code", error, code);
    }
    var stack = new JavaScriptException(error, null, 0).getScriptStack();
    return stack.length == 0
        ? new JavaScriptException(error, null, 0)
        : new JavaScriptException(error, stack[0].fileName, stack[0].lineNumber);
  }

  Object[] toJs(Context cx, @Nullable Object[] values) {
    return Arrays.stream(values).map(value -> toJs(cx, value)).toArray();
  }

  @Nullable Object toJs(Context cx, @Nullable Object value) {
    if (value == null
        || value instanceof String
        || value instanceof Boolean
        || value instanceof BigInteger) {
      return value;
    } else if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof JsValue js && js.realm == this) {
      return js.value;
    } else if (value instanceof HostFunction function) {
      return function("", (context, arguments) -> callHost(context, function, arguments));
    } else if (value instanceof List<?> list) {
      return cx.newArray(global, toJs(cx, list.toArray()));
    } else if (value instanceof Map<?, ?> map) {
      Scriptable object = cx.newObject(global);
      map.forEach(
          (key, item) ->
              ScriptRuntime.setObjectElem(object, String.valueOf(key), toJs(cx, item), cx));
      return object;
    }
    throw foreign(value);
  }

  /** Refuses at once a value that no new realm could take. */
  static Object checked(Object value) {
    if (value instanceof Map<?, ?> map) {
      checked(new ArrayList<>(map.values()));
    } else if (value instanceof List<?> list) {
      list.stream().filter(Objects::nonNull).forEach(Realm::checked);
    } else if (!(value instanceof String
        || value instanceof Boolean
        || value instanceof Number
        || value instanceof HostFunction)) {
      throw foreign(value);
    }
    return value;
  }

  private static IllegalArgumentException foreign(Object value) {
    return new IllegalArgumentException(
        value instanceof JsValue
            ? "A value of another loader cannot be passed to JavaScript"
            : "A " + value.getClass().getName() + " cannot be passed to JavaScript");
  }

  private @Nullable Object callHost(Context cx, HostFunction function, Object[] arguments) {
    try {
      return toJs(
          cx,
          function.call(Arrays.stream(arguments).map(item -> new JsValue(this, item)).toList()));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      if (e.getCause() instanceof RhinoException thrownByScript) {
        throw thrownByScript;
      }
      JavaScriptException error =
          error(cx, "Error", Objects.toString(e.getMessage(), e.toString()), null);
      error.addSuppressed(e);
      throw error;
    }
  }

  @Nullable Object toJava(Context cx, @Nullable Object value) {
    return toJava(cx, value, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private @Nullable Object toJava(Context cx, @Nullable Object value, Set<Object> enclosing) {
    if (value == null || Undefined.isUndefined(value)) {
      return null;
    } else if (value instanceof Boolean || value instanceof BigInteger) {
      return value;
    } else if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof CharSequence text) {
      return text.toString();
    } else if (!(value instanceof NativeArray || value instanceof NativeObject)
        || !enclosing.add(value)) {
      return new JsValue(this, value);
    }
    Object copy;
    if (value instanceof NativeArray array) {
      copy = Arrays.stream(cx.getElements(array)).map(item -> toJava(cx, item, enclosing)).toList();
    } else {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      for (Object id : ((Scriptable) value).getIds()) {
        members.put(id.toString(), toJava(cx, property(cx, value, id.toString()), enclosing));
      }
      copy = Collections.unmodifiableMap(members);
    }
    enclosing.remove(value);
    return copy;
  }

  /** Interpreted, since that starts sooner and has no limit on the size of a function. */
  private static final class Contexts extends ContextFactory {
    @Override
    protected Context makeContext() {
      Context cx = super.makeContext();
      cx.setLanguageVersion(Context.VERSION_ECMASCRIPT);
      cx.setInterpretedMode(true);
      cx.setMaximumInterpreterStackDepth(MAX_CALL_DEPTH);
      cx.setInstructionObserverThreshold(100_000);
      cx.setClassShutter(name -> false);
      return cx;
    }

    @Override
    protected boolean hasFeature(Context cx, int feature) {
      return feature != Context.FEATURE_E4X && super.hasFeature(cx, feature);
    }

    @Override
    protected void observeInstructionCount(Context cx, int count) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Interrupted while running JavaScript");
      }
    }
  }
}
