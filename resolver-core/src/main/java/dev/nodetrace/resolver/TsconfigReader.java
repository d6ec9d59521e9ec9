package dev.nodetrace.resolver;

import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the tsconfig.json for a folder, and reads it with all that it extends. */
final class TsconfigReader {
  private static final int MAX_EXTENDS = 64;

  private final Lookup lookup;
  private final List<Location> reading = new ArrayList<>();

  TsconfigReader(Lookup lookup) {
    this.lookup = lookup;
  }

  /**
   * The configuration for files in the folder: a referenced project that covers it, or else the
   * main one.
   */
  @Nullable Tsconfig governing(Location folder) {
    Path given = lookup.options.tsconfig;
    Location file = given != null ? inFolder(lookup.cache.locate(given)) : nearest(folder);
    if (file == null) {
      return null;
    }
    Tsconfig main = read(file);
    if (main.references.isEmpty()) {
      return main;
    }
    Tsconfig best = main;
    List<Location> projects = new ArrayList<>(main.references);
    for (int i = 0; i < projects.size(); i++) {
      if (lookup.isFile(projects.get(i))) {
        Tsconfig project = read(projects.get(i));
        if (project.covers(folder, lookup.cache) && isBetter(project, best, main, folder)) {
          best = project;
        }
        for (Location reference : project.references) {
          if (!projects.contains(reference)) {
            projects.add(reference);
          }
        }
      }
    }
    return best;
  }

  /**
   * A project deeper in the tree wins. Beside the main one, it wins only what that leaves out or
   * cannot map.
   */
  private boolean isBetter(Tsconfig project, Tsconfig best, Tsconfig main, Location folder) {
    Location home = project.file.up();
    if (home != best.file.up() && home.relativeTo(best.file.up()) != null) {
      return true;
    }
    return best == main && !main.covers(folder, lookup.cache);
  }

  private @Nullable Location nearest(Location folder) {
    for (Location at = folder; at != null; at = at.parent) {
      for (String name : List.of("tsconfig.json", "jsconfig.json")) {
        if (lookup.isFile(at.child(name))) {
          return at.child(name);
        }
      }
    }
    return null;
  }

  private Location inFolder(Location fileOrFolder) {
    return lookup.isFolder(fileOrFolder) ? fileOrFolder.child("tsconfig.json") : fileOrFolder;
  }

  private Tsconfig read(Location file) {
    Tsconfig config = lookup.cache.tsconfigs.get(file);
    if (config == null) {
      if (reading.contains(file) || reading.size() == MAX_EXTENDS) {
        throw invalid(
            file, "\"extends\" goes round in a circle, or more than " + MAX_EXTENDS + " deep");
      }
      reading.add(file);
      config = parse(file);
      reading.remove(file);
      lookup.cache.tsconfigs.put(file, config);
    }
    for (Location source : config.sources) {
      lookup.kind(source);
    }
    return config;
  }

  private Tsconfig parse(Location file) {
    Map<String, Object> json = json(file);
    Location folder = file.up();
    Map<String, Tsconfig.Written> settings = new HashMap<>();
    Set<Location> sources = new LinkedHashSet<>(List.of(file));
    for (String name : Json.strings(json.get("extends"))) {
      Location extended = findExtended(name, folder);
      // A production install lacks the development packages that are extended. The rest still
      // holds.
      if (extended == null && (folder.isRelative(name) || folder.isAbsolute(name))) {
        throw invalid(file, "cannot find '" + name + "', which it extends");
      }
      if (extended != null) {
        Tsconfig base = read(extended);
        settings.putAll(base.settings);
        sources.addAll(base.sources);
      }
    }
    set(settings, folder, Json.object(json.get("compilerOptions")), List.of("baseUrl", "paths"));
    set(settings, folder, json, List.of("files", "include"));
    List<Location> references = new ArrayList<>();
    if (json.get("references") instanceof List<?> listed) {
      for (Object reference : listed) {
        if (Json.object(reference).get("path") instanceof String path) {
          references.add(inFolder(lookup.cache.resolve(folder, path)));
        }
      }
    }
    return new Tsconfig(file, settings, references, List.copyOf(sources));
  }

  private static void set(
      Map<String, Tsconfig.Written> settings,
      Location folder,
      Map<String, Object> json,
      List<String> names) {
    for (String name : names) {
      Object value = json.get(name);
      if (Json.NULL.equals(value)) {
        settings.remove(name);
      } else if (value != null) {
        settings.put(name, new Tsconfig.Written(folder, value));
      }
    }
  }

  private Map<String, Object> json(Location file) {
    byte[] bytes = lookup.cache.read(file);
    if (bytes == null) {
      throw invalid(file, "there is no such file");
    }
    try {
      Object value = Json.parseLenient(bytes);
      if (!(value instanceof Map<?, ?>)) {
        throw invalid(file, "expected an object");
      }
      return Json.object(value);
    } catch (Json.MalformedException malformed) {
      throw invalid(file, String.valueOf(malformed.getMessage()));
    }
  }

  /** TypeScript looks for it as require would, with names of its own. */
  private @Nullable Location findExtended(String name, Location folder) {
    Options rules = new Options();
    rules.pnpProject = lookup.options.pnpProject;
    rules.conditions = Set.of("node", "types");
    rules.extensions = List.of(".json");
    rules.mainFields = List.of("tsconfig");
    rules.mainFiles = List.of("tsconfig");
    Lookup search = new Lookup(rules, lookup.cache, Mode.REQUIRE, null);
    if (folder.isRelative(name) || folder.isAbsolute(name)) {
      Hit hit = search.commonJs.loadAsFileOrDirectory(lookup.cache.resolve(folder, name), false);
      return hit == null ? null : hit.file();
    }
    Optional<Path> found = search.answer(name, folder.child("tsconfig.json")).toPath();
    return found.isEmpty() ? null : lookup.cache.locate(found.get());
  }

  private static Refusal invalid(Location file, String cause) {
    return new Refusal(ErrorCode.ERR_INVALID_TSCONFIG, "Invalid " + file + ": " + cause);
  }
}
