package dev.nodetrace.internal;

import dev.nodetrace.Hooks;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.resolver.ErrorCode;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.Trail;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.inject.Inject;
import javax.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Finds every file that a specifier may mean, under the options and the resolve hooks. */
@Singleton
final class ModuleLocator {
  /** A file, and what Node passes on its way there. Node also takes a pipe or a device for one. */
  record Found(String file, Trail trail, boolean isRegular) {}

  /**
   * An answer.
   *
   * @param files the one that Node would take first, then those that it takes only in some setups
   * @param failure why there is none, unless none is needed
   */
  record Located(List<Found> files, Trail trail, Resolution.@Nullable Failed failure) {}

  private static final Located NOTHING = new Located(List.of(), Trail.NONE, null);

  private final Layout layout;
  private final AnalysisOptions options;
  private final FileTree files;
  private final RealPaths realPaths;
  private final HookSet hooks;
  private final Aliases aliases;
  private final Resolvers resolvers;
  private final Map<String, Located> byFolderAndSpecifier = new ConcurrentHashMap<>();

  @Inject
  ModuleLocator(
      Layout layout,
      AnalysisOptions options,
      FileTree files,
      RealPaths realPaths,
      Settings settings,
      Aliases aliases,
      Resolvers resolvers) {
    this.layout = layout;
    this.options = options;
    this.files = files;
    this.realPaths = realPaths;
    this.hooks = settings.hooks();
    this.aliases = aliases;
    this.resolvers = resolvers;
  }

  void purge() {
    byFolderAndSpecifier.clear();
  }

  Located locate(String specifier, String importer, boolean isImport) throws IOException {
    return hooks.resolve().isEmpty()
        ? withoutHooks(specifier, importer, isImport)
        : throughHooks(specifier, importer, isImport);
  }

  private Located throughHooks(String specifier, String importer, boolean isImport)
      throws IOException {
    List<Located> defaults = Collections.synchronizedList(new ArrayList<>());
    HookChain.Operation<Hooks.Request, List<Path>> byDefault =
        request -> {
          Located located =
              withoutHooks(
                  request.specifier(), layout.name(request.importer()), request.isImport());
          defaults.add(located);
          return located.files().stream().map(found -> layout.path(found.file())).toList();
        };
    Path from = layout.path(importer);
    List<Path> answer =
        HookChain.around(byDefault, hooks).apply(new Hooks.Request(specifier, from, isImport));
    if (answer.isEmpty()) {
      Located last = defaults.isEmpty() ? NOTHING : defaults.get(defaults.size() - 1);
      return last.files().isEmpty() ? last : NOTHING;
    }
    List<Found> found = new ArrayList<>();
    Resolution.Failed failure = null;
    for (Path path : answer) {
      RealPath real = realPaths.resolve(from.resolveSibling(path));
      String name = layout.name(real.path());
      if (files.stat(real.path()).isFile()) {
        found.add(
            defaults.stream()
                .flatMap(located -> located.files().stream())
                .filter(each -> each.file().equals(name) && real.links().isEmpty())
                .findFirst()
                .orElse(new Found(name, new Trail(real.links(), List.of()), true)));
      } else {
        failure =
            new Resolution.Failed(
                ErrorCode.MODULE_NOT_FOUND,
                "the resolve hook answered " + path + ", which is no file");
      }
    }
    return new Located(found, Trail.NONE, failure);
  }

  /** The main file of a folder, or the file that a path without its extension means. */
  Located locatePath(String path) throws IOException {
    return locateAll(layout.nativeForm(path), layout.path(path), Mode.REQUIRE, false);
  }

  private Located withoutHooks(String specifier, String importer, boolean isImport)
      throws IOException {
    String key = PosixPaths.dirname(importer) + (isImport ? '\0' : '\1') + specifier;
    Located located = byFolderAndSpecifier.get(key);
    if (located == null) {
      located = locateAfresh(specifier, importer, isImport);
      byFolderAndSpecifier.put(key, located);
    }
    return located;
  }

  private Located locateAfresh(String specifier, String importer, boolean isImport)
      throws IOException {
    boolean isProjectFile = !options.isInstalled(importer);
    String mapped = aliases.map(specifier, importer, isProjectFile);
    Located aliased = mapped == null ? NOTHING : locatePath(mapped);
    if (!aliased.files().isEmpty()) {
      return new Located(aliased.files(), aliases.trailOf(specifier, importer), null);
    }
    // A computed path is a path in either mode: it was a URL, but has been decoded since.
    if (specifier.startsWith("/")) {
      return locatePath(specifier);
    }
    Located located =
        locateAll(
            specifier, layout.path(importer), isImport ? Mode.IMPORT : Mode.REQUIRE, isProjectFile);
    String forBrowser =
        located.files().isEmpty() ? null : aliases.forBrowser(located.files().get(0).file());
    if (forBrowser != null) {
      located.files().addAll(locatePath(forBrowser).files());
    }
    return located;
  }

  private Located locateAll(String specifier, Path importer, Mode mode, boolean isProjectFile)
      throws IOException {
    Resolution first = resolvers.asNode().resolve(specifier, importer, mode);
    if (first instanceof Resolution.Builtin || first instanceof Resolution.Url) {
      return new Located(List.of(), first.trail(), null);
    }
    List<Found> found = new ArrayList<>(1);
    Resolution.Failed brokenTsconfig = null;
    boolean isBare = !PosixPaths.isRelative(specifier) && !specifier.startsWith("/");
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
          return new Located(found, Trail.NONE, null);
        }
      }
      return new Located(found, Trail.NONE, brokenTsconfig == null ? failed : brokenTsconfig);
    }
    return new Located(found, Trail.NONE, brokenTsconfig);
  }

  private boolean add(Resolution resolution, List<Found> found) throws IOException {
    if (!(resolution instanceof Resolution.Found file)) {
      return false;
    }
    String name = layout.name(file.file());
    for (Found before : found) {
      if (before.file().equals(name)) {
        return true;
      }
    }
    return found.add(new Found(name, file.trail(), files.stat(file.file()).isFile()));
  }
}
