package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.resolver.internal.JsonText;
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

  /** Has a function for each bundled module that has a stub, under the path of that stub. */
  private static final String TABLE = "globalThis[Symbol.for(\"nodetrace.bundled\")]";

  /** The plugin gives a load's "required" code under this name. */
  private static final String REQUIRED = "nodetrace-required";

  static final String STUB = JsText.stub(TABLE + "[__filename]");

  private final TracedModules modules;
  private final Pins pins;
  private final PinnedLoads pinned;
  private final boolean makesModule;

  PluginPlan(TracedModules modules, Pins pins, Places places) {
    this.modules = modules;
    this.pins = pins;
    this.makesModule = modules.pluginFormat.equals("esm");
    this.pinned = new PinnedLoads(modules, places, "/bundle", ROOT);
  }

  String text() throws IOException {
    StringJoiner files = new StringJoiner(",\n", "{", "}");
    for (ModuleNode node : pins.live()) {
      files.add(quotedPath(node.name) + ":" + fieldsOf(node));
    }
    String table = table();
    return ("{\"base\":" + JsonText.quote(modules.trace.base().toString()))
        + (",\"helpers\":" + JsonText.quote(JsText.helpersFor(files + table, makesModule)))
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
      return modules.entries.contains(node.name)
          ? "{\"wrapper\":" + JsonText.quote(wrapperOf(node)) + "}"
          : "{}";
    }
    StringJoiner loads = new StringJoiner(",", "[", "]");
    for (PlainLoad load : node.loads()) {
      loads.add(
          ("{\"specifier\":" + JsonText.quote(load.specifier()))
              + (",\"isImport\":" + load.isImport())
              + (targetOf(load, node) + "}"));
    }
    ScriptScan scan = node.scan;
    return "{\"loads\":"
        + loads
        + (scan != null && !scan.spots.isEmpty()
            ? ",\"text\":" + JsonText.quote(edited(node, scan))
            : "")
        + "}";
  }

  /** What is bundled in the place of a pinned entry. */
  private String wrapperOf(ModuleNode entry) throws IOException {
    String url = pinned.urlOf(entry);
    if (!makesModule || !modules.runsAsModule(entry)) {
      return ("if ("
              + JsText.call("isMain", "")
              + ") "
              + JsText.call("require", "")
              + "(\"node:module\")")
          + (".runMain(process.argv[1] = " + JsText.call("path", url) + ");\n")
          + ("else module.exports = " + pinned.requiredItself(entry) + ";\n");
    }
    if (entry.scan != null && entry.scan.asksWhetherMain()) {
      throw new IOException(
          (entry.name.substring(1) + " " + pins.reasons().get(entry.name))
              + ", so it stays a file and is no longer the main module, which it tests; move that test into an entry of its own, or use nodetrace build --bundle");
    }
    return JsText.reexport(url, entry);
  }

  private String targetOf(PlainLoad load, ModuleNode importer) throws IOException {
    Edge edge = importer.targets.get(load);
    if (edge == null) {
      return "";
    }
    ModuleNode target = modules.node(edge.target());
    if (!pins.isPinned(target)) {
      return ",\"target\":" + quotedPath(target.name);
    }
    boolean importsModule = load.isStatic() && modules.runsAsModule(target);
    // An import runs before all of the bundle, so CommonJS is required in its turn.
    if (load.form() == PlainLoad.Form.DYNAMIC
        ? pinned.isImportedAsItIs(target)
        : importsModule && makesModule) {
      return ",\"external\":" + JsonText.quote(pinned.imported(importer, edge));
    }
    pinned.refuseToRequire(load, importer, "use format: 'esm'");
    String exports = pinned.required(importer, edge);
    if (!importsModule) {
      return ",\"required\":" + JsonText.quote("module.exports = " + exports + ";");
    }
    // Without a module between them, esbuild would take all the exports for the default one.
    return (",\"required\":"
            + JsonText.quote("module.exports = __nodetrace_asImported(" + exports + ");"))
        + (",\"reexport\":" + JsonText.quote(JsText.reexport(REQUIRED, target)));
  }

  /** The source, with each use of its own place replaced. */
  private String edited(ModuleNode node, ScriptScan scan) throws IOException {
    SourceEdits edits = new SourceEdits(scan.source);
    for (Spot spot : scan.spots) {
      if (spot.meaning() == Spot.Meaning.IS_MAIN && modules.entries.contains(node.name)) {
        // The empty URL is that of the bundle, wherever esbuild writes it.
        spot.replace(JsText.call(spot.meaning().helper, ""), edits);
      } else {
        spot.edit(node, pinned, edits);
      }
    }
    return new String(edits.apply(), UTF_8);
  }

  private String quotedPath(String name) {
    return JsonText.quote(modules.pathOf(name).toString());
  }
}
