package dev.nodetrace.resolver;

import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a tsconfig.json or jsconfig.json, with all that it extends, says about specifiers. */
final class Tsconfig {
  static final String CONFIG_DIR = "${configDir}";

  /**
   * A path as written, and the folder of the file that it was written in.
   *
   * @param folder where a relative path starts
   * @param value one or several paths, as JSON
   */
  record Written(Location folder, Object value) {}

  final Location file;

  /** The inheritable settings that are set, by name. */
  final Map<String, Written> settings;

  /** The files of referenced projects. These are not inherited. */
  final List<Location> references;

  /** The files that this was read from, and those that it extends in vain. */
  final List<Location> sources;

  /** The links and package.json files on the way to the packages that it extends. */
  final List<Path> passed;

  /** Says which extended file is not there, if one is not. */
  final @Nullable String gap;

  private volatile @Nullable TsconfigInputs inputs;

  Tsconfig(
      Location file,
      Map<String, Written> settings,
      List<Location> references,
      List<Location> sources,
      List<Path> passed,
      @Nullable String gap) {
    this.file = file;
    this.settings = settings;
    this.references = references;
    this.sources = sources;
    this.passed = passed;
    this.gap = gap;
  }

  /** The value of a setting that is a string or a list of them. */
  List<String> strings(String name) {
    Written written = settings.get(name);
    return written == null ? List.of() : Json.strings(written.value);
  }

  /** The value of a setting that is a path or a list of them. */
  List<Location> locations(String name, FileCache cache) {
    Written written = settings.get(name);
    if (written == null) {
      return List.of();
    }
    List<Location> locations = new ArrayList<>();
    for (String path : Json.strings(written.value)) {
      locations.add(cache.resolve(file, absolute(written.folder.toString(), path)));
    }
    return locations;
  }

  TsconfigInputs.Claim claimOn(Location source, FileCache cache) {
    TsconfigInputs known = inputs;
    if (known == null) {
      known = new TsconfigInputs(this, cache);
      inputs = known;
    }
    return known.claimOn(source);
  }

  /** The absolute paths to try for a specifier that is not relative, in order. */
  List<String> candidates(String specifier) {
    List<String> candidates = new ArrayList<>();
    Written baseUrl = settings.get("baseUrl");
    String base =
        baseUrl != null && baseUrl.value instanceof String text
            ? absolute(baseUrl.folder.toString(), text)
            : null;
    Written paths = settings.get("paths");
    if (paths != null) {
      Map<String, Object> map = Json.object(paths.value);
      String key = map.containsKey(specifier) ? specifier : bestPattern(map.keySet(), specifier);
      if (key != null) {
        String star = key.indexOf('*') < 0 ? null : matchStar(key, specifier);
        for (String target : Json.strings(map.get(key))) {
          // Declarations describe a module that lives elsewhere.
          if (!target.endsWith(".d.ts")) {
            candidates.add(
                absolute(
                    base != null ? base : paths.folder.toString(),
                    star == null ? target : target.replace("*", star)));
          }
        }
        return candidates;
      }
    }
    if (base != null && !file.isAbsolute(specifier)) {
      candidates.add(base + "/" + specifier);
    }
    return candidates;
  }

  private String absolute(String folder, String path) {
    if (path.startsWith(CONFIG_DIR)) {
      return file.up() + "/" + path.substring(CONFIG_DIR.length()).replace('\\', '/');
    }
    String slashed = path.replace('\\', '/');
    return file.isAbsolute(slashed)
        ? slashed
        : (folder.endsWith("/") ? folder : folder + "/") + slashed;
  }

  /** The longest text before the star wins. */
  private static @Nullable String bestPattern(Set<String> keys, String specifier) {
    String best = null;
    for (String key : keys) {
      int star = key.indexOf('*');
      if (star >= 0
          && matchStar(key, specifier) != null
          && (best == null || star > best.indexOf('*'))) {
        best = key;
      }
    }
    return best;
  }

  /** What the star of a pattern stands for in the text, or null if it does not match. */
  static @Nullable String matchStar(String pattern, String text) {
    int star = pattern.indexOf('*');
    int end = text.length() - (pattern.length() - star - 1);
    boolean matches =
        end >= star
            && text.regionMatches(0, pattern, 0, star)
            && text.startsWith(pattern.substring(star + 1), end);
    return matches ? text.substring(star, end) : null;
  }
}
