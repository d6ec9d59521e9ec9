package dev.nodetrace.internal.review;

import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.resolve.ModuleLocator;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the aliases of a tsconfig in JavaScript. tsc leaves them in what it writes, and Node knows
 * none.
 */
final class LeftAliases {
  private static final Set<String> LOADERS =
      Set.of("tsconfig-paths", "module-alias", "esm-module-alias", "better-module-alias");

  private final FileTree files;
  private final ProjectPaths paths;
  private final ModuleLocator locator;

  @Inject
  LeftAliases(FileTree files, ProjectPaths paths, ModuleLocator locator) {
    this.files = files;
    this.paths = paths;
    this.locator = locator;
  }

  /**
   * Adds a warning to each file that has one.
   *
   * @param imported the files that Node itself loads
   * @param used the packages that the program loads, and the words of its start command
   */
  void addTo(
      Map<String, FileDependencies> reached,
      Set<String> imported,
      Set<String> used,
      TraceSettings settings)
      throws IOException {
    boolean hasLoader =
        used.stream()
            .anyMatch(
                name -> LOADERS.contains(name) || FileTypes.TYPESCRIPT_LOADERS.contains(name));
    boolean isBundled = settings.get(Setting.BUNDLE);
    if (!isBundled && (!settings.get(Setting.PATHS).isEmpty() || hasLoader)) {
      return;
    }
    for (String file : imported) {
      FileDependencies needs = reached.getOrDefault(file, FileDependencies.NONE);
      boolean isOwnScript =
          FileTypes.isJavaScript(file) && !PackagePaths.isInstalled(file, paths.base());
      for (Edge edge : isOwnScript ? needs.edges() : List.<Edge>of()) {
        if (NodeRefusals.isNeededModule(edge)
            && edge.isByName()
            && locator.isAliasOfTsconfig(edge.specifier(), file, edge.isImport())
            && (!isBundled || hasCompiledTwin(edge.target(), file))) {
          reached.put(
              file,
              needs.with(
                  NodeRefusals.refusal(
                      messageFor(edge.specifier(), isBundled), edge.line(), edge.column())));
          break;
        }
      }
    }
  }

  private static String messageFor(String alias, boolean isBundled) {
    return ("\"" + alias + "\" is an alias of the tsconfig, which ")
        + (isBundled
            ? "leads from compiled code back to TypeScript, so a module could exist twice"
            : "tsc leaves in place and Node does not know")
        + ("; pack the TypeScript with "
            + Advice.option("bundle")
            + ", or rewrite the aliases, as tsc-alias does");
  }

  /** Whether {@code src/db.ts} also lies as {@code db.js} in one of the importer's folders. */
  private boolean hasCompiledTwin(String source, String importer) throws IOException {
    String folder = PosixPaths.dirname(importer);
    while (FileTypes.isTypeScript(source) && !PosixPaths.isWithin(source, folder)) {
      String way =
          PosixPaths.relative(PosixPaths.dirname(folder), PosixPaths.withoutExtension(source));
      if (files
          .stat(paths.path(PosixPaths.join(folder, way.substring(way.indexOf('/') + 1) + ".js")))
          .isFile()) {
        return true;
      }
      folder = PosixPaths.dirname(folder);
    }
    return false;
  }
}
