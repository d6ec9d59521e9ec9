package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Frame.Site;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Fields;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Models of the parts of Node and of JavaScript that paths and loaders pass through. */
final class NodeApi {
  private final Session session;

  NodeApi(Session session) {
    this.session = session;
  }

  /** The modelled module that a specifier names. */
  static @Nullable String module(String specifier) {
    String name = specifier.startsWith("node:") ? specifier.substring(5) : specifier;
    return switch (name) {
      case "fs", "fs/promises" -> "fs";
      case "path", "path/posix" -> "path";
      case "url", "os", "module", "process", "child_process", "worker_threads", "util" -> name;
      default -> null;
    };
  }

  static @Nullable Value global(String name) {
    return switch (name) {
      case "globalThis", "global" -> Values.builtin("global");
      case "URL" -> Values.builtin("url.URL");
      case "process",
          "console",
          "eval",
          "Function",
          "Object",
          "Array",
          "String",
          "JSON",
          "Promise",
          "Map",
          "Set",
          "Error",
          "TypeError",
          "decodeURI",
          "decodeURIComponent" ->
          Values.builtin(name);
      default -> null;
    };
  }

  /** Whether a function that is given this builtin can be trusted to return its like. */
  static boolean survivesWrapping(Builtin builtin) {
    String name = builtin.name();
    return module(name) != null || name.startsWith("fs.") || name.startsWith("child_process.");
  }

  Value member(Builtin object, String name) {
    String owner = object.name();
    // "a" is what webpack 4 calls a default export.
    if (module(owner) != null && (name.equals("default") || name.equals("a"))) {
      return object;
    }
    if (owner.equals("process.env")) {
      String given = session.options.env().get(name);
      if (given != null) {
        return Values.text(given);
      }
      return Values.CWD_VARIABLES.contains(name) ? probablyInCwd("") : Values.ENVIRONMENT;
    }
    if (owner.equals("global")) {
      Value global = global(name);
      return global == null ? Values.DYNAMIC : global;
    }
    String anchor = object.anchor();
    String qualified = owner + "." + name;
    return switch (qualified) {
      case "fs.promises", "path.posix", "module.Module", "fs.realpathSync.native" -> object;
      case "require.main.require" -> new Builtin("require", anchor);
      case "require.main.path" -> probablyInCwd("");
      case "require.main.filename" -> probablyInCwd("/_");
      case "process.platform" -> Values.text(session.options.platform().os());
      case "process.arch" -> Values.text(session.options.platform().arch());
      case "path.sep" -> Values.text("/");
      case "import.meta.url" -> new Text(PosixPaths.toUrl(anchor), true);
      case "import.meta.filename" -> new Text(anchor, true);
      case "import.meta.dirname" -> new Text(PosixPaths.dirname(anchor), true);
      case "process.env",
          "process.cwd",
          "process.dlopen",
          "process.getBuiltinModule",
          "process.execPath",
          "process.loadEnvFile" ->
          Values.builtin(qualified);
      default ->
          owner.equals("process") || owner.equals("require.main") || qualified.length() > 40
              ? Values.DYNAMIC
              : new Builtin(qualified, anchor);
    };
  }

  /** A choice, so that no branch is decided by the guess. */
  private Value probablyInCwd(String rest) {
    return Values.union(new Text(session.options.cwd() + rest, true), Values.OPEN);
  }

  Value call(Builtin function, Arguments arguments, Site site) {
    String name = function.name();
    if (name.equals("path.format")) {
      Value parts = session.force(arguments.get(0));
      Arguments segments =
          Arguments.of(session.member(parts, "dir"), session.member(parts, "base"));
      return PathApi.call("join", forced(segments), session.options.cwd());
    }
    if (name.startsWith("path.")) {
      return PathApi.call(name.substring(5), forced(arguments), session.options.cwd());
    }
    Platform platform = session.options.platform();
    return switch (name) {
      case "require" -> session.modules.load(arguments.get(0), function.anchor(), false);
      case "process.getBuiltinModule" -> session.modules.load(arguments.get(0), "", false);
      case "require.resolve" -> resolve(arguments.get(0), function.anchor(), false);
      case "import.meta.resolve" -> toUrl(resolve(arguments.get(0), function.anchor(), true));
      case "module.createRequire" -> createRequire(arguments.get(0), site.call());
      case "process.cwd" -> new Text(session.options.cwd(), true);
      case "os.platform" -> Values.text(platform.os());
      case "os.arch" -> Values.text(platform.arch());
      case "os.type" -> osType(platform.os());
      case "os.endianness" -> Values.text(platform.arch().startsWith("s390") ? "BE" : "LE");
      case "url.fileURLToPath" -> mapText(arguments.get(0), PosixPaths::fromUrl);
      case "url.pathToFileURL" ->
          toUrl(PathApi.absolute(session.force(arguments.get(0)), session.options.cwd()));
      case "url.URL" -> PathApi.url(forced(arguments));
      case "url.resolve" -> PathApi.url(forced(Arguments.of(arguments.get(1), arguments.get(0))));
      case "decodeURI", "decodeURIComponent" ->
          mapText(arguments.get(0), PosixPaths::percentDecode);
      case "fs.readdir", "fs.readdirSync" ->
          Values.anyOf(Values.text(String.valueOf(Holes.LISTED)));
      case "fs.readFile", "fs.readFileSync", "fs.readJson", "fs.readJsonSync" ->
          jsonFile(arguments.get(0));
      case "eval" -> session.snippets.evaluate(site.call(), arguments, false);
      case "Function" -> session.snippets.evaluate(site.call(), arguments, true);
      case "Promise" -> settled(arguments.get(0), site);
      case "util.format" -> format(forced(arguments));

      case "Object.fromEntries" ->
          new Fields(null, session.member(session.elements(arguments.get(0)), "1"));
      case "Map" -> new Allocated(site.call(), site.frame());
      case "Set", "Array.from" -> Values.anyOf(session.elements(arguments.get(0)));
      case "Array.of" -> arguments.from(0);
      case "Object.keys", "Object.getOwnPropertyNames" ->
          Values.anyOf(session.properties.keys(arguments.get(0)));
      case "Object.values" -> Values.anyOf(session.properties.member(arguments.get(0), null));
      case "Object.entries" -> entries(arguments.get(0));
      case "Object.assign" -> session.elements(arguments.from(0));
      default -> {
        if (returnsFirstArgument(name)) {
          yield arguments.get(0);
        }
        // webpack reaches a module's default export by calling a getter.
        yield module(name) != null ? function : Values.DYNAMIC;
      }
    };
  }

  static boolean returnsFirstArgument(String name) {
    return switch (name) {
      case "String",
          "JSON.parse",
          "Promise.resolve",
          "Promise.all",
          "Object.freeze",
          "Object.seal",
          "Object.create",
          "Object.defineProperty",
          "Object",
          "util.promisify",
          "fs.realpath",
          "fs.realpathSync",
          "url.parse" ->
          true;
      default -> false;
    };
  }

  private Items forced(Arguments arguments) {
    Items items = arguments.from(0);
    List<Value> values = new ArrayList<>();
    for (Value item : items.items()) {
      values.add(session.force(item));
    }
    return new Items(values, items.known(), items.exact());
  }

  private Value mapText(Value value, UnaryOperator<String> operation) {
    List<Value> results = new ArrayList<>();
    for (Text text : Values.texts(session.force(value))) {
      results.add(new Text(operation.apply(text.text()), text.located()));
    }
    return Values.union(results);
  }

  private Value toUrl(Value path) {
    return mapText(path, text -> text.startsWith("/") ? PosixPaths.toUrl(text) : text);
  }

  private Value resolve(Value specifiers, String anchor, boolean isImport) {
    List<Value> paths = new ArrayList<>();
    for (Text text : Values.texts(session.force(specifiers))) {
      String specifier = text.text();
      String path =
          Holes.in(specifier) ? null : session.modules.resolve(specifier, anchor, isImport);
      if (path != null) {
        paths.add(new Text(path, true));
      } else if (PosixPaths.isRelative(specifier) && (isImport || Holes.in(specifier))) {
        paths.add(new Text(PosixPaths.join(PosixPaths.dirname(anchor), specifier), true));
      } else {
        // What cannot be resolved is reported there, not again where the result is loaded.
        paths.add(specifier.startsWith("/") ? text : Values.OPEN);
      }
    }
    return Values.union(paths);
  }

  private Value createRequire(Value anchors, Node call) {
    List<Value> loaders = new ArrayList<>();
    for (Text text : Values.texts(session.force(anchors))) {
      String anchor = PosixPaths.fromUrl(text.text());
      if (!text.located() || !anchor.startsWith("/") || Holes.in(anchor)) {
        anchor = session.pathOf(call);
      }
      loaders.add(new Builtin("require", anchor.endsWith("/") ? anchor + "_" : anchor));
    }
    return Values.union(loaders);
  }

  /** The text of a JSON file is taken for its value, which {@code JSON.parse} then passes on. */
  private Value jsonFile(Value path) {
    return new Imported(
        ".",
        false,
        () -> {
          String file = Values.knownText(mapText(path, PosixPaths::fromUrl));
          return file != null && file.startsWith("/") && file.endsWith(".json")
              ? session.modules.content(file, file, false)
              : Values.DYNAMIC;
        });
  }

  /** What a promise's executor passes to its first parameter. */
  private Value settled(Value executor, Site site) {
    if (!Calls.isFunction(executor)) {
      return Values.DYNAMIC;
    }
    List<Value> values = new ArrayList<>();
    for (Node resolve : ModuleTables.readsOfParameter(((Allocated) executor).node(), 0)) {
      boolean isCalled = Syntax.isCallee(resolve) && resolve.parent().childCount() > 1;
      values.add(
          isCalled ? session.evaluate(resolve.parent().child(1), site.frame()) : Values.DYNAMIC);
    }
    return Values.union(values);
  }

  private static Value format(Items arguments) {
    String template = arguments.known() == 0 ? null : Values.knownText(arguments.items().get(0));
    if (template == null) {
      return Values.DYNAMIC;
    }
    String[] pieces = template.replace("%d", "%s").split("%s", -1);
    Value total = Values.text(pieces[0]);
    for (int i = 1; i < pieces.length; i++) {
      Value inserted = i < arguments.known() ? arguments.items().get(i) : Values.DYNAMIC;
      total = Values.concat(Values.concat(total, inserted), Values.text(pieces[i]));
    }
    return total;
  }

  private Value entries(Value object) {
    Value keys = session.properties.keys(object);
    return Values.anyOf(Values.exactly(List.of(keys, session.properties.member(object, null))));
  }

  private static Value osType(String os) {
    return switch (os) {
      case "linux" -> Values.text("Linux");
      case "darwin" -> Values.text("Darwin");
      case "win32" -> Values.text("Windows_NT");
      default -> Values.DYNAMIC;
    };
  }
}
