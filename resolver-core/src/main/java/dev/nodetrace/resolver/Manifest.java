package dev.nodetrace.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.resolver.internal.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a package.json. */
final class Manifest {
  /** A field's JSON text, parsed when it is first wanted. Most never are. */
  static final class Unparsed {
    private final byte[] source;
    private final int start;
    private final int end;
    private volatile @Nullable Object value;

    Unparsed(byte[] source, int start, int end) {
      this.source = source;
      this.start = start;
      this.end = end;
    }

    Object value() throws Json.MalformedException {
      Object known = value;
      if (known == null) {
        known = Json.parse(new String(source, start, end - start, UTF_8));
        value = known;
      }
      return known;
    }
  }

  final Location file;
  final Location folder;
  final @Nullable String name;
  final @Nullable ModuleFormat type;

  /** Why Node refuses the file, or null. */
  final @Nullable String problem;

  private final Map<String, Object> fields;
  private volatile boolean mapsParsed;
  private volatile @Nullable MapKeys exportsKeys;
  private volatile @Nullable MapKeys importsKeys;

  Manifest(Location file, Map<String, Object> fields) {
    this(file, fields, null);
  }

  private Manifest(Location file, Map<String, Object> fields, @Nullable String problem) {
    this.file = file;
    this.fields = fields;
    this.problem = problem;
    folder = file.up();
    name = fields.get("name") instanceof String text ? text : null;
    Object declared = fields.get("type");
    type =
        "module".equals(declared)
            ? ModuleFormat.MODULE
            : "commonjs".equals(declared) ? ModuleFormat.COMMONJS : null;
  }

  static Manifest broken(Location file, String problem) {
    return new Manifest(file, Map.of(), problem);
  }

  /** A field's value; null if it is absent or JSON's null. Dots in a name lead into objects. */
  @Nullable Object field(String key) {
    Object value = fields.get(key);
    if (value instanceof Unparsed unparsed) {
      try {
        value = unparsed.value();
      } catch (Json.MalformedException malformed) {
        throw invalid("within \"" + key + "\": " + malformed.getMessage());
      }
    }
    int dot = value == null ? key.lastIndexOf('.') : -1;
    if (dot > 0) {
      value = Json.object(field(key.substring(0, dot))).get(key.substring(dot + 1));
    }
    return Json.NULL.equals(value) ? null : value;
  }

  /** Refuses the file if {@code exports} or {@code imports} is not JSON. */
  void requireMaps() {
    if (!mapsParsed) {
      field("exports");
      field("imports");
      mapsParsed = true;
    }
  }

  /** The index of a map in this file. Options choose the field, so the last one is remembered. */
  MapKeys keysOf(Map<String, Object> map, boolean imports) {
    MapKeys keys = imports ? importsKeys : exportsKeys;
    if (keys == null || !keys.isOf(map)) {
      keys = new MapKeys(map);
      if (imports) {
        importsKeys = keys;
      } else {
        exportsKeys = keys;
      }
    }
    return keys;
  }

  /**
   * The path in a main field. A bower.json may list one for each file type; Node allows no list.
   */
  @Nullable String entry(String key, List<String> extensions) {
    Object value = field(key);
    if (value instanceof List<?> && !file.name.equals("package.json")) {
      for (String extension : extensions) {
        for (String path : Json.strings(value)) {
          if (!extension.isEmpty() && path.endsWith(extension)) {
            return path;
          }
        }
      }
    }
    return value instanceof String path ? path : null;
  }

  /** The value of the first of these fields that is present. */
  @Nullable Object firstOf(List<String> keys) {
    for (int i = 0; i < keys.size(); i++) {
      Object value = field(keys.get(i));
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  /** A copy of all fields that are not null. */
  Map<String, Object> toMap() {
    Map<String, Object> copy = new LinkedHashMap<>();
    for (String key : fields.keySet()) {
      Object value = field(key);
      if (value != null) {
        copy.put(key, value);
      }
    }
    return copy;
  }

  Refusal invalid(String cause) {
    return new Refusal(
        ErrorCode.ERR_INVALID_PACKAGE_CONFIG, "Invalid package config " + file + ": " + cause);
  }
}
