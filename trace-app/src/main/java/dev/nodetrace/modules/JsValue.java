package dev.nodetrace.modules;

import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Undefined;

/**
 * A value that lives in a {@link ModuleLoader}. Safe to share between threads, which take turns.
 *
 * <p>A Java value passed to JavaScript may be null, a {@link String}, {@link Boolean} or {@link
 * Number}, a {@link HostFunction}, a {@code JsValue} of the same loader, or a {@code List} or
 * {@code Map} of these, which is copied. Any other is an {@link IllegalArgumentException}. What
 * JavaScript throws is a {@link ModuleException}.
 */
public final class JsValue {
  final Realm realm;
  final @Nullable Object value;

  JsValue(Realm realm, @Nullable Object value) {
    this.realm = realm;
    this.value = value;
  }

  /** A property, which is {@code undefined} if there is none. */
  public JsValue get(String name) {
    return realm.compute(cx -> realm.property(cx, value, name));
  }

  /** Calls this function. */
  public JsValue call(@Nullable Object... arguments) {
    return realm.compute(cx -> realm.call(cx, value, Undefined.instance, arguments, "The value"));
  }

  /** Calls a method of this object. */
  public JsValue invoke(String method, @Nullable Object... arguments) {
    return realm.compute(
        cx -> realm.call(cx, realm.property(cx, value, method), value, arguments, method));
  }

  /** Calls this function with {@code new}. */
  public JsValue construct(@Nullable Object... arguments) {
    return realm.compute(
        cx -> ScriptRuntime.newObject(value, cx, realm.global, realm.toJs(cx, arguments)));
  }

  /**
   * The default export, if this is an ES module's namespace or the exports of one compiled to
   * CommonJS ({@code __esModule}) and has one. Otherwise this value itself.
   */
  public JsValue defaultExport() {
    return realm.compute(cx -> Namespace.unwrapDefault(value));
  }

  /** Whether it is {@code undefined}. */
  public boolean isUndefined() {
    return Undefined.isUndefined(value);
  }

  /**
   * A deep copy as null (for {@code undefined} too), {@link String}, {@link Boolean}, {@link
   * Double}, {@link java.math.BigInteger}, {@code List} or {@code Map}. Functions and other objects
   * that are not plain data stay {@code JsValue}s, as does an object where it occurs inside itself.
   */
  public @Nullable Object toJava() {
    return realm.run(cx -> realm.toJava(cx, value));
  }

  /** Rhino's own object, for those who want Rhino's API. Using it bypasses the loader's lock. */
  public @Nullable Object unwrap() {
    return value;
  }

  /** As JavaScript's {@code String(value)}. */
  @Override
  public String toString() {
    return value instanceof Namespace
        ? "[object Module]"
        : String.valueOf(realm.run(cx -> Context.toString(value)));
  }
}
