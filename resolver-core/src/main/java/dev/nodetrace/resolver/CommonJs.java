package dev.nodetrace.resolver;

import org.jspecify.annotations.Nullable;

/** The algorithm of {@code require}. Specifiers are paths here, never URLs. */
final class CommonJs {
  private final Lookup lookup;

  CommonJs(Lookup lookup) {
    this.lookup = lookup;
  }

  /** require(X) from a module in the folder. */
  Hit require(String x, Location folder) {
    if (lookup.options.isBuiltin(x)) {
      return Hit.builtin(x);
    }
    // Read for every specifier, so a broken scope fails even a relative one.
    Manifest scope = lookup.scope(folder, Mode.REQUIRE);
    Hit hit = null;
    if (scope != null && !lookup.options.resolveToContext) {
      hit =
          x.startsWith("#") && scope.firstOf(lookup.options.importsFields) != null
              ? resolveEsmMatch(lookup.maps.packageImportsResolve(x, folder))
              : loadPackageSelf(x, scope);
    }
    if (hit == null) {
      if (folder.isRelative(x) || folder.isAbsolute(x)) {
        hit = loadPath(lookup.cache.resolve(folder, x), x);
      } else if (x.startsWith("..")) {
        // Even "..x" is a path, though only from a folder that exists.
        hit = lookup.isFolder(folder) ? loadPath(folder.walk(x), x) : null;
      } else {
        hit = loadNodeModules(x, folder);
      }
    }
    if (hit == null) {
      throw lookup.notFound("Cannot find module '" + x + "'");
    }
    return hit;
  }

  /** LOAD_PACKAGE_SELF. */
  private @Nullable Hit loadPackageSelf(String x, Manifest scope) {
    String name = scope.name;
    if (scope.firstOf(lookup.options.exportsFields) == null
        || name == null
        || !x.startsWith(name)
        || (x.length() > name.length() && x.charAt(name.length()) != '/')) {
      return null;
    }
    return loadExports(scope, "." + x.substring(name.length()));
  }

  /** LOAD_NODE_MODULES. */
  private @Nullable Hit loadNodeModules(String x, Location folder) {
    int nameLength = packageNameLength(x);
    Location runtime = Pnp.runtime(lookup, x, folder);
    if (runtime != null) {
      return lookup.tryFile(runtime);
    }
    Pnp pnp = nameLength > 0 ? Pnp.of(lookup, folder) : null;
    if (pnp != null) {
      return loadInPackage(pnp.folderOf(x.substring(0, nameLength)), x, nameLength);
    }
    ModuleFolders folders = new ModuleFolders(lookup, folder, Mode.REQUIRE);
    for (Location modules = folders.next(); modules != null; modules = folders.next()) {
      Hit hit = null;
      Manifest manifest = null;
      if (nameLength > 0 && !lookup.options.resolveToContext) {
        // LOAD_PACKAGE_EXPORTS
        Location home = modules.walk(x.substring(0, nameLength));
        manifest =
            lookup.isFolder(home) || lookup.isRefusedCycle(home) ? lookup.manifest(home) : null;
        hit = manifest == null ? null : loadExports(manifest, "." + x.substring(nameLength));
      }
      if (hit == null) {
        hit = loadPath(modules.walk(x), x);
      }
      if (hit != null) {
        lookup.use(manifest);
        return hit;
      }
    }
    return null;
  }

  /** Loads from a package whose folder is known, and need not be named as the package is. */
  private @Nullable Hit loadInPackage(Location home, String x, int nameLength) {
    String subpath = "." + x.substring(nameLength);
    if (lookup.options.resolveToContext) {
      return loadPath(home.walk(subpath), x);
    }
    Manifest manifest = lookup.manifest(home);
    Hit hit = manifest == null ? null : loadExports(manifest, subpath);
    if (hit == null) {
      hit =
          subpath.equals(".") ? loadAsFileOrDirectory(home, true) : loadPath(home.walk(subpath), x);
    }
    lookup.use(manifest);
    return hit;
  }

  /**
   * The length of the package name that {@code exports} is consulted for, or 0 if there is none.
   */
  private static int packageNameLength(String x) {
    int first = endOfName(x, 0);
    int second =
        first > 1 && first < x.length() && x.charAt(0) == '@' ? endOfName(x, first + 1) : 0;
    return Math.max(first, second);
  }

  private static int endOfName(String x, int start) {
    int end = start;
    for (; end < x.length() && x.charAt(end) != '/'; end++) {
      if (x.charAt(end) == '%' || x.charAt(end) == '\\') {
        return 0;
      }
    }
    return end == start
            || x.charAt(start) == '.'
            || x.indexOf('\n', end) >= 0
            || x.indexOf('\r', end) >= 0
        ? 0
        : end;
  }

  private @Nullable Hit loadExports(Manifest manifest, String subpath) {
    Object exports = manifest.firstOf(lookup.options.exportsFields);
    return exports == null
        ? null
        : resolveEsmMatch(lookup.maps.packageExportsResolve(manifest, subpath, exports));
  }

  /** RESOLVE_ESM_MATCH: the target of a map is a URL even here, and gets no extension. */
  private Hit resolveEsmMatch(Target target) {
    FileUrl url = target.url();
    if (url == null) {
      Hit settled = target.requireSettled();
      if (settled.kind() == Hit.Kind.BUILTIN) {
        throw new Refusal(
            ErrorCode.ERR_INVALID_URL_SCHEME,
            "\"imports\" leads to " + settled.text() + ", which only import can follow");
      }
      return settled;
    }
    if (url.hasEncodedSeparator() || FileUrl.hasEncodedSeparator(url.suffix())) {
      throw Esm.encodedSeparator();
    }
    Location file = url.toLocation(lookup.cache);
    Hit hit = url.endsInSlash() ? null : lookup.tryWritten(file);
    if (hit == null) {
      throw lookup.notFound("Cannot find module '" + file + "'");
    }
    return hit;
  }

  private @Nullable Hit loadPath(Location x, String written) {
    if (lookup.options.resolveToContext) {
      return lookup.isFolder(x) ? Hit.of(x) : null;
    }
    boolean folderOnly =
        written.endsWith("/")
            || written.equals(".")
            || written.equals("..")
            || written.endsWith("/.")
            || written.endsWith("/..");
    boolean packageRoot = !written.isEmpty() && packageNameLength(written) == written.length();
    if (lookup.options.requireFullySpecified && !packageRoot) {
      return folderOnly ? null : lookup.tryWritten(x);
    }
    return loadAsFileOrDirectory(x, folderOnly);
  }

  @Nullable Hit loadAsFileOrDirectory(Location x, boolean folderOnly) {
    Hit hit = folderOnly ? null : loadAsFile(x);
    return hit == null && lookup.isFolder(x) ? loadAsDirectory(x) : hit;
  }

  /** LOAD_AS_FILE: the exact name wins, then each extension in order. */
  @Nullable Hit loadAsFile(Location x) {
    Hit hit =
        lookup.options.enforceExtension || lookup.options.hasEmptyExtension
            ? null
            : lookup.tryWritten(x);
    return hit != null ? hit : tryExtensions(x);
  }

  /** Appended, never substituted: "./app.config" means "app.config.js", not "app.js". */
  private @Nullable Hit tryExtensions(Location x) {
    for (String extension : lookup.options.extensions) {
      Hit hit = extension.isEmpty() ? lookup.tryWritten(x) : lookup.tryFile(x.plus(extension));
      if (hit != null) {
        return hit;
      }
    }
    return null;
  }

  /** LOAD_INDEX. */
  @Nullable Hit loadIndex(Location x) {
    for (String mainFile : lookup.options.mainFiles) {
      Location index = x.walk(mainFile);
      Hit hit = mainFile.indexOf('.') > 0 ? loadAsFile(index) : tryExtensions(index);
      if (hit != null) {
        return hit;
      }
    }
    return null;
  }

  /** LOAD_AS_DIRECTORY. */
  private @Nullable Hit loadAsDirectory(Location x) {
    Manifest manifest = lookup.manifest(x);
    if (manifest == null) {
      return loadIndex(x);
    }
    String failedMain = null;
    for (String field : lookup.options.mainFields) {
      String main = manifest.entry(field, lookup.options.extensions);
      if (main != null && !main.isEmpty()) {
        lookup.note("field", field, main);
        Location entry = lookup.cache.resolve(x, main);
        Hit hit = loadAsFile(entry);
        hit = hit != null ? hit : loadIndex(entry);
        if (hit != null) {
          lookup.use(manifest);
          return hit;
        }
        failedMain =
            "Cannot find module '"
                + entry
                + "', which is the \""
                + field
                + "\" of "
                + manifest.file;
      }
    }
    Hit index = loadIndex(x);
    if (index != null) {
      lookup.use(manifest);
    } else if (failedMain != null) {
      throw lookup.notFound(failedMain);
    }
    return index;
  }
}
