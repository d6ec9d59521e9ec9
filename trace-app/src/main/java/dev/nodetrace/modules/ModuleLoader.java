package dev.nodetrace.modules;

import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Loads CommonJS, JSON and ES modules into Rhino, found as Node would find them.
 *
 * <p><b>This runs the modules' code.</b> Tracing never uses it. The code has no access to Java and
 * none of Node's builtins but those given to the builder; it can load any module in the file tree,
 * and has no limit on time or memory. Interrupting the thread stops it with a {@code
 * CancellationException}.
 *
 * <p>A loader has one global scope and runs each module once. It is safe to share between threads,
 * which take turns. All paths given to it are absolute.
 */
public final class ModuleLoader {
  private final Realm realm = new Realm();
  private final Resolver resolver;
  private final ModuleGraph graph;

  private ModuleLoader(Builder builder) {
    resolver =
        builder.resolver.toBuilder()
            .syntaxDetector(
                (file, source) -> Tree.parse(source, Dialect.of(file.toString())).isModule())
            .build();
    graph =
        (ModuleGraph)
            Objects.requireNonNull(
                realm.run(
                    cx -> {
                      builder.globals.forEach(
                          (name, value) ->
                              realm.global.put(name, realm.global, realm.toJs(cx, value)));
                      Map<String, @Nullable Object> builtins = new HashMap<>();
                      builder.builtins.forEach(
                          (name, value) -> builtins.put(name, realm.toJs(cx, value)));
                      return new ModuleGraph(cx, realm, builder.files, resolver, builtins);
                    }));
  }

  /** Starts a loader that reads this tree. */
  public static Builder builder(FileTree files) {
    return new Builder(files);
  }

  /**
   * Loads a module as a file in {@code folder} would: its exports under {@link Mode#REQUIRE}, its
   * namespace under {@link Mode#IMPORT}.
   *
   * @throws dev.nodetrace.resolver.ResolutionException if the specifier does not resolve
   * @throws ModuleException if the module cannot be run, or throws
   */
  public JsValue load(String specifier, Path folder, Mode mode) {
    Path importer = fileIn(folder);
    return load(resolver.resolve(specifier, importer, mode).orElseThrow(), importer, mode);
  }

  private JsValue load(Resolution resolution, Path importer, Mode mode) {
    return realm.compute(cx -> graph.load(cx, resolution, importer, mode));
  }

  /**
   * As {@link #load}, but empty if the specifier does not resolve. A module that is there and fails
   * still throws.
   */
  public Optional<JsValue> tryLoad(String specifier, Path folder, Mode mode) {
    Path importer = fileIn(folder);
    Resolution resolution = resolver.resolve(specifier, importer, mode);
    return resolution instanceof Resolution.Failed
        ? Optional.empty()
        : Optional.of(load(resolution, importer, mode));
  }

  /**
   * Runs a source as a module in {@code folder}, and gives its exports. It is an ES module if it
   * has the syntax of one, and otherwise CommonJS.
   *
   * @throws ModuleException if it cannot be run, or throws
   */
  public JsValue evaluate(String source, Path folder) {
    Path file = fileIn(folder);
    return realm.compute(cx -> graph.evaluate(cx, source, file));
  }

  private static Path fileIn(Path folder) {
    if (!folder.isAbsolute()) {
      throw new IllegalArgumentException("The folder to load from must be absolute: " + folder);
    }
    return folder.resolve("[eval]");
  }

  /** The options of a loader. Not safe to share between threads. */
  public static final class Builder {
    private final FileTree files;
    private final Map<String, Object> builtins = new HashMap<>();
    private final Map<String, Object> globals = new LinkedHashMap<>();
    private Resolver resolver;

    private Builder(FileTree files) {
      this.files = files;
      this.resolver = Resolver.builder(files).build();
    }

    /** Finds modules with this resolver's options, such as conditions or aliases to polyfills. */
    public Builder resolver(Resolver resolver) {
      this.resolver = Objects.requireNonNull(resolver);
      return this;
    }

    /**
     * Supplies the exports of one of Node's builtins, named with or without {@code node:}.
     *
     * @param exports a value of a type that {@link JsValue} lists
     */
    public Builder builtin(String name, Object exports) {
      String id = name.startsWith("node:") ? name : "node:" + name;
      if (!resolver.isBuiltin(id)) {
        throw new IllegalArgumentException(name + " is not one of Node's builtins");
      }
      builtins.put(id, Realm.checked(exports));
      return this;
    }

    /**
     * Supplies a global variable, such as {@code process} or {@code console}.
     *
     * @param value a value of a type that {@link JsValue} lists
     */
    public Builder global(String name, Object value) {
      globals.put(Objects.requireNonNull(name), Realm.checked(value));
      return this;
    }

    /** A new loader, with a global scope and modules of its own. */
    public ModuleLoader build() {
      return new ModuleLoader(this);
    }
  }
}
