package dev.nodetrace.resolver;

import dev.nodetrace.resolver.TsconfigInputs.Claim;
import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the tsconfig.json for a file, and reads it with all that it extends. */
final class TsconfigReader {
  private static final int MAX_EXTENDS = 64;

  /** The inherited settings that stand outside "compilerOptions". */
  private static final List<String> INPUTS = List.of("files", "include", "exclude");

  private final Lookup lookup;
  private final List<Location> reading = new ArrayList<>();

  TsconfigReader(Lookup lookup) {
    this.lookup = lookup;
  }

  /** The configuration for a file: the referenced project that owns it, or else the main one. */
  @Nullable Tsconfig governing(Location source) {
    List<Tsconfig> projects = projectsFor(source);
    if (projects.size() <= 1) {
      return projects.isEmpty() ? null : projects.get(0);
    }
    Tsconfig main = projects.get(0);
    Tsconfig best = main;
    for (Tsconfig project : projects.subList(1, projects.size())) {
      if (isBetter(project, best, best == main, source)) {
        best = project;
      }
    }
    return best;
  }

  /** The main configuration for a file, then all that it references. None if tsconfig is off. */
  List<Tsconfig> projectsFor(Location source) {
    Path given = lookup.options.tsconfig;
    if ((given == null && !lookup.options.nearestTsconfig) || source.up().isInNodeModules()) {
      return List.of();
    }
    Location main = given != null ? inFolder(lookup.cache.locate(given)) : nearest(source.up());
    if (main == null) {
      return List.of();
    }
    List<Tsconfig> projects = new ArrayList<>(List.of(read(main)));
    Set<Location> seen = new HashSet<>(List.of(main));
    for (int i = 0; i < projects.size(); i++) {
      for (Location reference : projects.get(i).references) {
        if (seen.add(reference) && lookup.isFile(reference)) {
          projects.add(read(reference));
        }
      }
    }
    return projects;
  }

  /** Of two projects that may hold the file the deeper one wins, and else the stronger claim. */
  private boolean isBetter(Tsconfig project, Tsconfig best, boolean bestIsMain, Location source) {
    Claim claim = project.claimOn(source, lookup.cache);
    Claim rival = best.claimOn(source, lookup.cache);
    if (claim.compareTo(Claim.NEARBY) >= 0 && rival.compareTo(Claim.NEARBY) >= 0) {
      if (isDeeper(project, best) || isDeeper(best, project)) {
        return isDeeper(project, best);
      }
    }
    // If both list the file, the compiler takes the referenced project. Loaders take the main one.
    return claim.compareTo(rival) > 0
        || (claim == Claim.LISTED && bestIsMain && lookup.options.asCompiler);
  }

  private static boolean isDeeper(Tsconfig one, Tsconfig other) {
    return one.file.up() != other.file.up() && one.file.relativeTo(other.file.up()) != null;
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
    Set<Path> passed = new LinkedHashSet<>();
    String gap = null;
    for (String written : Json.strings(json.get("extends"))) {
      String name = linked(written, folder);
      Location extended = findExtended(name, folder, passed);
      // What is extended may be a development package, or be generated. The rest still holds.
      if (extended != null) {
        Tsconfig base = read(extended);
        settings.putAll(base.settings);
        sources.addAll(base.sources);
        passed.addAll(base.passed);
        gap = gap != null ? gap : base.gap;
      } else if (folder.isRelative(name) || folder.isAbsolute(name)) {
        sources.add(lookup.cache.resolve(folder, name.endsWith(".json") ? name : name + ".json"));
        gap = invalid(file, "cannot find '" + written + "', which it extends").reason;
      }
    }
    Map<String, Object> compilerOptions = Json.object(json.get("compilerOptions"));
    List<String> names = new ArrayList<>(compilerOptions.keySet());
    names.removeAll(INPUTS);
    set(settings, folder, compilerOptions, names);
    set(settings, folder, json, INPUTS);
    List<Location> references = new ArrayList<>();
    if (json.get("references") instanceof List<?> listed) {
      for (Object reference : listed) {
        if (Json.object(reference).get("path") instanceof String path) {
          references.add(inFolder(lookup.cache.resolve(folder, linked(path, folder))));
        }
      }
    }
    return new Tsconfig(file, settings, references, List.copyOf(sources), List.copyOf(passed), gap);
  }

  /** The name of another configuration. Only bundlers allow "${configDir}" here. */
  private static String linked(String written, Location folder) {
    String name =
        written.startsWith(Tsconfig.CONFIG_DIR)
            ? folder + "/" + written.substring(Tsconfig.CONFIG_DIR.length())
            : written;
    return name.replace('\\', '/');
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
  private @Nullable Location findExtended(String name, Location folder, Set<Path> passed) {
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
    Resolution answer = search.answer(name, folder.child("tsconfig.json"));
    passed.addAll(answer.trail().links());
    passed.addAll(answer.trail().packageFiles());
    Optional<Path> found = answer.toPath();
    return found.isEmpty() ? null : lookup.cache.locate(found.get());
  }

  private static Refusal invalid(Location file, String cause) {
    return new Refusal(ErrorCode.ERR_INVALID_TSCONFIG, "Invalid " + file + ": " + cause);
  }
}
