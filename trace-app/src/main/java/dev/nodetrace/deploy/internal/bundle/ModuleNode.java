package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.syntax.Position;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileFacts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One listed file, as bundling sees it. */
final class ModuleNode {
  /** How a file is run. */
  enum Format {
    ES_MODULE,
    /** TypeScript or JSX outside a package of ES modules, which compilers make CommonJS of. */
    COMPILED,
    COMMON_JS,
    JSON,
    /** An addon, an asset or a link. */
    OTHER
  }

  final String name;
  final Format format;
  final @Nullable ScriptScan scan;
  final FileFacts facts;

  /** What each load of a plain string leads to. One that is absent leads to no listed file. */
  final Map<PlainLoad, Edge> targets = new LinkedHashMap<>();

  /** The edges of such loads, also to the files that only another setup of Node would take. */
  final List<Edge> plainEdges = new ArrayList<>();

  final List<Edge> otherEdges = new ArrayList<>();

  /** The imports that a compiler adds, as of the runtime of JSX. */
  final Map<String, Edge> implied = new TreeMap<>();

  ModuleNode(String name, Format format, @Nullable ScriptScan scan, FileFacts facts) {
    this.name = name;
    this.format = format;
    this.scan = scan;
    this.facts = facts;
  }

  List<PlainLoad> loads() {
    return scan == null ? List.of() : scan.loads;
  }

  /** One edge for each plain load, and for each import that a compiler adds. */
  List<Edge> loadEdges() {
    return Stream.concat(targets.values().stream(), implied.values().stream()).toList();
  }

  /** The folder of its installed package, or empty for a file of the project. */
  String packageFolder() {
    return PackagePaths.folderOf(name);
  }

  boolean isOwn() {
    return packageFolder().isEmpty();
  }

  boolean needsCompiler() {
    return scan != null && FileTypes.needsCompiler(name);
  }

  /** Whether esbuild can put it among ES modules without making sloppy code strict. */
  boolean isModern() {
    return format == Format.ES_MODULE || format == Format.COMPILED;
  }

  boolean usesLocation() {
    return scan != null && scan.locationUse != null;
  }

  boolean hasUnknownModule() {
    return facts.blindSpots().stream().anyMatch(spot -> spot.action().isModule());
  }

  /**
   * What Node passes for a load. The trace notes each such file once, at the first load that does.
   */
  List<Edge> wayTo(String specifier) {
    Set<Position> positions = new HashSet<>();
    loads().stream()
        .filter(
            load -> PackagePaths.nameIn(load.specifier()).equals(PackagePaths.nameIn(specifier)))
        .forEach(load -> positions.add(load.position()));
    return otherEdges.stream()
        .filter(
            edge ->
                edge.type() == Reason.Type.RESOLVE
                    && positions.contains(new Position(edge.line(), edge.column())))
        .toList();
  }
}
