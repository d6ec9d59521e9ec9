package dev.nodetrace.internal.files;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The one reader of package.json outside the resolver, which has its own to match Node's quirks.
 *
 * @param fields the top-level fields; none if the file is absent or is not JSON
 * @param problem why the file is not JSON, or null
 */
public record PackageJsonFile(Map<String, Object> fields, @Nullable String problem) {
  public static PackageJsonFile read(FileTree files, Path file) throws IOException {
    byte[] bytes = files.stat(file).isFile() ? files.readFile(file).orElse(null) : null;
    try {
      return new PackageJsonFile(bytes == null ? Map.of() : Json.object(Json.parse(bytes)), null);
    } catch (Json.MalformedException malformed) {
      return new PackageJsonFile(Map.of(), String.valueOf(malformed.getMessage()));
    }
  }

  /** The file of each command that the fields of a package declare, from that package's root. */
  public static Map<String, String> commandsIn(Map<String, Object> fields) {
    Map<String, String> commands = new TreeMap<>();
    if (fields.get("bin") instanceof String file) {
      commands.put(PosixPaths.basename(String.valueOf(fields.get("name"))), file);
    }
    Json.object(fields.get("bin"))
        .forEach((name, file) -> commands.put(name, String.valueOf(file)));
    return commands;
  }

  /** A field's text; empty if it is absent or no string. */
  public String string(String field) {
    return fields.get(field) instanceof String text ? text : "";
  }

  /** Old packages have an object with a type, or a list of such, from which a user may choose. */
  public String license() {
    Object field = fields().getOrDefault("license", fields().get("licenses"));
    List<String> names = new ArrayList<>();
    for (Object item : field instanceof List<?> items ? items : Collections.singletonList(field)) {
      Object name = item instanceof String ? item : Json.object(item).get("type");
      if (name instanceof String text && !text.isBlank()) {
        names.add(text.strip());
      }
    }
    return String.join(" OR ", names);
  }
}
