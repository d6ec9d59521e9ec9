package dev.nodetrace.modules;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.NativeObject;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/** The exports of an ES module, each a live and read-only view of a variable. */
@SuppressWarnings("serial") // Rhino's objects are Serializable; these are never serialized.
final class Namespace extends NativeObject {
  /** Whether all its names are known, which in a cycle they may not be yet. */
  boolean complete;

  Namespace(Scriptable global) {
    setParentScope(global);
  }

  void define(String name, Supplier<Object> value) {
    if (!has(name, this)) {
      defineProperty(name, value, null, READONLY | PERMANENT);
    }
  }

  List<String> names() {
    return Stream.of(getIds()).map(Object::toString).toList();
  }

  static @Nullable Object unwrapDefault(@Nullable Object exports) {
    Object value = exports;
    // Twice, for a compiled ES module that was imported as CommonJS.
    for (int i = 0; i < 2 && value instanceof Scriptable object; i++) {
      boolean module =
          object instanceof Namespace
              || Objects.equals(ScriptableObject.getProperty(object, "__esModule"), true);
      if (module && ScriptableObject.hasProperty(object, "default")) {
        value = ScriptableObject.getProperty(object, "default");
      }
    }
    return value;
  }
}
