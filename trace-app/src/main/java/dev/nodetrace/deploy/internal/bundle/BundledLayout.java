package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.syntax.Position;
import dev.nodetrace.deploy.internal.BundledResult;
import dev.nodetrace.deploy.internal.layout.Layout;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.resolver.internal.Json;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the bundles of one output into its layout, and takes out the files that they replace. */
final class BundledLayout {
  private final TracedModules modules;
  private final Pins pins;
  private final Places places;
  private final Stage staged;
  private final Layout plain;

  BundledLayout(TracedModules modules, Pins pins, Places places, Stage staged, Layout plain) {
    this.modules = modules;
    this.pins = pins;
    this.places = places;
    this.staged = staged;
    this.plain = plain;
  }

  /** The bytes are what each staged file has given to a unit's bundle. */
  BundledResult finish(Path stage, Map<String, Map<String, Long>> bytesByUnit) throws IOException {
    Map<String, Long> bytes = new HashMap<>();
    staged.units.forEach(unit -> bytes.putAll(bytesByUnit.getOrDefault(unit.staged(), Map.of())));
    Set<String> kept = keptFiles();
    Set<String> exposed =
        pins.exposed().stream().map(node -> node.name).collect(Collectors.toSet());
    kept.addAll(exposed);
    Layout layout = plain.withOnly(kept);
    long generated = 0;
    for (Map.Entry<String, String> file : Map.copyOf(layout.files).entrySet()) {
      if (exposed.contains(file.getValue())) {
        String stub =
            modules.isForPlugin ? PluginPlan.STUB : stubOf(file.getValue(), file.getKey());
        layout.addGenerated(file.getKey(), stub);
        generated += stub.length();
      }
    }
    for (Unit unit : staged.units) {
      generated += add(unit, stage, layout);
    }
    Map<String, Long> sizes = new HashMap<>();
    for (Map.Entry<String, String> source : staged.sources.entrySet()) {
      sizes.put(source.getValue().substring(1), bytes.getOrDefault(source.getKey(), 0L));
    }
    for (ModuleNode node : pins.live()) {
      if (places.liesApart(node) && pins.isPinned(node)) {
        layout.addGenerated(places.of(node.name), forwarderTo(node));
      }
      if (node.usesLocation()) {
        layout.needFolder(PosixPaths.dirname(places.of(node.name)));
      }
    }
    for (String entry : modules.entries) {
      layout.bundles.put(entry, places.outputOf(modules.node(entry)));
      addStarter(modules.node(entry), layout);
    }
    if (modules.isForPlugin) {
      layout.addGenerated(PluginPlan.NAME, new PluginPlan(modules, pins, places).text());
    }
    Set<String> copied = new HashSet<>(layout.files.values());
    copied.addAll(layout.links.keySet());
    Map<String, String> reasons = new LinkedHashMap<>();
    pins.reasons().forEach((name, reason) -> reasons.put(name.substring(1), reason));
    return new Bundle(modules.trace, layout, copied, scaled(sizes, generated), reasons);
  }

  /** A package that lists the folder loads the file of the source's name, so that leads on. */
  private String forwarderTo(ModuleNode node) throws IOException {
    String place = places.of(node.name);
    return modules.runsAsModule(node)
        ? JsText.reexport(JsText.url(place, places.outputOf(node)), node)
        : "module.exports = require("
            + JsonText.quote(JsText.way(place, places.outputOf(node)))
            + ");\n";
  }

  private String stubOf(String module, String place) {
    String bundle = JsonText.quote(JsText.way(place, places.sharedBundle()));
    return JsText.stub("require(" + bundle + ")[" + JsonText.quote(module.substring(1)) + "]");
  }

  /** Shares out the size of the bundles, which also hold esbuild's helpers and ours. */
  private static Map<String, Long> scaled(Map<String, Long> sizes, long total) {
    double factor =
        (double) total / Math.max(1, sizes.values().stream().mapToLong(Long::longValue).sum());
    sizes.replaceAll((name, size) -> (long) (size * factor));
    return sizes;
  }

  private Set<String> keptFiles() {
    Set<String> kept = new HashSet<>(pins.kept());
    Set<ModuleNode> exposed = new HashSet<>(pins.exposed());
    for (ModuleNode node : pins.live()) {
      if (pins.isPinned(node) && node.needsCompiler()) {
        kept.remove(node.name);
      }
      boolean looksAround =
          modules.isBundledInPlace(node) || exposed.contains(node) || node.usesLocation();
      Set<Position> bundled = new HashSet<>();
      for (PlainLoad load : node.loads()) {
        Edge edge = node.targets.get(load);
        if (edge == null || pins.isPinned(modules.node(edge.target()))) {
          looksAround |= !FileTypes.isBuiltin(load.specifier());
        } else {
          bundled.add(load.position());
        }
      }
      for (Edge edge : node.otherEdges) {
        boolean isOnTheWay =
            edge.target().endsWith("/package.json") || plain.links.containsKey(edge.target());
        if (edge.type() == Reason.Type.RESOLVE
            && isNeeded(edge, isOnTheWay, looksAround, bundled)) {
          kept.add(edge.target());
        }
      }
    }
    kept.addAll(neededSources());
    return kept;
  }

  /** The TypeScript that code reads or hands over, with all that this needs in turn. */
  private Set<String> neededSources() {
    Set<String> found = new HashSet<>(places.handedOver);
    for (ArrayDeque<String> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
      ModuleNode node = modules.node(open.remove());
      Stream.concat(node.plainEdges.stream(), node.otherEdges.stream())
          .filter(edge -> found.add(edge.target()))
          .forEach(edge -> open.add(edge.target()));
    }
    places.listedAsSource.stream()
        .filter(name -> !pins.isPinned(modules.node(name)))
        .forEach(found::add);
    for (ModuleNode node : pins.live()) {
      for (Edge edge : node.otherEdges) {
        ModuleNode target = modules.node(edge.target());
        if (edge.type() == Reason.Type.ASSET
            && edge.naming().isByCode()
            && target.needsCompiler()) {
          // In a folder that is listed and loaded, the compiled file stands for its source.
          boolean isRead = !edge.follow() && (edge.naming().isExact() || !pins.isPinned(target));
          if (isRead) {
            found.add(edge.target());
          }
        }
      }
    }
    return found;
  }

  /**
   * Whether a file that a module only passes is still needed. The way to a bundled module is not,
   * nor is a tsconfig, but a licence is.
   */
  private static boolean isNeeded(
      Edge edge, boolean isOnTheWay, boolean looksAround, Set<Position> bundled) {
    if (edge.line() > 0) {
      return !bundled.contains(new Position(edge.line(), edge.column()));
    }
    return isOnTheWay ? looksAround : !edge.target().matches(".*/[^/]*config[^/]*\\.json");
  }

  /** Gives the size of what it adds. */
  private long add(Unit unit, Path stage, Layout layout) throws IOException {
    boolean hasMap = modules.trace.settings().get(Setting.SOURCE_MAPS);
    byte[] bundle = Files.readAllBytes(Esbuild.outputOf(unit, stage, ".js"));
    // With one character for each byte, Java searches the text several times faster.
    String code = new String(KeptNames.withoutNeedless(bundle, hasMap), ISO_8859_1);
    String shared =
        new String(
            JsonText.quote(PosixPaths.basename(places.sharedBundle())).getBytes(UTF_8), ISO_8859_1);
    code = JsText.replaceInStrings(code, JsText.EXTERNAL, "");
    code = JsText.replaceInStrings(code, staged.folder + "/", "");
    code =
        JsText.replaceInStrings(code, Stage.SHARED_NAME, shared.substring(1, shared.length() - 1));
    StringBuilder text = new StringBuilder(new String(code.getBytes(ISO_8859_1), UTF_8));
    text.append(JsText.helpersFor(code, unit.isModule()));
    long size = 0;
    if (hasMap) {
      String map = mapOf(unit, stage);
      text.append(
          "//# sourceMappingURL="
              + JsText.url(unit.place(), unit.place() + ".map").substring(2)
              + "\n");
      layout.addGenerated(unit.place() + ".map", map);
      size = map.length();
    }
    layout.addGenerated(unit.place(), text.toString());
    return size + text.length();
  }

  /** The map names each source by the way from the bundle to where that would lie. */
  private String mapOf(Unit unit, Path stage) throws IOException {
    Map<String, Object> map =
        PackageJsonFile.read(new DiskFileTree(), Esbuild.outputOf(unit, stage, ".js.map")).fields();
    List<String> sources = new ArrayList<>();
    for (String source : Json.strings(map.get("sources"))) {
      String copy = PosixPaths.percentDecode(source).replaceFirst("^\\.\\./", "");
      String name = staged.sources.get(copy);
      boolean isInProject = copy.startsWith(staged.folder + "/");
      sources.add(
          isInProject
              ? JsText.url(
                  unit.place(),
                  name == null ? copy.substring(staged.folder.length()) : places.of(name))
              : PosixPaths.basename("/" + source));
    }
    return ("{\"version\":3,\"sources\":" + JsonText.array(sources))
        + (",\"names\":" + JsonText.array(Json.strings(map.get("names"))))
        + (",\"mappings\":" + JsonText.quote(String.valueOf(map.get("mappings"))) + "}\n");
  }

  /**
   * A start command goes on naming the TypeScript, so a script that starts the bundle takes its
   * place.
   */
  private void addStarter(ModuleNode entry, Layout layout) throws IOException {
    String source = places.of(entry.name);
    String bundle = places.outputOf(entry);
    if (!source.equals(bundle) && modules.trace.isStarted(entry.name.substring(1))) {
      layout.addGenerated(
          source, JsText.starter(source, bundle, entry.format == ModuleNode.Format.ES_MODULE));
    }
  }
}
