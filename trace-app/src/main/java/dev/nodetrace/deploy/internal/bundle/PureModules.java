package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.PackageJsonFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the ES modules that a bundle may leave out if it uses nothing of them. Their package must
 * say {@code "sideEffects": false}. Some say so wrongly, so each must also only declare things, and
 * import only modules of this kind.
 */
final class PureModules {
  private PureModules() {}

  static Set<ModuleNode> among(TracedModules modules, Pins pins) throws IOException {
    Map<String, Boolean> saysSo = new HashMap<>();
    Set<ModuleNode> pure = new HashSet<>();
    Map<ModuleNode, List<ModuleNode>> importers = new HashMap<>();
    for (ModuleNode node : pins.live()) {
      if (!onlyDeclares(node) || pins.isPinned(node)) {
        continue;
      }
      if (!saysSo.containsKey(node.packageFolder())) {
        Path manifest = modules.pathOf(node.packageFolder() + "/package.json");
        saysSo.put(
            node.packageFolder(),
            Boolean.FALSE.equals(
                PackageJsonFile.read(modules.trace.files(), manifest).fields().get("sideEffects")));
      }
      if (saysSo.getOrDefault(node.packageFolder(), false)) {
        pure.add(node);
        node.loadEdges()
            .forEach(
                edge ->
                    importers
                        .computeIfAbsent(modules.node(edge.target()), unused -> new ArrayList<>())
                        .add(node));
      }
    }
    ArrayDeque<ModuleNode> acting = new ArrayDeque<>(importers.keySet());
    acting.removeIf(pure::contains);
    while (!acting.isEmpty()) {
      importers.getOrDefault(acting.remove(), List.of()).stream()
          .filter(pure::remove)
          .forEach(acting::add);
    }
    return pure;
  }

  private static boolean onlyDeclares(ModuleNode node) {
    return !node.isOwn()
        && node.format == ModuleNode.Format.ES_MODULE
        && !node.needsCompiler()
        && node.scan != null
        && node.scan.hasModuleSyntax
        && !node.scan.actsWhenLoaded
        && node.loads().stream()
            .allMatch(
                load ->
                    load.form() != PlainLoad.Form.BARE
                        && (node.targets.containsKey(load)
                            || FileTypes.isBuiltin(load.specifier())));
  }
}
