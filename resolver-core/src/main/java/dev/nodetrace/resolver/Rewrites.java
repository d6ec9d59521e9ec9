package dev.nodetrace.resolver;

import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The options that Node lacks. They stand before its steps, to replace a specifier, and behind
 * them, to replace or refuse a file that a step tries.
 */
final class Rewrites {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_REWRITES = 10_000;

  /** The ways to go on with a specifier. */
  private enum Step {
    /** Node's steps alone. */
    NODE,
    /** All options, as for a new request. */
    ALL,
    /** As a path, with extensions and index files in either mode. */
    PATH
  }

  private final Lookup lookup;
  private final Options options;
  private final Set<String> following = new HashSet<>();
  private TsconfigRules tsconfig;
  private int depth;
  private int rewrites;
  private boolean filtering;

  /** Whether an alias has replaced an absolute path, whose replacement is then final. */
  private boolean replacingPath;

  /** Whether a package's map is being followed, whose targets may stand for their sources. */
  private boolean findsSources;

  Rewrites(Lookup lookup) {
    this.lookup = lookup;
    options = lookup.options;
    tsconfig = new TsconfigRules(lookup, null);
  }

  /** Whether another way may be tried after this refusal. A broken file is never passed over. */
  private static boolean isMiss(Refusal refusal) {
    return refusal.code.isNotFound() || refusal.code == ErrorCode.ERR_UNSUPPORTED_DIR_IMPORT;
  }

  /** Resolves the request itself, for which the importer decides which tsconfig applies. */
  Hit request(String specifier, Location importer) {
    tsconfig = new TsconfigRules(lookup, importer);
    try {
      return resolve(specifier, importer.up());
    } catch (Refusal refusal) {
      String gap = isMiss(refusal) && !importer.isRelative(specifier) ? tsconfig.gap() : null;
      // The file that is not there may well have held the alias.
      throw gap == null ? refusal : new Refusal(ErrorCode.ERR_INVALID_TSCONFIG, gap);
    }
  }

  boolean isCustomCondition(String condition) {
    return tsconfig.isCustomCondition(condition);
  }

  private Hit resolve(String specifier, Location folder) {
    descend();
    try {
      Hit hit = beforeNode(specifier, folder);
      if (hit != null) {
        return hit;
      }
      findsSources = !folder.isRelative(specifier) && !folder.isAbsolute(specifier);
      return lookup.byNode(specifier, folder);
    } catch (Refusal refusal) {
      findsSources = false;
      Hit hit = isMiss(refusal) ? afterNode(specifier, folder) : null;
      if (hit == null) {
        throw refusal;
      }
      return hit;
    } finally {
      findsSources = false;
      depth--;
    }
  }

  private void descend() {
    if (depth == MAX_DEPTH || ++rewrites > MAX_REWRITES) {
      throw new Refusal(ErrorCode.ERR_ALIAS_CYCLE, "Aliases lead to each other without end");
    }
    depth++;
  }

  private @Nullable Hit beforeNode(String specifier, Location folder) {
    Hit hit = applyAliases(options.aliases, specifier, folder);
    if (hit != null || folder.isRelative(specifier)) {
      return hit;
    }
    if (folder.isAbsolute(specifier)) {
      return inRoots(Step.NODE, specifier);
    }
    hit = applyAliasFields(specifier, folder);
    if (hit != null) {
      return hit;
    }
    if (options.isBuiltin(specifier)) {
      return options.asCompiler ? applyTsconfig(specifier, folder) : null;
    }
    hit = applyTsconfig(specifier, folder);
    return hit == null && options.preferRelative
        ? attempt(Step.NODE, "./" + specifier, folder)
        : hit;
  }

  private @Nullable Hit inRoots(Step step, String specifier) {
    Hit hit = null;
    for (int i = 0; hit == null && specifier.startsWith("/") && i < options.roots.size(); i++) {
      hit = attempt(step, "." + specifier, lookup.cache.locate(options.roots.get(i)));
    }
    return hit;
  }

  private @Nullable Hit afterNode(String specifier, Location folder) {
    int end = endOfPath(specifier);
    Hit moved = folder.isAbsolute(specifier) ? applyTsconfig(specifier, folder) : null;
    if (moved == null && folder.isRelative(specifier)) {
      moved =
          firstOf(tsconfig.inOtherRoots(specifier.substring(0, end), folder), specifier, folder);
    }
    if (moved != null) {
      return moved;
    }
    for (String suffix : options.suffixes) {
      Hit hit =
          attempt(
              Step.NODE, specifier.substring(0, end) + suffix + specifier.substring(end), folder);
      if (hit != null) {
        return hit;
      }
    }
    return applyAliases(options.fallbacks, specifier, folder);
  }

  private int endOfPath(String specifier) {
    return lookup.mode == Mode.REQUIRE || specifier.isEmpty()
        ? specifier.length()
        : 1 + WebUrl.endOfPath(specifier.substring(1));
  }

  private @Nullable Hit applyAliases(
      List<Options.Alias> aliases, String specifier, Location folder) {
    int end = endOfPath(specifier);
    String path = specifier.substring(0, end);
    for (Options.Alias alias : aliases) {
      Hit hit = applyAlias(alias, path, folder);
      if (hit != null) {
        return hit.withSuffix(specifier.substring(end));
      }
    }
    return null;
  }

  /** An alias whose name is an absolute path also replaces the files that a step tries there. */
  private @Nullable Hit applyPathAliases(Location file) {
    for (int i = 0; !replacingPath && i < options.aliases.size(); i++) {
      Options.Alias alias = options.aliases.get(i);
      String name = alias.name();
      // "/" and "/*" would take every file there is, so they are meant for specifiers.
      if (file.isAbsolute(name) && !name.equals("/") && !name.equals("/*")) {
        Hit hit = applyAlias(file.windows ? slashed(alias) : alias, slashed(file), file.up());
        if (hit != null) {
          return hit;
        }
      }
    }
    return null;
  }

  private static String slashed(Location file) {
    return file.windows ? file.toString().replace('\\', '/') : file.toString();
  }

  private static Options.Alias slashed(Options.Alias alias) {
    return new Options.Alias(
        alias.name().replace('\\', '/'),
        alias.targets().stream().map(target -> target.replace('\\', '/')).toList());
  }

  /** Null if the alias does not apply. If it does and finds nothing, that is a refusal. */
  private @Nullable Hit applyAlias(Options.Alias alias, String path, Location folder) {
    String matched = matchAlias(alias.name(), path);
    if (matched == null) {
      return null;
    }
    if (alias.targets().isEmpty()) {
      lookup.note("alias", path, false);
      return Hit.IGNORED;
    }
    boolean pattern = alias.name().indexOf('*') >= 0;
    boolean applied = false;
    for (String target : alias.targets()) {
      String replaced = pattern ? target.replace("*", matched) : target + matched;
      // An alias from "a" to "a/b" does not apply to its own result.
      if (replaced.equals(path)
          || (!pattern && path.startsWith(target + "/"))
          || path.equals(target)) {
        continue;
      }
      applied = true;
      lookup.note("alias", path, replaced);
      Hit hit = tryAliasTarget(replaced, folder, folder.isAbsolute(path));
      if (hit != null) {
        return hit;
      }
    }
    if (applied) {
      throw lookup.notFound(
          "Cannot find module '"
              + path
              + "' through its alias "
              + String.join(", ", alias.targets()));
    }
    return null;
  }

  private @Nullable Hit tryAliasTarget(String target, Location folder, boolean replacesPath) {
    boolean before = replacingPath;
    replacingPath |= replacesPath;
    try {
      if (!folder.isAbsolute(target)) {
        return attempt(Step.ALL, target, folder);
      }
      Hit hit = attempt(Step.PATH, target, folder);
      return hit != null ? hit : inRoots(Step.PATH, target);
    } finally {
      replacingPath = before;
    }
  }

  /** What follows the name, or what its star stands for; null if the alias does not apply. */
  private static @Nullable String matchAlias(String name, String specifier) {
    if (name.indexOf('*') >= 0) {
      return Tsconfig.matchStar(name, specifier);
    }
    if (name.endsWith("$")) {
      return specifier.equals(name.substring(0, name.length() - 1)) ? "" : null;
    }
    boolean matches =
        specifier.startsWith(name)
            && (specifier.length() == name.length()
                || name.endsWith("/")
                || specifier.charAt(name.length()) == '/');
    return matches ? specifier.substring(name.length()) : null;
  }

  /** The browser field's entries for modules. */
  private @Nullable Hit applyAliasFields(String specifier, Location folder) {
    Manifest scope = options.aliasFields.isEmpty() ? null : lookup.scope(folder, Mode.REQUIRE);
    if (scope == null) {
      return null;
    }
    Hit hit = replace(scope, specifier, specifier);
    // "bn.js" is not the package "bn" with an extension.
    boolean inPackage =
        specifier.indexOf('/', specifier.startsWith("@") ? specifier.indexOf('/') + 1 : 0) > 0;
    return hit == null && inPackage ? replaceWithoutExtension(scope, specifier) : hit;
  }

  /** Browserify lets the key "./a" stand for "./a.js" and "./a.json" too. */
  private @Nullable Hit replaceWithoutExtension(Manifest scope, String path) {
    if (!options.aliasFieldsAddExtensions || !(path.endsWith(".js") || path.endsWith(".json"))) {
      return null;
    }
    String key = path.substring(0, path.lastIndexOf('.'));
    return replace(scope, key, key);
  }

  private @Nullable Hit replace(Manifest scope, String key, String otherKey) {
    for (String field : options.aliasFields) {
      Map<String, Object> map = Json.object(scope.field(field));
      Object replacement = map.getOrDefault(key, map.get(otherKey));
      if (replacement instanceof Boolean keep && !keep) {
        lookup.note(field, key, false);
        lookup.use(scope);
        return Hit.IGNORED;
      }
      // While an entry is being followed it does not apply, so "./a.js": "./a" finds the file
      // itself.
      if (replacement instanceof String target && following.add(scope.file + ":" + key)) {
        lookup.note(field, key, target);
        Hit hit;
        try {
          hit =
              attempt(scope.folder.isRelative(target) ? Step.PATH : Step.ALL, target, scope.folder);
        } finally {
          following.remove(scope.file + ":" + key);
        }
        if (hit == null) {
          throw lookup.notFound(
              "Cannot find module '"
                  + target
                  + "', which \""
                  + field
                  + "\" in "
                  + scope.file
                  + " puts for '"
                  + key
                  + "'");
        }
        lookup.use(scope);
        return hit;
      }
    }
    return null;
  }

  private @Nullable Hit applyTsconfig(String specifier, Location folder) {
    return folder.isInNodeModules()
        ? null
        : firstOf(
            tsconfig.candidates(specifier.substring(0, endOfPath(specifier))), specifier, folder);
  }

  /** Tries the paths that tsconfig puts for a specifier. */
  private @Nullable Hit firstOf(List<String> candidates, String specifier, Location folder) {
    for (String candidate : candidates) {
      lookup.note(tsconfig.fileName(), specifier, candidate);
      Hit hit = attempt(Step.PATH, candidate, folder);
      if (hit != null) {
        return hit.withSuffix(specifier.substring(endOfPath(specifier)));
      }
    }
    return null;
  }

  /**
   * Tries one of several ways to an answer. If it finds nothing, it leaves no mark on the trail.
   */
  private @Nullable Hit attempt(Step step, String specifier, Location folder) {
    int mark = lookup.mark();
    try {
      return switch (step) {
        case NODE -> lookup.byNode(specifier, folder);
        case ALL -> resolve(specifier, folder);
        case PATH -> loadPath(specifier, folder);
      };
    } catch (Refusal refusal) {
      if (!isMiss(refusal)) {
        throw refusal;
      }
      lookup.rewind(mark);
      return null;
    }
  }

  private @Nullable Hit loadPath(String path, Location folder) {
    Location location = lookup.cache.resolve(folder, path);
    if (options.resolveToContext) {
      return lookup.isFolder(location) ? Hit.of(location) : null;
    }
    descend();
    try {
      return lookup.commonJs.loadAsFileOrDirectory(location, path.endsWith("/"));
    } finally {
      depth--;
    }
  }

  /** A written name may stand for others: by the path filter, or with another extension. */
  @Nullable Hit tryWritten(Location file) {
    Hit filtered = applyPathFilter(file);
    if (filtered != null) {
      return filtered;
    }
    Location source = findsSources ? tsconfig.sourceOf(file) : null;
    Hit hit = source == null ? null : tryExtensionAliases(source);
    return hit != null ? hit : tryExtensionAliases(file);
  }

  private @Nullable Hit tryExtensionAliases(Location file) {
    int dot = file.name.lastIndexOf('.');
    List<String> extensions =
        dot <= 0 ? null : options.extensionAliases.get(file.name.substring(dot));
    if (extensions == null) {
      return tryFile(file);
    }
    for (String extension : extensions) {
      Hit hit = tryFile(file.up().child(file.name.substring(0, dot) + extension));
      if (hit != null) {
        return hit;
      }
    }
    return null;
  }

  private @Nullable Hit applyPathFilter(Location file) {
    PathFilter filter = options.pathFilter;
    Manifest scope = filter == null || filtering ? null : lookup.scope(file.up(), Mode.REQUIRE);
    if (filter == null || scope == null) {
      return null;
    }
    Optional<String> other =
        filter.apply(
            scope.file.existingPath(), Objects.requireNonNull(file.relativeTo(scope.folder)));
    filtering = true;
    try {
      return other.isEmpty() ? null : attempt(Step.PATH, other.get(), scope.folder);
    } finally {
      filtering = false;
    }
  }

  /** Tries the name with each of tsconfig's {@code moduleSuffixes}, as in "db.native.ts". */
  @Nullable Hit tryFile(Location file) {
    List<String> suffixes = tsconfig.moduleSuffixes();
    int dot = file.name.lastIndexOf('.');
    if (suffixes.isEmpty() || dot <= 0) {
      return tryExactly(file);
    }
    for (String suffix : suffixes) {
      Hit hit =
          tryExactly(
              file.up().walk(file.name.substring(0, dot) + suffix + file.name.substring(dot)));
      if (hit != null) {
        return hit;
      }
    }
    return null;
  }

  /** The aliases and the browser field's entries for files, then the restrictions. */
  private @Nullable Hit tryExactly(Location file) {
    Hit aliased = applyPathAliases(file);
    if (aliased != null) {
      return aliased;
    }
    Manifest scope = options.aliasFields.isEmpty() ? null : lookup.scope(file.up(), Mode.REQUIRE);
    if (scope != null) {
      String relative = Objects.requireNonNull(file.relativeTo(scope.folder));
      Hit replaced = replace(scope, "./" + relative, relative);
      replaced = replaced != null ? replaced : replaceWithoutExtension(scope, "./" + relative);
      if (replaced != null) {
        return replaced;
      }
    }
    if (!lookup.isFile(file)) {
      return null;
    }
    for (Predicate<Path> restriction : options.restrictions) {
      if (!restriction.test(
          options.symlinks ? lookup.realPath(file).path() : file.existingPath())) {
        lookup.note("restriction", file, "refused");
        return null;
      }
    }
    return Hit.of(file);
  }
}
