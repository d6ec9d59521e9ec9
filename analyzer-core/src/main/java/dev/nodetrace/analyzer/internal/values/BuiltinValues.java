package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.api.NodeModules;
import dev.nodetrace.analyzer.internal.guesses.BundleGuesses;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Frame.Site;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Field;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Items;
import dev.nodetrace.analyzer.internal.values.Value.Regex;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Evaluates the properties of Node's modules and globals, and the results of the {@link
 * NodeFunction}s.
 */
final class BuiltinValues {
  /** Stops a loop such as {@code x = x.next} from making ever longer dotted names. */
  private static final int MAX_NAME_LENGTH = 40;

  private final EvaluationContext context;

  BuiltinValues(EvaluationContext context) {
    this.context = context;
  }

  Value member(Builtin object, String name) {
    String owner = object.name();
    if (NodeModules.isModule(owner) && BundleGuesses.isDefaultExport(name)) {
      return object;
    }
    if (owner.equals("process.env")) {
      String given = context.options.env().get(name);
      if (given != null) {
        return Values.text(given);
      }
      return PathGuesses.cwdVariables().contains(name)
          ? ValueGuesses.startedIn(context.options.cwd())
          : Values.ENVIRONMENT;
    }
    if (owner.equals("global")) {
      String global = NodeModules.global(name);
      return global == null ? Values.DYNAMIC : Values.builtin(global);
    }
    String anchor = object.anchor();
    String qualified = owner + "." + name;
    return switch (qualified) {
      case "fs.promises", "path.posix", "module.Module", "fs.realpathSync.native" -> object;
      case "require.main.require" -> new Builtin("require", anchor);
      case "require.main.path" -> ValueGuesses.startedIn(context.options.cwd());
      case "require.main.filename", "process.argv.1" ->
          ValueGuesses.startedIn(PosixPaths.anyFileIn(context.options.cwd()));
      case "process.platform" -> Values.text(context.options.platform().os());
      case "process.arch" -> Values.text(context.options.platform().arch());
      case "path.delimiter" -> Values.text(":");
      case "ffi.suffix" -> Values.text(context.options.platform().libraryExtension().substring(1));
      case "path.sep" -> ValueGuesses.pathSeparator();
      case "import.meta.url" -> new Text(PosixPaths.toUrl(anchor), true);
      case "import.meta.filename" -> new Text(anchor, true);
      case "import.meta.dirname" -> new Text(PosixPaths.dirname(anchor), true);
      case "process.env", "process.execPath", "process.argv" -> Values.builtin(qualified);
      default -> {
        if (owner.equals("process")) {
          yield NodeFunction.of(qualified) == NodeFunction.OTHER
              ? Values.DYNAMIC
              : Values.builtin(qualified);
        }
        yield owner.equals("require.main")
                || owner.equals("process.argv")
                || qualified.length() > MAX_NAME_LENGTH
            ? Values.DYNAMIC
            : new Builtin(qualified, anchor);
      }
    };
  }

  /** What a call of a builtin returns. */
  Value call(Builtin builtin, CallArguments arguments, Site site) {
    NodeFunction function = builtin.function();
    Platform platform = context.options.platform();
    String cwd = context.options.cwd();
    return switch (function) {
      case REQUIRE -> context.modules.load(arguments.get(0), builtin.anchor(), false);
      case GET_BUILTIN_MODULE ->
          context.modules.load(arguments.get(0), context.pathOf(site.call()), false);
      case REQUIRE_RESOLVE -> resolve(arguments.get(0), builtin.anchor(), false);
      case IMPORT_META_RESOLVE -> toUrl(resolve(arguments.get(0), builtin.anchor(), true));
      case CREATE_REQUIRE -> createRequire(arguments.get(0), site.call());
      case CWD -> new Text(cwd, true);
      case PATH_JOIN,
          PATH_RESOLVE,
          PATH_NORMALIZE,
          PATH_DIRNAME,
          PATH_BASENAME,
          PATH_EXTNAME,
          PATH_RELATIVE,
          PATH_PARSE,
          URL ->
          pathFunction(function, arguments);
      case PATH_FORMAT -> {
        Value parts = context.force(arguments.get(0));
        yield pathFunction(
            NodeFunction.PATH_JOIN,
            CallArguments.of(context.member(parts, "dir"), context.member(parts, "base")));
      }
      case URL_RESOLVE ->
          pathFunction(NodeFunction.URL, CallArguments.of(arguments.get(1), arguments.get(0)));
      case FILE_URL_TO_PATH -> mapText(arguments.get(0), PosixPaths::fromUrl);
      case PATH_TO_FILE_URL -> toUrl(PathFunctions.absolute(context.force(arguments.get(0)), cwd));
      case DECODE_URI -> mapText(arguments.get(0), PosixPaths::percentDecode);
      case OS_PLATFORM -> Values.text(platform.os());
      case OS_ARCH -> Values.text(platform.arch());
      case OS_TYPE -> osType(platform.os());
      case OS_ENDIANNESS -> Values.text(platform.arch().startsWith("s390") ? "BE" : "LE");
      case READDIR -> Values.anyOf(Values.text(String.valueOf(Holes.LISTED)));
      case READ_FILE -> jsonFile(arguments.get(0));
      case EVAL, FUNCTION ->
          context.evaluatedCode.evaluate(site.call(), arguments, function == NodeFunction.FUNCTION);
      case REGEXP -> regex(arguments);
      case PROMISE -> settled(arguments.get(0), site);
      case FORMAT -> format(forced(arguments));
      case MAP -> new Allocated(site.call(), site.frame());
      case COLLECTION ->
          ArrayMethods.makesSet(site.call())
              ? new Allocated(site.call(), site.frame())
              : Values.anyOf(context.elements(arguments.get(0)));
      case ARRAY_OF -> arguments.from(0);
      case OBJECT_KEYS -> Values.anyOf(context.properties.keys(arguments.get(0)));
      case OBJECT_VALUES -> Values.anyOf(context.properties.member(arguments.get(0), null));
      case OBJECT_ENTRIES -> entries(arguments.get(0));
      case OBJECT_FROM_ENTRIES ->
          new Field(null, context.member(context.elements(arguments.get(0)), "1"));
      case OBJECT_ASSIGN -> context.elements(arguments.from(0));
      case REALPATH, PROMISIFY, IDENTITY -> arguments.get(0);
      // Calling a builtin module gives that module, since webpack hides a default export in a
      // getter.
      default -> NodeModules.isModule(builtin.name()) ? builtin : Values.DYNAMIC;
    };
  }

  private Value pathFunction(NodeFunction function, CallArguments arguments) {
    Items given = forced(arguments);
    String cwd = context.options.cwd();
    Value result = PathFunctions.call(function, given, cwd);
    if (function == NodeFunction.PATH_BASENAME
        || function == NodeFunction.PATH_EXTNAME
        || function == NodeFunction.PATH_RELATIVE) {
      // These can give the name of the base itself.
      noteIfNotBelowBase(Values.union(given.items()), true);
      return result;
    }
    noteIfNotBelowBase(result, false);
    for (int i = 0; i < given.known() - 1; i++) {
      // In join(__dirname, "..", "app"), the path may leave the base and come back.
      if (given.items().get(i) instanceof Text segment && segment.text().contains("..")) {
        noteIfNotBelowBase(
            PathFunctions.call(function, Values.exactly(given.items().subList(0, i + 1)), cwd),
            false);
      }
    }
    return result;
  }

  private void noteIfNotBelowBase(Value paths, boolean baseItselfCounts) {
    String base = context.options.base();
    for (Text text : Values.texts(paths)) {
      String path =
          text.fromLocation() ? PosixPaths.resolve("/", PosixPaths.fromUrl(text.text())) : "";
      if (!PosixPaths.isWithin(path, base) || (baseItselfCounts && path.equals(base))) {
        context.noteInspected(text);
      }
    }
  }

  private Items forced(CallArguments arguments) {
    Items items = arguments.from(0);
    List<Value> values = new ArrayList<>();
    for (Value item : items.items()) {
      values.add(context.force(item));
    }
    return new Items(values, items.known(), items.exact());
  }

  private Value mapText(Value value, UnaryOperator<String> operation) {
    List<Value> results = new ArrayList<>();
    for (Text text : Values.texts(context.force(value))) {
      results.add(new Text(operation.apply(text.text()), text.fromLocation()));
    }
    return Values.union(results);
  }

  private Value toUrl(Value path) {
    return mapText(path, text -> text.startsWith("/") ? PosixPaths.toUrl(text) : text);
  }

  private Value resolve(Value specifiers, String anchor, boolean isImport) {
    List<Value> paths = new ArrayList<>();
    for (Text text : Values.texts(context.force(specifiers))) {
      String specifier = text.text();
      String path =
          Holes.in(specifier) ? null : context.modules.resolve(specifier, anchor, isImport);
      if (path != null) {
        paths.add(new Text(path, true));
      } else if (PosixPaths.isRelative(specifier) && (isImport || Holes.in(specifier))) {
        paths.add(new Text(PosixPaths.join(PosixPaths.dirname(anchor), specifier), true));
      } else {
        // What cannot be resolved is reported there, not again where the result is loaded.
        paths.add(specifier.startsWith("/") ? text : Values.FROM_CALLERS);
      }
    }
    return Values.union(paths);
  }

  private Value createRequire(Value anchors, Node call) {
    List<Value> loaders = new ArrayList<>();
    for (Text text : Values.texts(context.force(anchors))) {
      String anchor = PosixPaths.fromUrl(text.text());
      if (!text.fromLocation() || !anchor.startsWith("/") || Holes.in(anchor)) {
        anchor = context.pathOf(call);
      }
      loaders.add(
          new Builtin("require", anchor.endsWith("/") ? PosixPaths.anyFileIn(anchor) : anchor));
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
              ? context.modules.content(file, file, false)
              : Values.DYNAMIC;
        });
  }

  /** What a promise's executor passes to its first parameter. */
  private Value settled(Value executor, Site site) {
    if (!CallResults.isFunction(executor)) {
      return Values.DYNAMIC;
    }
    List<Value> values = new ArrayList<>();
    for (Node resolve : CodeShapes.readsOfParameter(((Allocated) executor).node(), 0)) {
      boolean isCalled = CodeShapes.isCallee(resolve) && resolve.parent().argumentCount() > 0;
      values.add(
          isCalled ? context.evaluate(resolve.parent().argument(0), site.frame()) : Values.DYNAMIC);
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
    Value keys = context.properties.keys(object);
    return Values.anyOf(Values.exactly(List.of(keys, context.properties.member(object, null))));
  }

  private static Value osType(String os) {
    return switch (os) {
      case "linux" -> Values.text("Linux");
      case "darwin" -> Values.text("Darwin");
      case "win32" -> Values.text("Windows_NT");
      default -> Values.DYNAMIC;
    };
  }

  private Value regex(CallArguments arguments) {
    String source = Values.knownText(context.force(arguments.get(0)));
    String flags = arguments.size() > 1 ? Values.knownText(context.force(arguments.get(1))) : "";
    return source == null || source.isEmpty() || source.endsWith("\\") || flags == null
        ? Values.DYNAMIC
        : new Regex("/" + source + "/" + flags);
  }
}
