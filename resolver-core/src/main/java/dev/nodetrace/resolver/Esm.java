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
    String href = WebUrl.normalize(specifier);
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
      throw new Refusal(
          ErrorCode.ERR_UNSUPPORTED_DIR_IMPORT,
          "Directory import '" + file + "' is not supported" + hint);
    }
    throw lookup.notFound("Cannot find module '" + file + "'" + hint);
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
    if (scope != null && name.equals(scope.name)) {
      Object exports = scope.firstOf(lookup.options.exportsFields);
      if (exports != null) {
        return lookup.maps.packageExportsResolve(scope, subpath, exports);
      }
    }

    Location home = findPackage(name, folder);
    if (home == null) {
      throw lookup.notFound("Cannot find package '" + name + "'");
    }
    Manifest manifest = lookup.manifest(home);
    Object exports = manifest == null ? null : manifest.firstOf(lookup.options.exportsFields);
    if (manifest != null && exports != null) {
      return lookup.maps.packageExportsResolve(manifest, subpath, exports);
    }
    lookup.use(manifest);
    return subpath.equals(".")
        ? new LegacyMain(lookup, home).resolve(manifest)
        : Target.of(FileUrl.relative(home, subpath));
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
    if (WebUrl.endOfPath(name) < name.length()) {
      return null;
    }
    String path = name.replace("\t", "").replace("\n", "").replace("\r", "");
    ModuleFolders folders = new ModuleFolders(lookup, folder, Mode.IMPORT);
    for (Location modules = folders.next(); modules != null; modules = folders.next()) {
      Location home = modules.walk(path);
      if (lookup.isFolder(home)) {
        return home;
      }
    }
    return null;
  }
}
