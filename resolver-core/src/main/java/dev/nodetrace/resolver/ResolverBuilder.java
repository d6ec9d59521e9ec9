package dev.nodetrace.resolver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/**
 * The options of a {@link Resolver}. Each default is what Node does. A bad value is an {@link
 * IllegalArgumentException} at the call that gives it. Not safe to share between threads.
 */
public final class ResolverBuilder {
  private final Options options;
  private final AtomicReference<FileCache> cache;

  ResolverBuilder(Options options, AtomicReference<FileCache> cache) {
    this.options = options;
    this.cache = cache;
  }

  /** A resolver with the options given so far. All that one builder builds share a cache. */
  public Resolver build() {
    return new Resolver(options.copy(), cache);
  }

  /** The Node to agree with. The default is 24. */
  public ResolverBuilder nodeVersion(NodeVersion version) {
    options.version = Objects.requireNonNull(version);
    return this;
  }

  /**
   * The conditions for {@code exports} and {@code imports}, in place of {@code node}, {@code
   * node-addons} and {@code module-sync}. The mode's own condition and {@code default} always
   * apply.
   */
  public ResolverBuilder conditions(Collection<String> conditions) {
    options.conditions = Set.copyOf(names("a condition", conditions));
    return this;
  }

  /** Decides the format of ambiguous files. Without one they count as CommonJS. */
  public ResolverBuilder syntaxDetector(SyntaxDetector detector) {
    options.syntaxDetector = Objects.requireNonNull(detector);
    return this;
  }

  /**
   * The extensions to try, in place of {@code .js}, {@code .json} and {@code .node}. An empty one
   * stands for the name as written, which otherwise comes first. It also finds a folder's {@code
   * index} that has no extension.
   */
  public ResolverBuilder extensions(List<String> extensions) {
    List<String> all = List.copyOf(extensions);
    List<String> named = new ArrayList<>(all);
    boolean hasEmpty = named.removeAll(List.of(""));
    dotted(named);
    options.extensions = all;
    options.hasEmptyExtension = hasEmpty;
    return this;
  }

  /** The extensions to try for a name that is written with {@code extension}, in its place. */
  public ResolverBuilder extensionAlias(String extension, List<String> replacements) {
    Map<String, List<String>> aliases = new HashMap<>(options.extensionAliases);
    aliases.put(dotted(List.of(extension)).get(0), dotted(replacements));
    options.extensionAliases = aliases;
    return this;
  }

  /** Whether an extension is always appended, so that a name as written is never a file. */
  public ResolverBuilder enforceExtension(boolean enforce) {
    options.enforceExtension = enforce;
    return this;
  }

  /**
   * Whether a path must name its file exactly, with no extension or index file added, in both
   * modes. In Node an import must and a require need not.
   */
  public ResolverBuilder fullySpecified(boolean exact) {
    options.requireFullySpecified = exact;
    options.importFullySpecified = exact;
    return this;
  }

  /** Text to append to a specifier that finds nothing, such as {@code /index.mjs}, in order. */
  public ResolverBuilder suffixes(List<String> suffixes) {
    options.suffixes = names("a suffix", suffixes);
    return this;
  }

  /** The fields that name a package's entry, in place of {@code main}. Dots lead into objects. */
  public ResolverBuilder mainFields(List<String> fields) {
    options.mainFields = names("a field", fields);
    return this;
  }

  /** The names of a folder's own file, in place of {@code index}. */
  public ResolverBuilder mainFiles(List<String> names) {
    options.mainFiles = names("a main file", names);
    return this;
  }

  /** The folders to look for packages in at each level, in place of {@code node_modules}. */
  public ResolverBuilder modules(List<String> folderNames) {
    for (String name : folderNames) {
      check(
          !name.startsWith("/") && !Location.startsWithDrive(name),
          "an absolute folder belongs in searchPaths: " + name);
    }
    options.modules = names("a module folder", folderNames);
    return this;
  }

  /** Folders to look for packages in last, as {@code NODE_PATH} names them, in both modes. */
  public ResolverBuilder searchPaths(List<Path> folders) {
    options.searchPaths = absolute(folders);
    return this;
  }

  /**
   * Finds packages as Yarn's Plug'n'Play does, by the manifest nearest above each importer. The
   * manifest is read and never run. An answer may lead into a zip archive or through a virtual
   * folder, as Yarn's own does. An importer that no manifest governs gets Node's steps.
   *
   * @param project a real folder in the project, whose manifest also serves the packages that lie
   *     elsewhere, such as in Yarn's global cache
   */
  public ResolverBuilder plugAndPlay(Path project) {
    options.pnpProject = absolute(List.of(project)).get(0);
    return this;
  }

  /**
   * The files that describe a package, in place of {@code package.json}. The first that exists
   * counts.
   */
  public ResolverBuilder descriptionFiles(List<String> fileNames) {
    for (String name : fileNames) {
      check(name.indexOf('/') < 0 && WebUrl.dots(name) == 0, "not a file name: " + name);
    }
    options.descriptionFiles = names("a description file", fileNames);
    return this;
  }

  /**
   * The fields to read as {@code exports}. With none, packages resolve as they did before it
   * existed.
   */
  public ResolverBuilder exportsFields(List<String> fields) {
    options.exportsFields = names("a field", fields);
    return this;
  }

  /** The fields to read as {@code imports}. */
  public ResolverBuilder importsFields(List<String> fields) {
    options.importsFields = names("a field", fields);
    return this;
  }

  /**
   * The fields in which a package replaces files and modules for itself, as {@code browser} does.
   */
  public ResolverBuilder aliasFields(List<String> fields) {
    options.aliasFields = names("a field", fields);
    return this;
  }

  /**
   * Resolves for a browser: by the {@code browser} condition, and the field as a string or a map.
   * As in Browserify, a key such as {@code ./a} also replaces {@code ./a.js} and {@code ./a.json}.
   */
  public ResolverBuilder browser() {
    options.aliasFieldsAddExtensions = true;
    return conditions(List.of("browser"))
        .mainFields(List.of("browser", "main"))
        .aliasFields(List.of("browser"));
  }

  /**
   * Replaces a specifier, also a builtin's. The name matches itself and paths below it; with {@code
   * $} at its end, only itself; with one {@code *}, any text, which takes the place of the targets'
   * star. The first alias that matches applies, and its first target that resolves. A name that is
   * an absolute path also replaces the files there, whichever specifier leads to them.
   *
   * @param name what to replace
   * @param targets specifiers or absolute paths; none makes the answer {@link Resolution.Ignored}
   */
  public ResolverBuilder alias(String name, List<String> targets) {
    options.aliases = plus(options.aliases, aliasOf(name, targets));
    return this;
  }

  /** As {@link #alias}, but only for a specifier that finds nothing. */
  public ResolverBuilder fallback(String name, List<String> targets) {
    options.fallbacks = plus(options.fallbacks, aliasOf(name, targets));
    return this;
  }

  /** Folders in which a specifier that starts with a slash is tried first. */
  public ResolverBuilder roots(List<Path> folders) {
    options.roots = absolute(folders);
    return this;
  }

  /** Adds a test that a file's real path must pass. One that fails it counts as missing. */
  public ResolverBuilder restriction(Predicate<Path> allowed) {
    options.restrictions = plus(options.restrictions, allowed);
    return this;
  }

  /** Whether a bare specifier is tried as a relative path first. */
  public ResolverBuilder preferRelative(boolean prefer) {
    options.preferRelative = prefer;
    return this;
  }

  /** Whether to find the folder that a specifier names, rather than a file. */
  public ResolverBuilder resolveToContext(boolean folders) {
    options.resolveToContext = folders;
    return this;
  }

  /**
   * Whether answers are real paths. Off, as with {@code --preserve-symlinks}, links stay in them.
   */
  public ResolverBuilder symlinks(boolean follow) {
    options.symlinks = follow;
    return this;
  }

  /** Decides which specifiers are builtins, in place of {@link NodeVersion#isBuiltin}. */
  public ResolverBuilder builtins(Predicate<String> isBuiltin) {
    options.builtins = Objects.requireNonNull(isBuiltin);
    return this;
  }

  /** Changes each package.json before it is used. */
  public ResolverBuilder packageFilter(PackageFilter filter) {
    options.packageFilter = Objects.requireNonNull(filter);
    return this;
  }

  /** Redirects paths inside packages. */
  public ResolverBuilder pathFilter(PathFilter filter) {
    options.pathFilter = Objects.requireNonNull(filter);
    return this;
  }

  /** Adds a plugin. The first that is added is the outermost. */
  public ResolverBuilder interceptor(Interceptor interceptor) {
    options.interceptors = plus(options.interceptors, interceptor);
    return this;
  }

  /**
   * Also finds TypeScript sources, where no file of the name that Node wants exists: {@code .ts},
   * {@code .tsx} and {@code .jsx} are tried after the other extensions, and {@code .js}, {@code
   * .jsx}, {@code .mjs} and {@code .cjs} may be written for the sources that compile to them. To
   * let imports leave extensions out too, add {@code fullySpecified(false)}.
   */
  public ResolverBuilder typeScript() {
    Set<String> extensions = new LinkedHashSet<>(options.extensions);
    extensions.addAll(List.of(".ts", ".tsx", ".jsx"));
    return extensions(List.copyOf(extensions))
        .extensionAlias(".js", List.of(".js", ".ts", ".tsx", ".jsx"))
        .extensionAlias(".jsx", List.of(".jsx", ".tsx", ".ts"))
        .extensionAlias(".mjs", List.of(".mjs", ".mts"))
        .extensionAlias(".cjs", List.of(".cjs", ".cts"));
  }

  /**
   * Chooses as the TypeScript compiler does, where {@link #typeScript} lets Node's answer win.
   * Sources come before JavaScript, and extensions may be left out. Of a tsconfig, {@code
   * rootDirs}, {@code moduleSuffixes}, {@code customConditions} and {@code outDir} apply too, and
   * its aliases come before builtins.
   */
  public ResolverBuilder typeScriptCompiler() {
    options.asCompiler = true;
    return fullySpecified(false)
        .extensions(List.of(".ts", ".tsx", ".js", ".jsx", ".json", ".node"))
        .extensionAlias(".js", List.of(".ts", ".tsx", ".js", ".jsx"))
        .extensionAlias(".jsx", List.of(".tsx", ".ts", ".jsx", ".js"))
        .extensionAlias(".mjs", List.of(".mts", ".mjs"))
        .extensionAlias(".cjs", List.of(".cts", ".cjs"));
  }

  /**
   * Applies {@code paths} and {@code baseUrl} of this configuration, or of the project that it
   * references for the importer, to importers outside node_modules.
   */
  public ResolverBuilder tsconfig(Path file) {
    options.tsconfig = absolute(List.of(file)).get(0);
    return this;
  }

  /** As {@link #tsconfig}, with the tsconfig.json or jsconfig.json nearest above each importer. */
  public ResolverBuilder nearestTsconfig() {
    options.tsconfig = null;
    options.nearestTsconfig = true;
    return this;
  }

  private static Options.Alias aliasOf(String name, List<String> targets) {
    check(!name.isEmpty(), "an alias must have a name");
    check(name.indexOf('*') == name.lastIndexOf('*'), "an alias may have only one star: " + name);
    return new Options.Alias(name, names("an alias target", targets));
  }

  private static List<String> names(String what, Collection<String> names) {
    List<String> copy = List.copyOf(names);
    check(!copy.contains(""), what + " must not be empty");
    return copy;
  }

  private static List<String> dotted(List<String> extensions) {
    for (String extension : extensions) {
      check(
          extension.startsWith(".") && extension.length() > 1 && extension.indexOf('/') < 0,
          "an extension is a dot and a name, not '" + extension + "'");
    }
    return List.copyOf(extensions);
  }

  private static List<Path> absolute(List<Path> paths) {
    for (Path path : paths) {
      check(path.isAbsolute(), "not an absolute path: " + path);
    }
    return List.copyOf(paths);
  }

  private static <T> List<T> plus(List<T> list, T item) {
    List<T> longer = new ArrayList<>(list);
    longer.add(item);
    return List.copyOf(longer);
  }

  private static void check(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
