package dev.nodetrace.modules;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.ModuleFormat;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.Decoding;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mozilla.javascript.Callable;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.EcmaError;
import org.mozilla.javascript.EvaluatorException;
import org.mozilla.javascript.LambdaFunction;
import org.mozilla.javascript.NativeJSON;
import org.mozilla.javascript.RhinoException;
import org.mozilla.javascript.ScriptRuntime;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.Undefined;

/** The modules of one loader: runs each once, and gives each its own require and imports. */
final class ModuleGraph {
  private final Realm realm;
  private final FileTree files;
  private final Resolver resolver;
  private final Map<String, @Nullable Object> builtins;

  /** The {@code module} objects by file name, entered before they run, so that cycles end. */
  private final Scriptable cache;

  private final IdentityHashMap<Scriptable, Namespace> namespaces = new IdentityHashMap<>();

  ModuleGraph(
      Context cx,
      Realm realm,
      FileTree files,
      Resolver resolver,
      Map<String, @Nullable Object> builtins) {
    this.realm = realm;
    this.files = files;
    this.resolver = resolver;
    this.builtins = builtins;
    cache = cx.newObject(realm.global);
    cache.setPrototype(null);
  }

  /** What require gives for a resolution, or under {@link Mode#IMPORT} what import() gives. */
  Object load(Context cx, Resolution resolution, Path importer, Mode mode) {
    Scriptable module = module(cx, resolution, importer, mode);
    return mode == Mode.IMPORT ? namespace(cx, module) : exports(cx, module);
  }

  /** Runs a source as if it were in a file, without caching it. */
  Object evaluate(Context cx, String source, Path file) {
    Scriptable module = newModule(cx, file.toString());
    ParsedText parsed = parse(cx, source, file.toString());
    run(cx, module, parsed, file, parsed.tree.isModule());
    return exports(cx, module);
  }

  private Object exports(Context cx, Scriptable module) {
    return realm.property(cx, module, "exports");
  }

  private Scriptable module(Context cx, Resolution resolution, Path importer, Mode mode) {
    if (resolution instanceof Resolution.Failed failed) {
      throw refusal(cx, failed);
    }
    String id =
        resolution instanceof Resolution.Found found
            ? found.file() + found.suffix()
            : resolution.toUrl().orElse("[ignored]");
    if (cache.get(id, cache) instanceof Scriptable known) {
      return known;
    }
    Scriptable module = newModule(cx, id);
    cache.put(id, cache, module);
    boolean loaded = false;
    try {
      if (resolution instanceof Resolution.Found found) {
        loadFile(cx, module, found, mode);
      } else if (resolution instanceof Resolution.Builtin) {
        module.put("exports", module, builtin(cx, id));
      } else if (resolution instanceof Resolution.Url) {
        loadUrl(cx, module, id, importer);
      }
      module.put("loaded", module, true);
      loaded = true;
      return module;
    } finally {
      if (!loaded) {
        cache.delete(id);
      }
    }
  }

  private RhinoException refusal(Context cx, Resolution.Failed failed) {
    return realm.error(cx, "Error", failed.message(), failed.code().name());
  }

  private Scriptable newModule(Context cx, String id) {
    return (Scriptable)
        Objects.requireNonNull(
            realm.toJs(cx, Map.of("id", id, "filename", id, "loaded", false, "exports", Map.of())));
  }

  private @Nullable Object builtin(Context cx, String name) {
    if (!builtins.containsKey(name)) {
      throw realm.error(
          cx,
          "Error",
          "The builtin " + name + " was not supplied to the loader",
          "MODULE_NOT_FOUND");
    }
    return builtins.get(name);
  }

  private void loadFile(Context cx, Scriptable module, Resolution.Found found, Mode mode) {
    Path file = found.file();
    ModuleFormat format = found.format();
    if (format == ModuleFormat.JSON) {
      module.put("exports", module, json(cx, read(file), file.toString()));
    } else if (format == ModuleFormat.MODULE
        || format == ModuleFormat.COMMONJS
        || (format == ModuleFormat.UNKNOWN && mode == Mode.REQUIRE)) {
      run(cx, module, parse(cx, read(file), file.toString()), file, format == ModuleFormat.MODULE);
    } else {
      throw realm.error(
          cx,
          "Error",
          "Rhino cannot load " + file + ", whose format is " + format.nodeName(),
          null);
    }
  }

  private void loadUrl(Context cx, Scriptable module, String url, Path importer) {
    if (url.startsWith("data:application/json")) {
      module.put("exports", module, json(cx, ModuleUrls.fromDataUrl(url), "[data]"));
    } else if (url.startsWith("data:")) {
      run(cx, module, parse(cx, ModuleUrls.fromDataUrl(url), "[data]"), importer, true);
    } else {
      throw realm.error(
          cx,
          "Error",
          "Only file: and data: URLs can be loaded, not " + url,
          "ERR_UNSUPPORTED_ESM_URL_SCHEME");
    }
  }

  private String read(Path file) {
    try {
      return Decoding.asNodeDoes(
          files.readFile(file).orElseThrow(() -> new NoSuchFileException(file.toString())));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file, e);
    }
  }

  private Object json(Context cx, String text, String name) {
    try {
      return NativeJSON.parse(
          cx, realm.global, text, (context, scope, holder, keyAndValue) -> keyAndValue[1]);
    } catch (EcmaError e) {
      throw realm.error(cx, "SyntaxError", name + ": " + e.getErrorMessage(), null);
    }
  }

  private ParsedText parse(Context cx, String source, String name) {
    try {
      return new ParsedText(source, name);
    } catch (ModuleException e) {
      throw realm.error(cx, "SyntaxError", String.valueOf(e.getMessage()), null);
    }
  }

  private void run(Context cx, Scriptable module, ParsedText parsed, Path file, boolean esModule) {
    if (parsed.tree.isAbridged()) {
      throw realm.error(cx, "RangeError", parsed.fileName + " is too large to load", null);
    }
    Namespace scope = new Namespace(realm.global);
    scope.put(
        RhinoSource.IMPORT,
        scope,
        realm.function("import", (context, arguments) -> dynamicImport(context, arguments, file)));
    if (esModule) {
      runEsModule(cx, module, parsed, file, scope);
      return;
    }
    if (parsed.tree.isModule()) {
      throw realm.error(
          cx,
          "SyntaxError",
          parsed.fileName + " is CommonJS, but has the syntax of an ES module",
          null);
    }
    Scriptable exports = (Scriptable) exports(cx, module);
    Object[] variables = {
      exports, require(file), module, file.toString(), String.valueOf(file.getParent())
    };
    module.put("require", module, variables[1]);
    compile(cx, scope, RhinoSource.ofCommonJs(parsed), parsed).call(cx, scope, exports, variables);
  }

  private Callable compile(Context cx, Scriptable scope, String function, ParsedText parsed) {
    try {
      return cx.compileFunction(scope, function, parsed.fileName, 1, null);
    } catch (EvaluatorException e) {
      String message =
          parsed.fileName
              + ":"
              + e.lineNumber()
              + ": "
              + e.details()
              + " (Rhino lacks some modern syntax, such as classes, async functions and spread arguments)";
      throw realm.error(cx, "SyntaxError", message, null);
    }
  }

  private Resolution resolve(Object[] arguments, Path importer, Mode mode) {
    return resolver.resolve(ScriptRuntime.toString(arguments, 0), importer, mode);
  }

  private LambdaFunction require(Path file) {
    LambdaFunction require =
        realm.function(
            "require",
            (cx, arguments) ->
                load(cx, resolve(arguments, file, Mode.REQUIRE), file, Mode.REQUIRE));
    require.put("cache", require, cache);
    require.put("resolve", require, resolveFunction(file, Mode.REQUIRE));
    return require;
  }

  private LambdaFunction resolveFunction(Path file, Mode mode) {
    return realm.function(
        "resolve",
        (cx, arguments) -> {
          Resolution resolution = resolve(arguments, file, mode);
          if (resolution instanceof Resolution.Failed failed) {
            throw refusal(cx, failed);
          }
          Optional<String> answer =
              mode == Mode.IMPORT ? resolution.toUrl() : resolution.toPath().map(Path::toString);
          return answer.orElse(ScriptRuntime.toString(arguments, 0));
        });
  }

  /** Loads in a promise job, as Node does, so that a failure rejects the promise. */
  private Object dynamicImport(Context cx, Object[] arguments, Path file) {
    JsValue promise = new JsValue(realm, realm.property(cx, realm.global, "Promise"));
    Object loading =
        realm.function(
            "",
            (context, none) ->
                load(context, resolve(arguments, file, Mode.IMPORT), file, Mode.IMPORT));
    return Objects.requireNonNull(
        promise.invoke("resolve").invoke("then", new JsValue(realm, loading)).value);
  }

  private void runEsModule(
      Context cx, Scriptable module, ParsedText parsed, Path file, Namespace scope) {
    ModuleSource source = new ModuleSource(parsed);
    Namespace own = new Namespace(realm.global);
    module.put("exports", module, own);
    scope.put(
        RhinoSource.META,
        scope,
        realm.toJs(
            cx,
            Map.of(
                "url", ModuleUrls.toFileUrl(file),
                "filename", file.toString(),
                "dirname", String.valueOf(file.getParent()),
                "resolve", new JsValue(realm, resolveFunction(file, Mode.IMPORT)))));
    Function<String, Namespace> dependency =
        specifier ->
            namespace(
                cx, module(cx, resolver.resolve(specifier, file, Mode.IMPORT), file, Mode.IMPORT));
    Linker linker = new Linker(realm, source, own, scope, dependency);
    Object[] link = {realm.function("link", linker::link)};
    compile(cx, scope, RhinoSource.ofEsModule(parsed, source.exports()), parsed)
        .call(cx, scope, Undefined.SCRIPTABLE_UNDEFINED, link);
  }

  /** An ES module's own, or for any other its exports as the default and their keys as names. */
  private Namespace namespace(Context cx, Scriptable module) {
    Object exports = exports(cx, module);
    if (exports instanceof Namespace own) {
      return own;
    }
    Namespace namespace = namespaces.computeIfAbsent(module, any -> new Namespace(realm.global));
    namespace.define("default", () -> exports(Context.getCurrentContext(), module));
    if (exports instanceof Scriptable object) {
      for (Object id : object.getIds()) {
        if (id instanceof String name) {
          namespace.define(name, () -> realm.property(Context.getCurrentContext(), object, name));
        }
      }
    }
    return namespace;
  }
}
