package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.internal.graph.Edge;
import java.io.IOException;
import java.util.StringJoiner;

/**
 * Tells the plugin nodetrace/esbuild how to bundle. The user's own esbuild then makes the bundle,
 * and the output has only what is pinned. The plugin and this class are always of one version.
 */
final class PluginPlan {
  static final String NAME = "/nodetrace-plan.json";

  /** Stands for the way from a bundle to the output's root, which only the plugin knows. */
  private static final String ROOT = "nodetrace-root:";

  private final TracedModules modules;
  private final Pins pins;
  private final Places places;

  PluginPlan(TracedModules modules, Pins pins, Places places) {
    this.modules = modules;
    this.pins = pins;
    this.places = places;
  }

  /** The plugin starts the command with this property. */
  static boolean isWanted() {
    return Boolean.getBoolean("nodetrace.plugin");
  }

  String text() throws IOException {
    StringJoiner files = new StringJoiner(",\n", "{", "}");
    for (ModuleNode node : pins.live()) {
      files.add(JsText.quoted(modules.pathOf(node.name).toString()) + ":" + fieldsOf(node));
    }
    return ("{\"base\":" + JsText.quoted(modules.trace.base().toString()))
        + (",\"moduleHelpers\":" + JsText.quoted(JsText.helpers(true)))
        + (",\"commonHelpers\":" + JsText.quoted(JsText.helpers(false)))
        + (",\"files\":" + files + "}\n");
  }

  private String fieldsOf(ModuleNode node) throws IOException {
    if (pins.isPinned(node)) {
      return "{\"place\":"
          + JsText.quoted(places.outputOf(node))
          + ",\"isModule\":"
          + modules.runsAsModule(node)
          + "}";
    }
    StringJoiner loads = new StringJoiner(",", "[", "]");
    for (PlainLoad load : node.loads()) {
      Edge edge = node.targets.get(load);
      String target =
          edge == null ? "null" : JsText.quoted(modules.pathOf(edge.target()).toString());
      loads.add("[" + JsText.quoted(load.specifier()) + "," + load.isImport() + "," + target + "]");
    }
    ScriptScan scan = node.scan;
    return "{\"loads\":"
        + loads
        + (scan == null || scan.spots.isEmpty()
            ? ""
            : ",\"text\":" + JsText.quoted(edited(node, scan)))
        + "}";
  }

  /** The source, with each use of its own place replaced. */
  private String edited(ModuleNode node, ScriptScan scan) throws IOException {
    SourceEdits edits = new SourceEdits(scan.source);
    String place = JsText.quoted(ROOT + JsText.url("/bundle", places.outputOf(node)).substring(1));
    for (Spot spot : scan.spots) {
      String isMain =
          modules.entries.contains(node.name) ? "__nodetrace_isMain(\"\")" : "Boolean(0)";
      spot.replace(
          scan.source,
          edits,
          spot.meaning() == Spot.Meaning.IS_MAIN
              ? isMain
              : "__nodetrace_" + spot.meaning().helper + "(" + place + ")");
    }
    return new String(edits.apply(), UTF_8);
  }
}
