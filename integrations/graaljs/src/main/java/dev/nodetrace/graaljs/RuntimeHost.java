package dev.nodetrace.graaljs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.resolver.Mode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.proxy.ProxyArray;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.graalvm.polyglot.proxy.ProxyObject;

/**
 * The Java functions that runtime.mjs calls, which its type {@code Host} describes. They are
 * proxies, so they need no host access, and they do nothing that {@code require} could not do.
 */
final class RuntimeHost {
  private final Context context;
  private final ModuleFinder finder;
  private final ImportGraph graph;
  private final Map<String, Object> functions = new HashMap<>();
  private final Value runtime;
  private int evaluated;

  private RuntimeHost(Context context, ModuleFinder finder, ServedModules served) {
    this.context = context;
    this.finder = finder;
    graph = new ImportGraph(finder, served);
    served.serve(Snippets.RUNTIME_SPECIFIER, runtimeText());
    runtime = evaluate(Snippets.IMPORT_RUNTIME + Snippets.RUNTIME);
  }

  /** Starts runtime.mjs in a context that reads {@code served}, and gives its exports. */
  static Value start(Context context, ModuleFinder finder, ServedModules served) {
    RuntimeHost host = new RuntimeHost(context, finder, served);
    host.defineFunctions();
    host.runtime.invokeMember("connect", ProxyObject.fromMap(Map.copyOf(host.functions)));
    return host.runtime;
  }

  private void defineFunctions() {
    define(
        "find",
        a ->
            finder
                .find(a[1].asString(), module(a[0]), Mode.valueOf(a[2].asString()), a[3].asString())
                .url());
    define(
        "requireResolve", a -> finder.requireResolve(a[1].asString(), module(a[0]), strings(a[2])));
    define("importResolve", a -> finder.importResolve(a[1].asString(), module(a[0])));
    define("describe", a -> describe(module(a[0])));
    define("read", a -> module(a[0]).text().get());
    define("compile", a -> compile(module(a[0])));
    define("namesExport", a -> namesExport(module(a[0]), a[1].asString()));
    define("prepare", a -> prepare(module(a[0])));
    define("serveNamespace", a -> graph.serveNamespace(module(a[0]), strings(a[1])));
    define("serveMarked", a -> graph.serveGenerated(Snippets.markedAsEsModule(a[0].asString())));
    define("run", a -> evaluate(Snippets.delivering(a[0].asString())));
  }

  /** A failure becomes a JavaScript error, which a script can catch and ask for its code. */
  private void define(String name, ProxyExecutable function) {
    ProxyExecutable guarded =
        arguments -> {
          try {
            return function.execute(arguments);
          } catch (LoadFailure failure) {
            return runtime.invokeMember("fail", failure.code, failure.getMessage());
          } catch (UncheckedIOException fault) {
            return runtime.invokeMember("fail", "EIO", fault.getMessage());
          } catch (IllegalArgumentException fault) {
            return runtime.invokeMember("fail", "ERR_INVALID_ARG_VALUE", fault.getMessage());
          }
        };
    functions.put(name, guarded);
  }

  private FoundModule module(Value url) {
    return finder.byUrl(url.asString());
  }

  private static ProxyObject describe(FoundModule module) {
    return ProxyObject.fromMap(
        Map.of(
            "format", module.format().name(),
            "filename", module.name(),
            "dirname", String.valueOf(module.file().getParent())));
  }

  private Value compile(FoundModule module) {
    String text = ImportRewriter.ofCommonJs(module);
    return context
        .eval(Source.newBuilder("js", text, module.name()).buildLiteral())
        .execute(runtime);
  }

  private static boolean namesExport(FoundModule module, String name) {
    String assignment = "\\bexports(\\.%1$s|\\[['\"]%1$s['\"]])\\s*=";
    return Pattern.compile(assignment.formatted(Pattern.quote(name)))
        .matcher(module.text().get())
        .find();
  }

  private ProxyObject prepare(FoundModule module) {
    ImportGraph.Reach reach = graph.prepare(module);
    return ProxyObject.fromMap(
        Map.of(
            "specifier", graph.specifierOf(module),
            "all", array(reach.all()),
            "starred", array(reach.starred())));
  }

  /**
   * Runs an ES module at once, and gives the value of its last statement. If it throws, GraalJS
   * throws that again from a promise job, which no script can catch.
   */
  private Value evaluate(String esModule) {
    return context.eval(
        Source.newBuilder("js", esModule, "nodetrace:run" + ++evaluated)
            .mimeType(ServedModules.MIME_TYPE)
            .cached(false)
            .buildLiteral());
  }

  private static ProxyArray array(Collection<String> items) {
    return ProxyArray.fromArray(items.toArray());
  }

  private static List<String> strings(Value array) {
    return LongStream.range(0, array.getArraySize())
        .mapToObj(i -> array.getArrayElement(i).asString())
        .toList();
  }

  private static String runtimeText() {
    try (InputStream in = RuntimeHost.class.getResourceAsStream("runtime.mjs")) {
      return new String(Objects.requireNonNull(in, "runtime.mjs").readAllBytes(), UTF_8);
    } catch (IOException fault) {
      throw new UncheckedIOException("Cannot read runtime.mjs", fault);
    }
  }
}
