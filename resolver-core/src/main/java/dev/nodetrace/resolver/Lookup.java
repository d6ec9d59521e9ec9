package dev.nodetrace.resolver;

import dev.nodetrace.fs.FileKind;
import dev.nodetrace.fs.RealPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request on its way: its options, its view of the files, and what its answer rests on. */
final class Lookup {
  final Options options;
  final FileCache cache;
  final Mode mode;
  final CommonJs commonJs = new CommonJs(this);
  final Esm esm = new Esm(this);
  final PackageMaps maps = new PackageMaps(this);

  /** Null for a resolver that follows Node alone. */
  final @Nullable Rewrites rewrites;

  private final @Nullable Journal journal;
  private List<Location> used = List.of();
  private @Nullable Location importer;

  Lookup(Options options, FileCache cache, Mode mode, @Nullable Journal journal) {
    this.options = options;
    this.cache = cache;
    this.mode = mode;
    this.journal = journal;
    rewrites = options.rewritesSpecifiers() || options.rewritesFiles() ? new Rewrites(this) : null;
  }

  Resolution answer(String specifier, Location importer) {
    this.importer = importer;
    try {
      Location folder = importer.up();
      return finish(
          rewrites == null ? byNode(specifier, folder) : rewrites.request(specifier, importer));
    } catch (Refusal refusal) {
      String asked = mode == Mode.REQUIRE ? "required" : "imported";
      String what = refusal.reason.contains("'" + specifier + "'") ? "" : "'" + specifier + "' ";
      return new Resolution.Failed(
          refusal.code, refusal.reason + " (" + what + asked + " from " + importer + ")");
    }
  }

  /** Node's own steps. Like every step, throws a {@link Refusal} rather than guess. */
  Hit byNode(String specifier, Location folder) {
    return mode == Mode.REQUIRE || options.resolveToContext
        ? commonJs.require(specifier, folder)
        : esm.resolve(specifier, folder);
  }

  /** The file that asks, if it lies in this folder. A step may also ask from a folder alone. */
  Location importerIn(Location folder) {
    return importer != null && folder.equals(importer.parent) ? importer : folder;
  }

  boolean has(NodeVersion.Trait trait) {
    return options.version.has(trait);
  }

  FileKind kind(Location location) {
    FileKind kind = cache.kind(location);
    if (journal != null) {
      journal.saw(location, kind);
    }
    return kind;
  }

  boolean isFolder(Location location) {
    return kind(location) == FileKind.DIRECTORY;
  }

  /** To Node, all that is not a folder is a file. */
  boolean isFile(Location location) {
    FileKind kind = kind(location);
    return kind == FileKind.FILE || kind == FileKind.OTHER;
  }

  /** Tries a file whose name a step has made up. */
  @Nullable Hit tryFile(Location file) {
    if (rewrites != null) {
      return rewrites.tryFile(file);
    }
    return isFile(file) ? Hit.of(file) : null;
  }

  /** Tries a file whose name someone wrote out. */
  @Nullable Hit tryWritten(Location file) {
    return rewrites == null ? tryFile(file) : rewrites.tryWritten(file);
  }

  /** READ_PACKAGE_JSON. */
  @Nullable Manifest manifest(Location folder) {
    return withMaps(sound(manifestOrBroken(folder)));
  }

  /** LOOKUP_PACKAGE_SCOPE, by the rules of one of the two loaders. */
  @Nullable Manifest scope(Location folder, Mode rules) {
    Manifest scope = sound(scopeOrBroken(folder, rules));
    boolean parsesMaps =
        has(
            rules == Mode.REQUIRE
                ? NodeVersion.Trait.REQUIRE_SCOPE_PARSES_MAPS
                : NodeVersion.Trait.IMPORT_SCOPE_PARSES_MAPS);
    return parsesMaps ? withMaps(scope) : scope;
  }

  @Nullable Manifest scopeOrBroken(Location folder, Mode rules) {
    boolean bySuffix = rules == Mode.IMPORT && has(NodeVersion.Trait.SCOPE_ENDS_AT_SUFFIX);
    for (Location at = folder; at != null; at = at.parent) {
      if (bySuffix ? at.name.endsWith("node_modules") : at.name.equals("node_modules")) {
        return null;
      }
      Manifest manifest = manifestOrBroken(at);
      if (manifest != null) {
        return manifest;
      }
    }
    return null;
  }

  private @Nullable Manifest manifestOrBroken(Location folder) {
    for (int i = 0; i < options.descriptionFiles.size(); i++) {
      Location file = folder.child(options.descriptionFiles.get(i));
      Manifest manifest = cache.packageFile(file).readBy(options.version);
      if (journal != null) {
        journal.saw(file, manifest == null ? FileKind.ABSENT : FileKind.FILE);
      }
      if (manifest != null) {
        return options.packageFilter == null || manifest.problem != null
            ? manifest
            : new Manifest(
                file, options.packageFilter.apply(file.existingPath(), manifest.toMap()));
      }
      if (isRefusedCycle(file)) {
        return Manifest.broken(file, "its path runs into a cycle of links");
      }
    }
    return null;
  }

  /**
   * Whether this Node, reading a package.json at or below an absent path, stops at a link cycle.
   */
  boolean isRefusedCycle(Location absent) {
    return has(NodeVersion.Trait.REFUSES_CYCLIC_PACKAGE_JSON)
        && absent.path != null
        && cache.realPath(absent, false).cyclic();
  }

  private static @Nullable Manifest sound(@Nullable Manifest manifest) {
    if (manifest != null && manifest.problem != null) {
      throw manifest.invalid(manifest.problem);
    }
    return manifest;
  }

  private static @Nullable Manifest withMaps(@Nullable Manifest manifest) {
    if (manifest != null) {
      manifest.requireMaps();
    }
    return manifest;
  }

  /** Records that the answer rests on a package.json. */
  void use(@Nullable Manifest manifest) {
    if (manifest != null) {
      used = used.isEmpty() ? new ArrayList<>(2) : used;
      used.add(manifest.file);
    }
  }

  /** Records that the answer rests on the files of a Plug'n'Play manifest. */
  void useFiles(List<Location> files) {
    used = new ArrayList<>(used);
    used.addAll(files);
  }

  /** The state of the trail, for {@link #rewind}. */
  int mark() {
    return used.size();
  }

  /** Forgets the package files of a way that led nowhere. */
  void rewind(int mark) {
    used = new ArrayList<>(used.subList(0, mark));
  }

  /** Records a decision for the explanation. */
  void note(String what, Object from, Object to) {
    if (journal != null) {
      journal.note(what + " " + from + " -> " + to);
    }
  }

  Refusal notFound(String reason) {
    return new Refusal(
        mode == Mode.REQUIRE ? ErrorCode.MODULE_NOT_FOUND : ErrorCode.ERR_MODULE_NOT_FOUND, reason);
  }

  RealPath realPath(Location location) {
    return cache.realPath(location, has(NodeVersion.Trait.TEXTUAL_REAL_PATHS));
  }

  private Resolution finish(Hit hit) {
    Location file = hit.file();
    if (file != null) {
      return found(file, hit.text());
    }
    if (hit.kind() == Hit.Kind.URL) {
      return new Resolution.Url(hit.text());
    }
    Trail trail = trail(List.of());
    return hit.kind() == Hit.Kind.BUILTIN
        ? new Resolution.Builtin(hit.text(), trail)
        : new Resolution.Ignored(trail);
  }

  private Resolution found(Location file, String suffix) {
    RealPath real = realPath(file);
    if (journal != null) {
      journal.followed(real);
    }
    if (options.symlinks && !real.links().isEmpty()) {
      Location behind = cache.locate(real.path());
      if (real.cyclic()
          || (!real.equals(cache.realPath(file, false)) && cache.kind(behind) == FileKind.ABSENT)) {
        throw new Refusal(
            ErrorCode.ENOENT,
            "Node follows the link " + file + " to " + behind + ", where nothing is");
      }
      file = behind;
    }
    Formats formats = new Formats(options, cache, mode);
    if (mode == Mode.IMPORT && formats.dependsOnScope(file.name)) {
      // Node works the format out as part of resolving, so a broken scope fails the import.
      if (file.name.lastIndexOf('.') > 0) {
        scope(file.up(), Mode.IMPORT);
      } else {
        sound(scopeOrBroken(file.up(), Mode.IMPORT));
      }
    }
    return new Resolution.Found(file.existingPath(), suffix, trail(real.links()), formats);
  }

  private Trail trail(List<Path> linksToFile) {
    if (used.isEmpty() && linksToFile.isEmpty()) {
      return Trail.NONE;
    }
    List<Path> links = new ArrayList<>(linksToFile);
    List<Path> packageFiles = new ArrayList<>(used.size());
    for (Location file : used) {
      RealPath real = cache.realPath(file, false);
      addOnce(packageFiles, real.path());
      for (Path link : real.links()) {
        addOnce(links, link);
      }
    }
    return new Trail(links, packageFiles);
  }

  private static void addOnce(List<Path> paths, Path path) {
    if (!paths.contains(path)) {
      paths.add(path);
    }
  }
}
