package dev.nodetrace.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.resolver.PnpManifest.Installed;
import dev.nodetrace.resolver.PnpManifest.Locator;
import dev.nodetrace.resolver.internal.Json;
import dev.nodetrace.resolver.internal.PnpFiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Reads a Plug'n'Play manifest from the data in .pnp.cjs, or else from .pnp.data.json. */
final class PnpManifestReader {
  /** Yarn 4 writes the first form, and the later releases of Yarn 3 the second. */
  private static final Pattern START_OF_STRING =
      Pattern.compile("RAW_RUNTIME_STATE\\s*=\\s*'|hydrateRuntimeState\\(JSON\\.parse\\('");

  /** The earlier releases of Yarn 3 write the JSON as an object between these two. */
  private static final String BEFORE_OBJECT = "return hydrateRuntimeState(";

  private static final String AFTER_OBJECT = ", {basePath: basePath || __dirname});";

  private final FileCache cache;
  private final Location folder;

  /** The file that is being read, which an error names. */
  private Location file;

  PnpManifestReader(FileCache cache, Location folder) {
    this.cache = cache;
    this.folder = folder;
    file = folder.child(PnpFiles.SCRIPT);
  }

  /** Throws a {@link Refusal} if the manifest is damaged. */
  PnpManifest read() {
    Location script = file;
    byte[] source = cache.read(script);
    try {
      String inlined = source == null ? null : inlinedData(new String(source, UTF_8));
      if (inlined != null) {
        return manifest(Json.parse(inlined), List.of(script));
      }
      byte[] data = cache.read(folder.child(PnpFiles.DATA));
      if (data == null) {
        throw damaged("it holds no data of Yarn 3 or 4, and " + PnpFiles.DATA + " is missing");
      }
      file = folder.child(PnpFiles.DATA);
      return manifest(Json.parse(data), source == null ? List.of(file) : List.of(script, file));
    } catch (Json.MalformedException malformed) {
      throw damaged("its data is not JSON: " + malformed.getMessage());
    }
  }

  private @Nullable String inlinedData(String source) {
    var string = START_OF_STRING.matcher(source);
    if (string.find()) {
      return stringFrom(string.end(), source);
    }
    int start = source.indexOf(BEFORE_OBJECT + "{");
    int end = start < 0 ? -1 : source.indexOf(AFTER_OBJECT, start);
    return end < 0 ? null : source.substring(start + BEFORE_OBJECT.length(), end);
  }

  /** Yarn puts a backslash before each backslash, quote and line end in the string. */
  private String stringFrom(int start, String source) {
    StringBuilder data = new StringBuilder();
    for (int i = start; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c == '\'') {
        return data.toString();
      }
      // An escaped line end is kept, since between the values of JSON it is only white space.
      data.append(c == '\\' && i + 1 < source.length() ? source.charAt(++i) : c);
    }
    throw damaged("the string of its data has no end");
  }

  private PnpManifest manifest(Object json, List<Location> files) {
    Map<String, Object> data = Json.object(json);
    PnpManifest manifest = new PnpManifest(folder, files);
    for (Object item : list(data.get("packageRegistryData"), "packageRegistryData")) {
      List<?> named = pair(item, "packageRegistryData");
      for (Object instance : list(named.get(1), "packageRegistryData")) {
        List<?> referenced = pair(instance, "packageRegistryData");
        addPackage(
            manifest,
            new Locator(textOrEmpty(named.get(0)), textOrEmpty(referenced.get(0))),
            Json.object(referenced.get(1)));
      }
    }
    if (Objects.equals(data.get("enableTopLevelFallback"), true)) {
      addFallbacks(manifest, data);
    }
    if (data.get("ignorePatternData") instanceof String pattern) {
      try {
        manifest.ignored = Pattern.compile(pattern);
      } catch (PatternSyntaxException unreadable) {
        throw damaged("ignorePatternData cannot be read: " + unreadable.getDescription());
      }
    }
    return manifest;
  }

  private void addPackage(PnpManifest manifest, Locator locator, Map<String, Object> fields) {
    if (!(fields.get("packageLocation") instanceof String location)) {
      throw damaged("the package '" + locator.name() + "' has no packageLocation");
    }
    Installed installed =
        new Installed(
            locator, cache.resolve(folder, location), dependencies(fields, "packageDependencies"));
    manifest.packages.put(locator, installed);
    if (locator.equals(PnpManifest.TOP_LEVEL)) {
      // The root workspace has the same folder, and it is the one that the exclusion list names.
      manifest.byFolder.putIfAbsent(installed.folder(), installed);
    } else if (!Objects.equals(fields.get("discardFromLookup"), true)) {
      manifest.byFolder.put(installed.folder(), installed);
    }
  }

  /** RESOLVE_VIA_FALLBACK: the dependencies of the top level come before those of the pool. */
  private void addFallbacks(PnpManifest manifest, Map<String, Object> data) {
    Installed top = manifest.packages.get(PnpManifest.TOP_LEVEL);
    if (top != null) {
      manifest.fallbacks.putAll(top.dependencies());
    }
    manifest.fallbacks.values().removeIf(PnpManifest.MISSING_PEER::equals);
    dependencies(data, "fallbackPool").forEach(manifest.fallbacks::putIfAbsent);
    manifest.fallbacks.values().removeIf(PnpManifest.MISSING_PEER::equals);
    String field = "fallbackExclusionList";
    for (Object item : list(data.getOrDefault(field, List.of()), field)) {
      List<?> named = pair(item, field);
      for (String reference : Json.strings(named.get(1))) {
        manifest.excludedFromFallback.add(new Locator(textOrEmpty(named.get(0)), reference));
      }
    }
  }

  /** A name has a reference, a pair of another name and a reference for an alias, or null. */
  private Map<String, Locator> dependencies(Map<String, Object> fields, String field) {
    Map<String, Locator> dependencies = new HashMap<>();
    for (Object item : list(fields.getOrDefault(field, List.of()), field)) {
      List<?> named = pair(item, field);
      String name = textOrEmpty(named.get(0));
      Object target = named.get(1);
      if (target instanceof String reference) {
        dependencies.put(name, new Locator(name, reference));
      } else if (Json.NULL.equals(target)) {
        dependencies.put(name, PnpManifest.MISSING_PEER);
      } else {
        List<?> alias = pair(target, field);
        dependencies.put(name, new Locator(textOrEmpty(alias.get(0)), textOrEmpty(alias.get(1))));
      }
    }
    return dependencies;
  }

  private List<?> list(@Nullable Object value, String field) {
    if (value instanceof List<?> items) {
      return items;
    }
    throw damaged(field + " is missing or is not a list");
  }

  private List<?> pair(Object value, String field) {
    if (value instanceof List<?> items && items.size() == 2) {
      return items;
    }
    throw damaged(field + " has an item that is not a pair");
  }

  private static String textOrEmpty(Object value) {
    return value instanceof String text ? text : "";
  }

  private Refusal damaged(String cause) {
    return damaged(file, cause);
  }

  static Refusal damaged(Location file, String cause) {
    return new Refusal(
        ErrorCode.ERR_INVALID_PNP_MANIFEST,
        "Invalid Plug'n'Play manifest " + file + ": " + cause + "; run yarn install");
  }
}
