package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.link.ModuleLinker;
import dev.nodetrace.internal.link.PrebuiltPackages;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives the loaders such as ts-node that packages load on demand, once the program has a file that
 * needs one. An instance serves one walk, and gives nothing twice.
 */
final class TypeScriptBounds {
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final ModuleLinker modules;
  private final Set<Reference> done = new HashSet<>();

  @Inject
  TypeScriptBounds(ProjectPaths paths, AnalysisOptions options, ModuleLinker modules) {
    this.paths = paths;
    this.options = options;
    this.modules = modules;
  }

  List<Bound> of(Map<String, FileDependencies> reached) throws IOException {
    TypeScriptUse typeScript = new TypeScriptUse(reached, options);
    List<Bound> bounds = new ArrayList<>();
    for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
      for (Reference load : file.getValue().facts().effects()) {
        if ((load.use() == Use.REQUIRE || load.use() == Use.IMPORT)
            && typeScript.isHandedOver()
            && done.add(load)) {
          DependencyCollector collector = new DependencyCollector(file.getKey(), paths);
          collector.moveTo(load);
          modules.link(load, collector, new PrebuiltPackages());
          Bound.Origin origin =
              new Bound.Origin(
                  file.getKey(),
                  load.line(),
                  load.column(),
                  WarningCode.BLIND_SPOT,
                  "this may load the project's TypeScript");
          bounds.add(Bound.listed(origin, file.getKey(), collector.edges));
        }
      }
    }
    return bounds;
  }
}
