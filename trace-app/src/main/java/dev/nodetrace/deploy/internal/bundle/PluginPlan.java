package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Tells the plugin nodetrace/esbuild how to bundle. The user's own esbuild then makes the bundle,
 * and the output has only what is pinned. The plugin and this class are always of one version.
 */
final class PluginPlan {
  static final String NAME = "/nodetrace-plan.json";

  /** Stands for the way from a bundle to the output's root, which only the plugin knows. */
  private static final String ROOT = "nodetrace-root:";

  /** Has a function for each bundled module that has a stub, under the path of that stub. */
  private static final String TABLE = "globalThis[Symbol.for(\"nodetrace.bundled\")]";

  static final String STUB = JsText.stub(TABLE + "[__filename]");

  private final TracedModules modules;
  private final Pins pins;
  private final PinnedLoads pinned;

  PluginPlan(TracedModules modules, Pins pins, Places places) {
    this.modules = modules;
    this.pins = pins;
    this.pinned = new PinnedLoads(modules, places, "/bundle", ROOT);
  }

  String text() throws IOException {
    StringJoiner files = new StringJoiner(",\n", "{", "}");
    for (ModuleNode node : pins.live()) {
      files.add(quotedPath(node.name) + ":" + fieldsOf(node));
    }
    String table = table();
    String code = files + table;
    return ("{\"base\":" + JsonText.quote(modules.trace.base().toString()))
        + (",\"moduleHelpers\":" + JsonText.quote(JsText.helpersFor(code, true)))
        + (",\"commonHelpers\":" + JsonText.quote(JsText.helpersFor(code, false)))
        + (",\"table\":" + JsonText.quote(table))
        + (",\"files\":" + files + "}\n");
  }

  /** The code that fills the table, which runs first of all. */
  private String table() throws IOException {
    StringBuilder code = new StringBuilder();
    for (ModuleNode node : pins.exposed()) {
      code.append("(" + TABLE + " ??= {})[" + JsText.call("path", pinned.urlOf(node)) + "]")
          .append(" = () => require(" + quotedPath(node.name) + ");\n");
    }
    return code.toString();
  }

  private String fieldsOf(ModuleNode node) throws IOException {
    if (pins.isPinned(node)) {
      return ("{\"url\":" + JsonText.quote(pinned.urlOf(node)))
          + (",\"isModule\":" + modules.runsAsModule(node))
          + (",\"required\":" + JsonText.quote(pinned.requiredItself(node)) + "}");
    }
    StringJoiner loads = new StringJoiner(",", "[", "]");
    for (PlainLoad load : node.loads()) {
      loads.add(
          ("{\"specifier\":" + JsonText.quote(load.specifier()))
              + (",\"isImport\":" + load.isImport())
              + (targetOf(node, node.targets.get(load)) + "}"));
    }
    ScriptScan scan = node.scan;
    return "{\"loads\":"
        + loads
        + (scan != null && !scan.spots.isEmpty()
            ? ",\"text\":" + JsonText.quote(edited(node, scan))
            : "")
        + "}";
  }

  private String targetOf(ModuleNode importer, @Nullable Edge edge) throws IOException {
    if (edge == null) {
      return "";
    }
    String target = ",\"target\":" + quotedPath(edge.target());
    return pins.isPinned(modules.node(edge.target()))
        ? target
            + (",\"imported\":" + JsonText.quote(pinned.imported(importer, edge)))
            + (",\"required\":" + JsonText.quote(pinned.required(importer, edge)))
        : target;
  }

  /** The source, with each use of its own place replaced. */
  private String edited(ModuleNode node, ScriptScan scan) throws IOException {
    SourceEdits edits = new SourceEdits(scan.source);
    for (Spot spot : scan.spots) {
      if (spot.meaning() == Spot.Meaning.IS_MAIN && modules.entries.contains(node.name)) {
        // The empty URL is that of the bundle, wherever esbuild writes it.
        spot.replace(JsText.call(spot.meaning().helper, ""), edits);
      } else {
        spot.edit(node, pinned.homeUrlOf(node), edits);
      }
    }
    return new String(edits.apply(), UTF_8);
  }

  private String quotedPath(String name) {
    return JsonText.quote(modules.pathOf(name).toString());
  }
}
