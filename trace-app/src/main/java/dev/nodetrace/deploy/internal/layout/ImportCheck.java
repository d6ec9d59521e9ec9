package dev.nodetrace.deploy.internal.layout;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.result.DefaultTraceResult;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Resolves every traced import with the links and without, and refuses any that differs. */
final class ImportCheck {

  private final Layout output;
  private final boolean isCompiled;
  private final LayoutTree oldTree;
  private final LayoutTree newTree;
  private final Resolver before;
  private final Resolver after;

  ImportCheck(DefaultTraceResult trace, Layout listed, Layout output) {
    this.output = output;
    this.isCompiled = trace.settings().get(Setting.BUNDLE);
    List<String> conditions = new ArrayList<>(List.of("node-addons", "module-sync"));
    conditions.addAll(trace.settings().get(Setting.CONDITIONS));
    conditions.addAll(trace.settings().get(Setting.FURTHER_CONDITIONS));
    oldTree = new LayoutTree(trace, listed);
    newTree = new LayoutTree(trace, output);
    before = Resolver.builder(oldTree).conditions(conditions).build();
    after = Resolver.builder(newTree).conditions(conditions).build();
  }

  void run(PackageUses uses) throws IOException {
    for (Map.Entry<String, String> file : output.files.entrySet()) {
      for (Edge edge : uses.edgesOf(file.getValue())) {
        // MovedPaths sees to the absolute ones, which the program computes.
        if (edge.type() == Reason.Type.DEPENDENCY
            && (edge.isByName() || PosixPaths.isRelative(edge.specifier()))) {
          check(file.getValue(), file.getKey(), edge);
        }
      }
    }
  }

  private void check(String source, String place, Edge edge) throws IOException {
    Mode mode = edge.isImport() ? Mode.IMPORT : Mode.REQUIRE;
    String specifier = edge.specifier();
    Resolution expected = before.resolve(specifier, oldTree.pathOf(source), mode);
    if (!(expected instanceof Resolution.Found old)) {
      // Only a loader finds it, as with "./a.js" for a.ts. It will again if it lies the same way.
      String moved = MovedPaths.follow(new PackageCopier.Copy(source, place), edge.target());
      if (!edge.isByName() && (moved == null || !edge.target().equals(output.files.get(moved)))) {
        throw refusal(source, edge, "would not be found from " + place.substring(1));
      }
      return;
    }
    String meant = Objects.requireNonNull(oldTree.sourceOf(old.file()));
    if (!(after.resolve(specifier, newTree.pathOf(place), mode) instanceof Resolution.Found found)
        || !meant.equals(newTree.sourceOf(found.file()))) {
      throw refusal(
          source, edge, "would not lead to " + meant.substring(1) + " from " + place.substring(1));
    }
    if (!isCompiled
        && FileTypes.isTypeScript(meant)
        && !meant.contains(PackagePlace.MODULES)
        && newTree.nameOf(found.file()).contains(PackagePlace.MODULES)
        && FileTypes.TYPESCRIPT_LOADERS.stream()
            .noneMatch(name -> output.isFolder(PackagePlace.MODULES + name))) {
      throw refusal(source, edge, "would be TypeScript in node_modules, which Node does not run");
    }
    if (found.format() != old.format()) {
      throw refusal(
          source, edge, "would load " + meant.substring(1) + " as another kind of module");
    }
  }

  private static LayoutException refusal(String source, Edge edge, String cause) {
    return new LayoutException(
        source, "its import of \"" + edge.specifier() + "\" in line " + edge.line() + " " + cause);
  }
}
