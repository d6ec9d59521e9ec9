package dev.nodetrace.resolver;

import dev.nodetrace.resolver.internal.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The {@code exports} and {@code imports} maps, which both algorithms read alike. */
final class PackageMaps {
  /** A null target, which unlike an unmatched condition ends the search. */
  private static final Target EXCLUDED = Target.of(Hit.IGNORED);

  /** The entry of a map that a request matched, and what its star stood for, if it has one. */
  private record Match(Manifest manifest, String key, @Nullable String star, boolean imports) {}

  private final Lookup lookup;

  PackageMaps(Lookup lookup) {
    this.lookup = lookup;
  }

  /** PACKAGE_EXPORTS_RESOLVE. */
  Target packageExportsResolve(Manifest manifest, String subpath, Object exports) {
    Target target;
    if (isMainSugar(manifest, exports)) {
      target =
          subpath.equals(".")
              ? importsExportsResolve(manifest, subpath, Map.of(".", exports), false)
              : null;
    } else {
      target = importsExportsResolve(manifest, subpath, Json.object(exports), false);
    }
    if (target == null) {
      throw new Refusal(
          ErrorCode.ERR_PACKAGE_PATH_NOT_EXPORTED,
          subpath.equals(".")
              ? "No \"exports\" main defined in " + manifest.file
              : "Package subpath '"
                  + subpath
                  + "' is not defined by \"exports\" in "
                  + manifest.file);
    }
    return target;
  }

  /** PACKAGE_IMPORTS_RESOLVE. */
  Target packageImportsResolve(String specifier, Location folder) {
    if (specifier.equals("#")
        || specifier.endsWith("/")
        || (specifier.startsWith("#/") && !lookup.has(NodeVersion.Trait.ALLOWS_HASH_SLASH))) {
      throw new Refusal(
          ErrorCode.ERR_INVALID_MODULE_SPECIFIER,
          "'" + specifier + "' is not a valid internal imports specifier name");
    }
    Manifest scope = lookup.scope(folder, Mode.IMPORT);
    Target target =
        scope == null
            ? null
            : importsExportsResolve(
                scope, specifier, Json.object(scope.firstOf(lookup.options.importsFields)), true);
    if (target == null) {
      throw new Refusal(
          ErrorCode.ERR_PACKAGE_IMPORT_NOT_DEFINED,
          "Package import specifier '"
              + specifier
              + "' is not defined"
              + (scope == null ? "" : " in " + scope.file));
    }
    return target;
  }

  /** Whether the field is the main entry's target, with the key "." left out. */
  private static boolean isMainSugar(Manifest manifest, Object exports) {
    if (!(exports instanceof Map<?, ?> map)) {
      return exports instanceof String || exports instanceof List<?>;
    }
    int subpaths = manifest.keysOf(Json.object(map), false).subpaths;
    if (subpaths > 0 && subpaths < map.size()) {
      throw manifest.invalid("\"exports\" cannot contain some keys starting with '.' and some not");
    }
    return subpaths == 0 && !map.isEmpty();
  }

  /** PACKAGE_IMPORTS_EXPORTS_RESOLVE. */
  private @Nullable Target importsExportsResolve(
      Manifest manifest, String request, Map<String, Object> map, boolean imports) {
    String key = request;
    String star = null;
    if (!map.containsKey(request) || request.indexOf('*') >= 0 || request.endsWith("/")) {
      key = manifest.keysOf(map, imports).bestPattern(request);
      if (key == null) {
        return null;
      }
      int at = key.indexOf('*');
      star = request.substring(at, request.length() - (key.length() - at - 1));
    }
    lookup.note(imports ? "imports" : "exports", request, key);
    Target target = packageTargetResolve(new Match(manifest, key, star, imports), map.get(key));
    if (target == null || isExcluded(target)) {
      return null;
    }
    lookup.use(manifest);
    return target;
  }

  /** PACKAGE_TARGET_RESOLVE. Null if no condition matched. */
  private @Nullable Target packageTargetResolve(Match match, @Nullable Object target) {
    if (target instanceof String text) {
      return resolveString(match, text);
    }
    if (target instanceof List<?> alternatives) {
      return resolveAlternatives(match, alternatives);
    }
    if (target instanceof Map<?, ?>) {
      return resolveConditions(match, Json.object(target));
    }
    if (target == null || target.equals(Json.NULL)) {
      return EXCLUDED;
    }
    throw invalidTarget(match, target);
  }

  /** The first valid target is taken, whether or not its file exists. */
  private @Nullable Target resolveAlternatives(Match match, List<?> alternatives) {
    Refusal lastInvalid = null;
    boolean excluded = alternatives.isEmpty();
    for (Object alternative : alternatives) {
      try {
        Target target = packageTargetResolve(match, alternative);
        if (target != null && !isExcluded(target)) {
          return target;
        }
        if (target != null) {
          excluded = true;
          lastInvalid = null;
        }
      } catch (Refusal refusal) {
        if (refusal.code != ErrorCode.ERR_INVALID_PACKAGE_TARGET) {
          throw refusal;
        }
        lastInvalid = refusal;
      }
    }
    if (lastInvalid != null) {
      throw lastInvalid;
    }
    return excluded ? EXCLUDED : null;
  }

  @SuppressWarnings("ReferenceEquality") // An alias may lead to an equal target.
  private static boolean isExcluded(Target target) {
    return target == EXCLUDED;
  }

  private @Nullable Target resolveConditions(Match match, Map<String, Object> conditions) {
    for (String key : conditions.keySet()) {
      if (isNumeric(key)) {
        throw match.manifest.invalid("conditions cannot be numbers, as \"" + key + "\" is");
      }
    }
    String own = lookup.mode == Mode.REQUIRE ? "require" : "import";
    for (Map.Entry<String, Object> entry : conditions.entrySet()) {
      String condition = entry.getKey();
      if (condition.equals("default")
          || condition.equals(own)
          || lookup.options.conditions.contains(condition)
          || (lookup.rewrites != null && lookup.rewrites.isCustomCondition(condition))) {
        lookup.note("condition", condition, entry.getValue());
        Target target = packageTargetResolve(match, entry.getValue());
        if (target != null) {
          return target;
        }
      }
    }
    return null;
  }

  /** Whether the key is how JavaScript prints a number from 0 up to the largest array index. */
  private static boolean isNumeric(String key) {
    if (key.isEmpty() || key.charAt(0) < '0' || key.charAt(0) > '9') {
      return false;
    }
    try {
      double number = Double.parseDouble(key);
      BigDecimal shortest = BigDecimal.valueOf(number).stripTrailingZeros();
      String printed = number >= 1e-6 ? shortest.toPlainString() : shortest.toString();
      return number < 0xFFFF_FFFFL && key.equals(printed.replace('E', 'e'));
    } catch (NumberFormatException notANumber) {
      return false;
    }
  }

  private Target resolveString(Match match, String target) {
    Location home = match.manifest.folder;
    if (!target.startsWith("./")) {
      if (!match.imports
          || target.startsWith("../")
          || target.startsWith("/")
          || WebUrl.normalize(target, lookup.options.version) != null) {
        throw invalidTarget(match, target);
      }
      return lookup.esm.packageResolve(
          match.star == null ? target : target.replace("*", match.star), home);
    }
    FileUrl url = FileUrl.relative(home, target);
    if (hasForbiddenSegment(target, 2) || !url.isWithin(home)) {
      throw invalidTarget(match, target);
    }
    if (match.star == null) {
      return Target.mappedTo(url);
    }
    if (hasForbiddenSegment(match.star, 0)) {
      throw new Refusal(
          ErrorCode.ERR_INVALID_MODULE_SPECIFIER,
          "'"
              + match.star
              + "' is not a valid match for the pattern \""
              + match.key
              + "\" in "
              + match.manifest.file);
    }
    return Target.mappedTo(url.withStars(match.star));
  }

  /** Whether a segment is ".", ".." or "node_modules", in any letter case or encoding. */
  private static boolean hasForbiddenSegment(String text, int from) {
    int start = from;
    for (int end = from; end <= text.length(); end++) {
      if (end == text.length() || text.charAt(end) == '/' || text.charAt(end) == '\\') {
        String segment = WebUrl.decode(text.substring(start, end));
        if (".".equals(segment)
            || "..".equals(segment)
            || "node_modules".equalsIgnoreCase(segment)) {
          return true;
        }
        start = end + 1;
      }
    }
    return false;
  }

  private static Refusal invalidTarget(Match match, Object target) {
    boolean bare = !match.imports && target instanceof String text && !text.startsWith("./");
    return new Refusal(
        ErrorCode.ERR_INVALID_PACKAGE_TARGET,
        "Invalid \""
            + (match.imports ? "imports" : "exports")
            + "\" target \""
            + target
            + "\" defined for '"
            + match.key
            + "' in "
            + match.manifest.file
            + (bare ? "; targets must start with \"./\"" : ""));
  }
}
