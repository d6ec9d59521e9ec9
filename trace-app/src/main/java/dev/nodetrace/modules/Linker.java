package dev.nodetrace.modules;

import dev.nodetrace.modules.ModuleImport.Form;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.Undefined;

/** Connects one ES module's imports and exports, before the first of its statements runs. */
final class Linker {
  private final Realm realm;
  private final ModuleSource source;
  private final Namespace own;
  private final Namespace scope;
  private final Function<String, Namespace> loader;
  private final Map<String, Namespace> dependencies = new HashMap<>();

  Linker(
      Realm realm,
      ModuleSource source,
      Namespace own,
      Namespace scope,
      Function<String, Namespace> loader) {
    this.realm = realm;
    this.source = source;
    this.own = own;
    this.scope = scope;
    this.loader = loader;
  }

  /**
   * Defines every name first and loads the dependencies after, so that in a cycle they find this
   * module's functions working.
   */
  Object link(Context cx, Object[] namesAndGetters) {
    for (int i = 0; i < namesAndGetters.length; i += 2) {
      Callable getter = (Callable) namesAndGetters[i + 1];
      own.define(
          namesAndGetters[i].toString(),
          () -> getter.call(Context.getCurrentContext(), scope, scope, new Object[0]));
    }
    for (ModuleExport export : source.exports()) {
      if (export.from().isPresent() && !export.name().equals("*")) {
        own.define(export.name(), view(export.from().get(), export.local().orElseThrow()));
      }
    }
    List<ModuleImport> imports =
        source.imports().stream()
            .filter(item -> item.form() == Form.STATIC || item.form() == Form.REEXPORT)
            .toList();
    for (ModuleImport item : imports) {
      item.bindings()
          .forEach(
              (local, name) -> scope.define(local, view(item.specifier().orElseThrow(), name)));
    }
    for (ModuleImport item : imports) {
      String specifier = item.specifier().orElseThrow();
      item.bindings().values().forEach(name -> requireExport(cx, specifier, name));
      dependency(specifier);
    }
    reexport(cx);
    return Undefined.instance;
  }

  private void reexport(Context cx) {
    boolean complete = true;
    for (ModuleExport export : source.exports()) {
      if (export.from().isPresent()) {
        String specifier = export.from().get();
        requireExport(cx, specifier, export.local().orElseThrow());
        if (export.name().equals("*")) {
          complete &= dependency(specifier).complete;
          dependency(specifier).names().stream()
              .filter(name -> !name.equals("default"))
              .forEach(name -> own.define(name, view(specifier, name)));
        }
      }
    }
    own.complete = complete;
  }

  private Namespace dependency(String specifier) {
    Namespace known = dependencies.get(specifier);
    if (known == null) {
      known = loader.apply(specifier);
      dependencies.put(specifier, known);
    }
    return known;
  }

  private Supplier<Object> view(String specifier, String name) {
    return () ->
        name.equals("*")
            ? dependency(specifier)
            : realm.property(Context.getCurrentContext(), dependency(specifier), name);
  }

  private void requireExport(Context cx, String specifier, String name) {
    Namespace other = dependency(specifier);
    if (other.complete && !name.equals("*") && !other.has(name, other)) {
      throw realm.error(
          cx,
          "SyntaxError",
          "The module '" + specifier + "' has no export named '" + name + "'",
          null);
    }
  }
}
