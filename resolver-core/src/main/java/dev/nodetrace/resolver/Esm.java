package dev.nodetrace.resolver;

import org.jspecify.annotations.Nullable;

/** The algorithm of {@code import}. Specifiers are URLs here. */
final class Esm {
  private final Lookup lookup;

  Esm(Lookup lookup) {
    this.lookup = lookup;
  }

  /** ESM_RESOLVE from a module in the folder. */
  Hit resolve(String specifier, Location folder) {
    if (specifier.startsWith("/")
        || specifier.startsWith("./")
        || specifier.startsWith("../")
        || specifier.equals(".")
        || specifier.equals("..")) {
      FileUrl url = FileUrl.resolve(folder, specifier);
      if (url == null) {
        throw new Refusal(
            ErrorCode.ERR_UNSUPPORTED_RESOLVE_REQUEST, "'" + specifier + "' is not a valid URL");
      }
      return finalizeResolution(Target.of(url));
    }
    if (specifier.startsWith("#")) {
      return finalizeResolution(lookup.maps.packageImportsResolve(specifier, folder));
    }
    if (lookup.options.isBuiltin(specifier)) {
      return Hit.builtin(specifier);
    }
    String href = WebUrl.normalize(specifier, lookup.options.version);
    if (href != null && href.startsWith("node:")) {
      throw new Refusal(
          ErrorCode.ERR_UNKNOWN_BUILTIN_MODULE, "No such built-in module: '" + specifier + "'");
    }
    if (href != null && !href.startsWith("file:")) {
      return new Hit(Hit.Kind.URL, null, href);
    }
    FileUrl url = href == null ? null : FileUrl.parse(folder, href);
    return finalizeResolution(url != null ? Target.of(url) : packageResolve(specifier, folder));
  }

  private Hit finalizeResolution(Target target) {
    FileUrl url = target.url();
    if (url == null) {
      return target.requireSettled();
    }
    if (url.hasEncodedSeparator()) {
      throw encodedSeparator();
    }
    Location file = url.toLocation(lookup.cache);
    String dotted =
        lookup.has(NodeVersion.Trait.MISSES_DOTS_AFTER_HIDDEN_NAME)
            ? url.pathWithMissedDots()
            : null;
    if (dotted != null && !dotted.endsWith("/")) {
      file = file.root().walk(dotted);
      requireFileBySystemRules(dotted, file);
    }
    Hit hit;
    if (lookup.options.importFullySpecified || target.mapped()) {
      hit = url.endsInSlash() ? null : lookup.tryWritten(file);
    } else {
      hit = lookup.commonJs.loadAsFileOrDirectory(file, url.endsInSlash());
    }
    if (hit != null) {
      return hit.withSuffix(url.suffix());
    }
    String hint = target.mapped() ? "" : hint(file);
    if (url.endsInSlash() || lookup.isFolder(file)) {
      throw directoryImport(file, hint);
    }
    throw lookup.notFound("Cannot find module '" + file + "'" + hint);
  }

  /**
   * Node asks the system about the path with its dots, then goes on with them collapsed as text.
   */
  private void requireFileBySystemRules(String dotted, Location collapsed) {
    Location at = collapsed.root();
    for (String name : dotted.split("/", -1)) {
      if (!lookup.isFolder(at)) {
        throw lookup.notFound("Cannot find module '/" + dotted + "'");
      }
      at = lookup.cache.locate(lookup.cache.realPath(at, false).path()).walk(name);
    }
    if (lookup.isFolder(at)) {
      throw directoryImport(at, "");
    }
    if (!lookup.isFile(at)) {
      throw lookup.notFound("Cannot find module '/" + dotted + "'");
    }
    if (!lookup.isFile(collapsed)) {
      throw new Refusal(ErrorCode.ENOENT, "There is no file '" + collapsed + "'");
    }
  }

  private static Refusal directoryImport(Location folder, String hint) {
    return new Refusal(
        ErrorCode.ERR_UNSUPPORTED_DIR_IMPORT,
        "Directory import '" + folder + "' is not supported" + hint);
  }

  /** The commonest mistake is to write an import as one would a require. */
  private String hint(Location file) {
    try {
      Hit hit =
          new Lookup(lookup.options, lookup.cache, Mode.REQUIRE, null)
              .commonJs.loadAsFileOrDirectory(file, false);
      return hit == null || hit.file() == null ? "" : "; did you mean '" + hit.file() + "'?";
    } catch (Refusal noHint) {
      return "";
    }
  }

  static Refusal encodedSeparator() {
    return new Refusal(
        ErrorCode.ERR_INVALID_MODULE_SPECIFIER,
        "A module's URL must not include encoded \"/\" or \"\\\" characters");
  }

  /** PACKAGE_RESOLVE. */
  Target packageResolve(String specifier, Location folder) {
    if (!specifier.startsWith("node:") && lookup.options.isBuiltin(specifier)) {
      return Target.of(Hit.builtin(specifier));
    }
    String name = packageName(specifier);
    String subpath = "." + specifier.substring(name.length());

    // PACKAGE_SELF_RESOLVE
    Manifest scope = lookup.scope(folder, Mode.IMPORT);
    Object own = scope == null ? null : scope.firstOf(lookup.options.exportsFields);
    if (scope != null && own != null && name.equals(scope.name)) {
      return lookup.maps.packageExportsResolve(scope, subpath, own);
    }

    Location runtime = Pnp.runtime(lookup, specifier, folder);
    if (runtime != null) {
      return Target.of(FileUrl.relative(runtime.up(), "./" + runtime.name));
    }
    Pnp pnp = Pnp.of(lookup, folder);
    Location home = pnp != null ? pnp.folderOf(name) : findPackage(name, folder);
    if (home == null || (pnp != null && !lookup.isFolder(home))) {
      throw lookup.notFound("Cannot find package '" + name + "'");
    }
    // A query or fragment in the name swallows the "/package.json" that Node appends to it.
    Manifest manifest = WebUrl.endOfPath(name) < name.length() ? null : lookup.manifest(home);
    Object exports = manifest == null ? null : manifest.firstOf(lookup.options.exportsFields);
    if (manifest != null && exports != null) {
      return lookup.maps.packageExportsResolve(manifest, subpath, exports);
    }
    lookup.use(manifest);
    if (subpath.equals(".")) {
      return new LegacyMain(lookup, home).resolve(manifest);
    }
    // The empty name in "@scope/" is a segment of the URL, though not of the path.
    return Target.of(FileUrl.relative(home, name.endsWith("/") ? ".//" + subpath : subpath));
  }

  private static String packageName(String specifier) {
    int slash = specifier.indexOf('/');
    boolean scoped = specifier.startsWith("@");
    int end = scoped && slash >= 0 ? specifier.indexOf('/', slash + 1) : slash;
    String name = end < 0 ? specifier : specifier.substring(0, end);
    if ((scoped && slash < 0)
        || name.startsWith(".")
        || name.indexOf('%') >= 0
        || name.indexOf('\\') >= 0) {
      throw new Refusal(
          ErrorCode.ERR_INVALID_MODULE_SPECIFIER,
          "'" + specifier + "' is not a valid package name");
    }
    return name;
  }

  /** The first folder of that name ends the search, even an empty one. */
  private @Nullable Location findPackage(String name, Location folder) {

    String path = name.replace("\t", "").replace("\n", "").replace("\r", "");
    if (WebUrl.endOfPath(path) < path.length()
        || WebUrl.dots(path.substring(path.indexOf('/') + 1)) > 0) {
      return findOddlyNamedPackage(path, folder);
    }
    ModuleFolders folders = new ModuleFolders(lookup, folder, Mode.IMPORT);
    for (Location modules = folders.next(); modules != null; modules = folders.next()) {
      Location home = modules.walk(path);
      if (lookup.isFolder(home)) {
        return home;
      }
    }
    return null;
  }

  /**
   * Node climbs by editing the URL of NAME/package.json, and cuts as many characters off as
   * "/package.json" has. A name with a query, a fragment or dots makes both go astray.
   */
  private @Nullable Location findOddlyNamedPackage(String name, Location folder) {
    String below = "node_modules/" + name + "/package.json";
    String up = name.startsWith("@") ? "../../../../" : "../../../";
    int lastLength = -1;
    for (FileUrl url = FileUrl.relative(folder, "./" + below); ; ) {
      Location end = url.toLocation(lookup.cache);
      Location home = url.endsInSlash() ? end : end.up();
      String path = end + (url.endsInSlash() ? "/" : "");
      if (path.length() == lastLength) {
        return null;
      }
      lastLength = path.length();
      String cut = path.substring(0, Math.max(0, lastLength - "/package.json".length()));
      if (lookup.isFolder(lookup.cache.resolve(folder.root(), cut))) {
        return home;
      }
      url = FileUrl.relative(home, up + below);
    }
  }
}
