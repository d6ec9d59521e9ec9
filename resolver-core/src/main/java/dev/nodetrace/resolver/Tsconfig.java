package dev.nodetrace.resolver;

import dev.nodetrace.fs.FileKind;
import dev.nodetrace.resolver.internal.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a tsconfig.json or jsconfig.json, with all that it extends, says about specifiers. */
final class Tsconfig {
  private static final String CONFIG_DIR = "${configDir}";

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

  /** The files that this was read from. */
  final List<Location> sources;

  Tsconfig(
      Location file,
      Map<String, Written> settings,
      List<Location> references,
      List<Location> sources) {
    this.file = file;
    this.settings = settings;
    this.references = references;
    this.sources = sources;
  }

  /** The absolute paths to try for a bare specifier, in order. */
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
    if (base != null) {
      candidates.add(base + "/" + specifier);
    }
    return candidates;
  }

  /**
   * Whether {@code files} or {@code include} reach into the folder. File names are not compared.
   */
  boolean covers(Location folder, FileCache cache) {
    if (!settings.containsKey("files") && !settings.containsKey("include")) {
      return folder.relativeTo(file.up()) != null;
    }
    for (String name : List.of("files", "include")) {
      Written listed = settings.get(name);
      for (String pattern : listed == null ? List.<String>of() : Json.strings(listed.value)) {
        int wildcard = pattern.replace('?', '*').indexOf('*');
        String fixed =
            wildcard < 0 ? pattern : pattern.substring(0, pattern.lastIndexOf('/', wildcard) + 1);
        Location start =
            cache.resolve(
                folder, absolute(Objects.requireNonNull(listed).folder.toString(), fixed));
        boolean deep = wildcard < 0 || pattern.indexOf('/', wildcard) >= 0;
        boolean namesFile =
            wildcard < 0 && start.parent == folder && cache.kind(start) == FileKind.FILE;
        if (namesFile || (deep ? folder.relativeTo(start) != null : folder == start)) {
          return true;
        }
      }
    }
    return false;
  }

  private String absolute(String folder, String path) {
    if (path.startsWith(CONFIG_DIR)) {
      return file.up() + "/" + path.substring(CONFIG_DIR.length());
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
