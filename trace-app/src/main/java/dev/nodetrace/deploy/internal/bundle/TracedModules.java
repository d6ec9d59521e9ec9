package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.syntax.Position;
import dev.nodetrace.internal.files.FileLimits;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileFacts;
import dev.nodetrace.internal.guesses.NativeGuesses;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.result.DefaultTraceResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The files of one trace, with the edges that plain loads make told apart from all others. */
final class TracedModules {
  static final String ROOT = "/";

  final DefaultTraceResult trace;
  final List<String> entries;

  /** Where the user's own esbuild makes the bundles, the plugin gives their format here. */
  final String pluginFormat = System.getProperty("nodetrace.plugin", "");

  final boolean isForPlugin = !pluginFormat.isEmpty();

  private final Map<String, List<Edge>> edges;
  private final Map<Path, ScriptScan> scans;
  private final Map<String, ModuleNode> nodes = new HashMap<>();
  private final Map<String, Boolean> moduleScopes = new HashMap<>();
  private final Set<String> compiledToCommonJs = new HashSet<>();

  /** The scans are shared by the functions of a build. */
  TracedModules(DefaultTraceResult trace, Map<Path, ScriptScan> scans) throws IOException {
    this.trace = trace;
    this.scans = scans;
    this.entries = trace.entries().stream().map(entry -> ROOT + entry).toList();
    this.edges = trace.edgesByFile();
    Set<String> loaded = new TreeSet<>();
    edges
        .values()
        .forEach(
            all -> all.stream().filter(Edge::follow).forEach(edge -> loaded.add(edge.target())));
    for (String name : loaded) {
      nodes.put(name, read(name));
    }
    nodes.values().forEach(this::sortEdges);
    findCompiledToCommonJs();
  }

  ModuleNode node(String name) {
    return nodes.computeIfAbsent(
        name,
        unused -> {
          ModuleNode data = new ModuleNode(name, dataFormat(name), null, FileFacts.NONE);
          data.otherEdges.addAll(edges.getOrDefault(name, List.of()));
          return data;
        });
  }

  /** Some modules, and all that plain loads lead to from them without leaving those that count. */
  Set<ModuleNode> loadedFrom(List<ModuleNode> first, Predicate<ModuleNode> counts) {
    Set<ModuleNode> found = new LinkedHashSet<>(first);
    for (ArrayDeque<ModuleNode> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
      for (Edge edge : open.remove().loadEdges()) {
        ModuleNode target = node(edge.target());
        if (counts.test(target) && found.add(target)) {
          open.add(target);
        }
      }
    }
    return found;
  }

  /** Whether this is an entry whose bundle will lie where it did. */
  boolean isBundledInPlace(ModuleNode node) {
    return !isForPlugin && entries.contains(node.name);
  }

  Path pathOf(String name) {
    return trace.base().resolve(name.substring(1));
  }

  /** Whether the file is an ES module in the output, if it is no part of a bundle. */
  boolean runsAsModule(ModuleNode node) {
    return node.format == ModuleNode.Format.ES_MODULE
        || node.name.endsWith(".wasm")
        || (node.format == ModuleNode.Format.COMPILED && !compiledToCommonJs.contains(node.name));
  }

  /** The name of what is compiled from a file, given the place that the file itself would have. */
  String compiledName(ModuleNode node, String place) throws IOException {
    if (!node.needsCompiler()) {
      return place;
    }
    boolean isModule = runsAsModule(node);
    boolean fitsScope = !node.name.matches(".*\\.[cm]ts") && isModule == isInModuleScope(node.name);
    return PosixPaths.withoutExtension(place) + (fitsScope ? ".js" : isModule ? ".mjs" : ".cjs");
  }

  private static ModuleNode.Format dataFormat(String name) {
    return name.endsWith(".json") ? ModuleNode.Format.JSON : ModuleNode.Format.OTHER;
  }

  private ModuleNode read(String name) throws IOException {
    FileFacts facts = trace.factsOf(name.substring(1));
    boolean isScript =
        FileTypes.isScript(name)
            || (FileTypes.hasNoExtension(name) && entries.contains(name) && startsNode(name));
    if (!isScript || trace.files().stat(pathOf(name)).size() > FileLimits.MAX_READ_BYTES) {
      return new ModuleNode(name, dataFormat(name), null, facts);
    }
    ScriptScan scan = scans.get(pathOf(name));
    if (scan == null) {
      scan = new ScriptScan(contentOf(name), name, isForPlugin);
      scans.put(pathOf(name), scan);
    }
    return new ModuleNode(name, formatOf(name, scan), scan, facts);
  }

  private boolean startsNode(String name) throws IOException {
    return NativeGuesses.isRunByNode(
        trace.files().readPart(pathOf(name), 0, NativeGuesses.MAX_SHEBANG_BYTES));
  }

  byte[] contentOf(String name) throws IOException {
    return trace
        .files()
        .readFile(pathOf(name))
        .orElseThrow(() -> new IOException(name.substring(1) + " is gone since it was traced"));
  }

  private ModuleNode.Format formatOf(String name, ScriptScan scan) throws IOException {
    boolean isModule =
        name.endsWith(".mjs")
            || name.endsWith(".mts")
            || (!name.endsWith(".cjs") && !name.endsWith(".cts") && isInModuleScope(name));
    if (FileTypes.needsCompiler(name)) {
      return isModule ? ModuleNode.Format.ES_MODULE : ModuleNode.Format.COMPILED;
    }
    return isModule || scan.hasModuleSyntax
        ? ModuleNode.Format.ES_MODULE
        : ModuleNode.Format.COMMON_JS;
  }

  /** Whether the nearest package.json says "type": "module". */
  boolean isInModuleScope(String name) throws IOException {
    String folder = PosixPaths.dirname(name);
    Boolean known = moduleScopes.get(folder);
    if (known == null) {
      Path manifest = pathOf(PosixPaths.join(folder, "package.json"));
      known =
          trace.files().stat(manifest).isFile()
              ? PackageJsonFile.read(trace.files(), manifest).string("type").equals("module")
              : !folder.equals(ROOT)
                  && !folder.endsWith("/node_modules")
                  && isInModuleScope(folder);
      moduleScopes.put(folder, known);
    }
    return known;
  }

  private void sortEdges(ModuleNode node) {
    Map<Position, PlainLoad> byPosition = new HashMap<>();
    node.loads().forEach(load -> byPosition.put(load.position(), load));
    Map<List<Object>, List<Edge>> candidates = new HashMap<>();
    for (Edge edge : edges.getOrDefault(node.name, List.of())) {
      PlainLoad load = byPosition.get(new Position(edge.line(), edge.column()));
      boolean isLoad = edge.type() == Reason.Type.DEPENDENCY;
      if (isLoad && load != null && load.specifier().equals(edge.specifier())) {
        node.plainEdges.add(edge);
        candidates
            .computeIfAbsent(
                List.of(load.specifier(), load.isImport()), unused -> new ArrayList<>())
            .add(edge);
        if (Objects.requireNonNull(node.scan).repeatedSpecifiers.contains(load.specifier())) {
          node.otherEdges.add(edge);
        }
      } else if (isLoad
          && edge.line() == 0
          && edge.isImport()
          && node.needsCompiler()
          && isImplied(edge, node)) {
        node.implied.putIfAbsent(edge.specifier(), edge);
      } else {
        node.otherEdges.add(edge);
      }
    }
    for (PlainLoad load : node.loads()) {
      List<Edge> found = candidates.get(List.<Object>of(load.specifier(), load.isImport()));
      if (found != null) {
        node.targets.put(load, chosen(found, load, node));
      } else {
        // The first load of that name in the file is not a plain one.
        node.otherEdges.stream()
            .filter(
                edge ->
                    edge.specifier().equals(load.specifier()) && edge.isImport() == load.isImport())
            .findFirst()
            .ifPresent(edge -> node.targets.put(load, edge));
      }
    }
  }

  private boolean isImplied(Edge edge, ModuleNode node) {
    String library = PackagePaths.nameIn(edge.specifier());
    return library.equals("tslib")
        || edges.getOrDefault(node.name, List.of()).stream()
            .anyMatch(
                other ->
                    other.line() == 0
                        && other.specifier().startsWith(library + "/")
                        && other.specifier().matches(".*/jsx(-dev)?-runtime"));
  }

  /**
   * Node takes the first candidate. A compiler turns an import of a package into a require, which
   * the trace gives last, and which is what the CommonJS packages of the program get too.
   */
  private Edge chosen(List<Edge> candidates, PlainLoad load, ModuleNode importer) {
    Edge last = candidates.get(candidates.size() - 1);
    if (importer.needsCompiler()
        && FileTypes.needsCompiler(last.target())
        && !trace.settings().get(Setting.FURTHER_CONDITIONS).isEmpty()) {
      // The start command has a condition such as "source".
      return last;
    }
    ModuleNode required = nodes.get(last.target());
    return importer.format == ModuleNode.Format.COMPILED
            && load.isStatic()
            && last.isByName()
            && required != null
            && required.format == ModuleNode.Format.COMMON_JS
            && !PackagePaths.folderOf(candidates.get(0).target()).isEmpty()
        ? last
        : candidates.get(0);
  }

  /**
   * Compiled code becomes an ES module, which can import anything. It must be CommonJS if it sets
   * {@code module.exports}, or if something may require it.
   */
  private void findCompiledToCommonJs() {
    ArrayDeque<String> pending = new ArrayDeque<>();
    edges.forEach(
        (file, all) -> {
          ModuleNode node = nodes.get(file);
          for (Edge edge : node == null ? all : node.otherEdges) {
            if (edge.follow() && !entries.contains(edge.target())) {
              pending.add(edge.target());
            }
          }
        });
    for (ModuleNode node : nodes.values()) {
      if (node.scan != null && (node.scan.usesExports || !node.scan.hasModuleSyntax)) {
        pending.add(node.name);
      }
      node.targets.forEach(
          (load, edge) -> pending.addAll(load.isImport() ? List.of() : List.of(edge.target())));
    }
    while (!pending.isEmpty()) {
      ModuleNode node = nodes.get(pending.remove());
      if (node != null
          && node.format == ModuleNode.Format.COMPILED
          && compiledToCommonJs.add(node.name)) {
        node.targets.values().forEach(edge -> pending.add(edge.target()));
      }
    }
  }
}
