package dev.nodetrace.internal.resolve;

import dev.nodetrace.Hooks;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.HookChain;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.resolver.ErrorCode;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.ModuleFormat;
import dev.nodetrace.resolver.PackageScope;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.Trail;
import dev.nodetrace.resolver.TsconfigScope;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds every file that a specifier may mean, under the options and the resolve hooks. */
@Singleton
public final class ModuleLocator {
  /**
   * A file that a specifier may mean.
   *
   * @param trail the links and package.json files that Node reads on its way there
   * @param isRegular false for a pipe or a device, which Node's resolution also accepts
   */
  public record Candidate(String file, Trail trail, boolean isRegular) {}

  /**
   * All that a specifier may mean.
   *
   * @param files the one that Node takes, then any that only other setups take
   * @param failure why there is no file; null also for a builtin, which needs none
   */
  public record Answer(List<Candidate> files, Trail trail, Resolution.@Nullable Failed failure) {}

  private static final Answer NOTHING = new Answer(List.of(), Trail.NONE, null);

  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final FileTree files;
  private final RealPaths realPaths;
  private final List<Hooks.ResolveHook> hooks;
  private final Aliases aliases;
  private final ResolverSet resolvers;
  private final TypeScriptResolvers typeScript;
  private final Externals externals;
  private final PackageMap packageMap;
  private final Map<String, Answer> byFolderAndSpecifier = new ConcurrentHashMap<>();

  @Inject
  ModuleLocator(
      ProjectPaths paths,
      AnalysisOptions options,
      FileTree files,
      RealPaths realPaths,
      List<Hooks.ResolveHook> hooks,
      Aliases aliases,
      PackageMap packageMap,
      ResolverSet resolvers,
      Externals externals) {
    this.paths = paths;
    this.options = options;
    this.files = files;
    this.realPaths = realPaths;
    this.hooks = hooks;
    this.aliases = aliases;
    this.packageMap = packageMap;
    this.resolvers = resolvers;
    this.typeScript = new TypeScriptResolvers(resolvers, paths);
    this.externals = externals;
  }

  public void purge() {
    byFolderAndSpecifier.clear();
    typeScript.purge();
    packageMap.purge();
  }

  /** The configurations that a tool may apply to a project file, the file's own first. */
  public List<TsconfigScope> tsconfigsOf(String file) {
    return typeScript.tsconfigsOf(file);
  }

  public Answer locate(String specifier, String importer, boolean isImport) throws IOException {
    if (!externals.isEmpty()
        && externals.contains(
            PosixPaths.isRelative(specifier)
                ? PosixPaths.resolve(PosixPaths.dirname(importer), specifier)
                : specifier)) {
      return NOTHING;
    }
    Answer answer =
        hooks.isEmpty()
            ? withoutHooks(specifier, importer, isImport)
            : throughHooks(specifier, importer, isImport);
    return !answer.files().isEmpty() && externals.contains(answer.files().get(0).file())
        ? NOTHING
        : answer;
  }

  private Answer throughHooks(String specifier, String importer, boolean isImport)
      throws IOException {
    List<Answer> defaults = Collections.synchronizedList(new ArrayList<>());
    HookChain.Operation<Hooks.Request, List<Path>> byDefault =
        request -> {
          Answer answer =
              withoutHooks(request.specifier(), paths.name(request.importer()), request.isImport());
          defaults.add(answer);
          return answer.files().stream().map(found -> paths.path(found.file())).toList();
        };
    Path from = paths.path(importer);
    List<Path> chosen =
        HookChain.aroundResolve(byDefault, hooks)
            .apply(new Hooks.Request(specifier, from, isImport));
    if (chosen.isEmpty()) {
      Answer last = defaults.isEmpty() ? NOTHING : defaults.get(defaults.size() - 1);
      return last.files().isEmpty() ? last : NOTHING;
    }
    List<Candidate> found = new ArrayList<>();
    Resolution.Failed failure = null;
    for (Path path : chosen) {
      RealPath real = realPaths.resolve(from.resolveSibling(path));
      String name = paths.name(real.path());
      if (files.stat(real.path()).isFile()) {
        found.add(
            defaults.stream()
                .flatMap(answer -> answer.files().stream())
                .filter(each -> each.file().equals(name) && real.links().isEmpty())
                .findFirst()
                .orElse(new Candidate(name, new Trail(real.links(), List.of()), true)));
      } else {
        failure =
            new Resolution.Failed(
                ErrorCode.MODULE_NOT_FOUND,
                "the resolve hook answered " + path + ", which is no file");
      }
    }
    return new Answer(found, Trail.NONE, failure);
  }

  /** The main file of a folder, or the file that a path without its extension means. */
  public Answer locatePath(String path) throws IOException {
    return locateAll(paths.nativeForm(path), paths.path(path), Mode.REQUIRE, false);
  }

  private Answer withoutHooks(String specifier, String importer, boolean isImport)
      throws IOException {
    // The files of one folder can belong to different projects, and be compiled to different
    // formats.
    boolean isOnItsOwn =
        !options.isInstalled(importer)
            && (FileTypes.needsCompiler(importer) || typeScript.hasTsconfig(importer));
    String key =
        (isOnItsOwn ? importer : PosixPaths.dirname(importer))
            + (isImport ? '\0' : '\1')
            + specifier;
    Answer answer = byFolderAndSpecifier.get(key);
    if (answer == null) {
      answer = locateAfresh(specifier, importer, isImport);
      // A failure names its importer, so it cannot serve the other files in the folder.
      if (answer.failure() == null) {
        byFolderAndSpecifier.put(key, answer);
      }
    }
    return answer;
  }

  private Answer locateAfresh(String specifier, String importer, boolean isImport)
      throws IOException {
    boolean isProjectFile = !options.isInstalled(importer);
    String mapped = aliases.map(specifier, importer, isProjectFile);
    Answer aliased = mapped == null ? NOTHING : locatePath(mapped);
    if (!aliased.files().isEmpty()) {
      return new Answer(aliased.files(), aliases.trailOf(specifier, importer), null);
    }
    String folder = packageMap.folderOf(specifier, importer);
    if (folder != null) {
      String rest = specifier.substring(PackagePaths.nameIn(specifier).length());
      String name = packageMap.ownName(folder);
      Path inside = paths.path(PosixPaths.anyFileIn(folder));
      return name == null
          ? locatePath(folder + (rest.isEmpty() ? "/" : rest))
          : locateAll(name + rest, inside, isImport ? Mode.IMPORT : Mode.REQUIRE, false);
    }
    // An absolute path is resolved as require does it. If it was a URL, it is decoded already.
    if (specifier.startsWith("/")) {
      Answer atPath = locatePath(specifier);
      List<Candidate> found = new ArrayList<>();
      // An alias of a tsconfig may start with a slash too, as "/@/*" does.
      boolean isAlias =
          atPath.files().isEmpty()
              && isProjectFile
              && typeScript.hasTsconfig(importer)
              && add(
                  typeScript.loader(true).resolve(specifier, paths.path(importer), Mode.REQUIRE),
                  found);
      return isAlias ? new Answer(found, Trail.NONE, null) : atPath;
    }
    Answer answer =
        locateAll(
            specifier, paths.path(importer), isImport ? Mode.IMPORT : Mode.REQUIRE, isProjectFile);
    if (isProjectFile) {
      answer = withCompiledAnswers(answer, specifier, importer, isImport);
    }
    String forBrowser =
        answer.files().isEmpty() ? null : aliases.forBrowser(answer.files().get(0).file());
    if (forBrowser != null) {
      answer.files().addAll(locatePath(forBrowser).files());
    }
    return answer;
  }

  /** Adds what the specifier means to a compiler, and in the code that a compiler makes of it. */
  private Answer withCompiledAnswers(
      Answer answer, String specifier, String importer, boolean isImport) throws IOException {
    Path from = paths.path(importer);
    Mode mode = isImport ? Mode.IMPORT : Mode.REQUIRE;
    boolean isBuiltin = answer.files().isEmpty() && answer.failure() == null;
    boolean isTypeScript = FileTypes.isTypeScript(importer);
    List<Candidate> found = new ArrayList<>(answer.files());
    if (typeScript.hasTsconfig(importer)) {
      if (isTypeScript) {
        addUnlessInstalled(typeScript.compiler().resolve(specifier, from, mode), found);
      }
      if (!isBuiltin && !(isTypeScript && PosixPaths.isRelative(specifier))) {
        add(typeScript.compilerInNodesOrder().resolve(specifier, from, mode), found);
      }
    }
    if (isImport
        && !isBuiltin
        && !PosixPaths.isRelative(specifier)
        && mayBecomeCommonJs(importer)) {
      for (Candidate required : locateAll(specifier, from, Mode.REQUIRE, true).files()) {
        if (!has(found, required.file())) {
          found.add(required);
        }
      }
    }
    boolean isSettled = answer.files().isEmpty() && !found.isEmpty();
    return new Answer(found, answer.trail(), isSettled ? null : answer.failure());
  }

  /**
   * Outside an ES module package, tsc and tsx turn {@code import "a"} into {@code require("a")}.
   */
  private boolean mayBecomeCommonJs(String file) {
    if (!FileTypes.needsCompiler(file) || file.endsWith(".mts")) {
      return false;
    }
    PackageScope scope = resolvers.asNode().scopeOf(paths.path(file)).orElse(null);
    return file.endsWith(".cts")
        || scope == null
        || scope.type().orElse(null) != ModuleFormat.MODULE;
  }

  /** A package that ships its sources beside its JavaScript is run from the JavaScript. */
  private void addUnlessInstalled(Resolution resolution, List<Candidate> found) throws IOException {
    if (resolution instanceof Resolution.Found file
        && !options.isInstalled(paths.name(file.file()))) {
      add(resolution, found);
    }
  }

  private Answer locateAll(String specifier, Path importer, Mode mode, boolean isProjectFile)
      throws IOException {
    Resolution first = resolvers.asNode().resolve(specifier, importer, mode);
    if (first instanceof Resolution.Builtin
        || first instanceof Resolution.Url
        || resolvers.isLaterBuiltin(specifier, importer)) {
      return new Answer(List.of(), first.trail(), null);
    }
    List<Candidate> found = new ArrayList<>(1);
    Resolution.Failed brokenTsconfig = null;
    boolean isBare = !PosixPaths.isRelative(specifier) && !specifier.startsWith("/");
    if (isProjectFile && FileTypes.isTypeScript(importer.toString())) {
      // To a compiler "./config" is config.ts, also where Node would take config.json.
      addUnlessInstalled(typeScript.loader(isBare).resolve(specifier, importer, mode), found);
    }
    if (isBare && isProjectFile) {
      Resolution aliased = resolvers.withTsconfig().resolve(specifier, importer, mode);
      add(aliased, found);
      if (aliased instanceof Resolution.Failed failed
          && failed.code() == ErrorCode.ERR_INVALID_TSCONFIG) {
        brokenTsconfig = failed;
      }
    }
    add(first, found);
    for (Resolver other : resolvers.alternatives(isBare)) {
      add(other.resolve(specifier, importer, mode), found);
    }

    if (found.isEmpty() && first instanceof Resolution.Failed failed) {
      for (Resolver lenient : resolvers.fallbacks()) {
        if (add(lenient.resolve(specifier, importer, mode), found)) {
          return new Answer(found, Trail.NONE, null);
        }
      }
      return new Answer(found, Trail.NONE, brokenTsconfig == null ? failed : brokenTsconfig);
    }
    return new Answer(found, Trail.NONE, brokenTsconfig);
  }

  private boolean add(Resolution resolution, List<Candidate> found) throws IOException {
    if (!(resolution instanceof Resolution.Found file)) {
      return false;
    }
    String name = paths.name(file.file());
    return has(found, name)
        || found.add(new Candidate(name, file.trail(), files.stat(file.file()).isFile()));
  }

  private static boolean has(List<Candidate> found, String name) {
    for (Candidate candidate : found) {
      if (candidate.file().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether Node finds a module without the help of a compiler or a loader. */
  public boolean isFoundByNode(String specifier, String importer, boolean isImport) {
    return !(resolvers
            .asNode()
            .resolve(specifier, paths.path(importer), isImport ? Mode.IMPORT : Mode.REQUIRE)
        instanceof Resolution.Failed);
  }

  /** The project's folder that an alias of the tsconfig such as {@code @/jobs/} means, or null. */
  public @Nullable String folderOfAlias(String specifier, String importer) {
    return !options.isInstalled(importer)
            && typeScript.hasTsconfig(importer)
            && typeScript.ofFolders().resolve(specifier, paths.path(importer), Mode.REQUIRE)
                instanceof Resolution.Found found
            && !options.isInstalled(PosixPaths.anyFileIn(paths.name(found.file())))
        ? paths.name(found.file())
        : null;
  }

  public boolean hasTsconfig(String file) {
    return typeScript.hasTsconfig(file);
  }

  /**
   * Whether only a tsconfig leads from a name to a TypeScript file. With a resolve hook, that is
   * unknown.
   */
  public boolean isAliasOfTsconfig(String specifier, String importer, boolean isImport) {
    return hooks.isEmpty()
        && typeScript.hasTsconfig(importer)
        && !isFoundByNode(specifier, importer, isImport)
        && typeScript.compiler().resolve(specifier, paths.path(importer), Mode.REQUIRE)
            instanceof Resolution.Found found
        && FileTypes.isTypeScript(paths.name(found.file()))
        && !options.isInstalled(paths.name(found.file()));
  }
}
