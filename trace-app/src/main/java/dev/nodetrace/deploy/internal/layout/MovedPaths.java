package dev.nodetrace.deploy.internal.layout;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.deploy.internal.layout.PackageCopier.Copy;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.graph.Edge;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the paths of the project's files that have moved, such as {@code __dirname +
 * "/../../config.yml"} in a member of a workspace. What is only read gets a copy where the path now
 * leads. A second copy of a module would have a state of its own, so that is refused.
 */
final class MovedPaths {
  private final LinkedPackages packages;
  private final PackageUses uses;
  private final PackageCopier copier;

  MovedPaths(LinkedPackages packages, PackageUses uses, PackageCopier copier) {
    this.packages = packages;
    this.uses = uses;
    this.copier = copier;
  }

  /**
   * Where the way from a file to a target leads from the file's copy. Null if out of the output.
   */
  static @Nullable String follow(Copy file, String target) {
    String way = PosixPaths.relative(PosixPaths.dirname(file.source()), target);
    String end = PosixPaths.normalize("." + PosixPaths.dirname(file.place()) + "/" + way);
    return end.startsWith("../") ? null : "/" + end;
  }

  /** Whether an edge is a path that the program does take, and no guess. */
  static boolean isCertainPath(Edge edge) {
    return !edge.isByName()
        && edge.type() != Reason.Type.RESOLVE
        && (edge.certainty() != Certainty.POSSIBLE || edge.type() == Reason.Type.SHAREDLIB);
  }

  void mend() throws IOException {
    for (Map.Entry<String, String> each : new TreeMap<>(copier.output.files).entrySet()) {
      Copy file = new Copy(each.getValue(), each.getKey());
      if (!file.source().equals(file.place())
          && (!file.source().contains(PackagePlace.MODULES)
              || copier.behindLinks.contains(file.place()))) {
        for (Edge edge : uses.edgesOf(file.source())) {
          mend(file, edge);
        }
      }
    }
  }

  private void mend(Copy file, Edge edge) throws IOException {
    String target = edge.target();
    String place = follow(file, target);
    boolean isInstalled = target.contains(PackagePlace.MODULES);
    if (edge.isByName()
        || edge.type() == Reason.Type.RESOLVE
        || PosixPaths.isRelative(edge.specifier())
        || !packages.listed.files.containsKey(target)
        || (place != null && target.equals(copier.output.files.get(place)))
        || uses.passesLinkTo(file.source(), target)
        || (isInstalled && uses.looksUp(file.source(), target))) {
      return;
    }
    boolean isModule = edge.follow() && FileTypes.isScript(target);
    if (place != null && !isModule && !copier.output.isTaken(place)) {
      copier.output.addFile(place, target);
    } else if (!isInstalled || isCertainPath(edge)) {
      throw new LayoutException(
          file.source(),
          "from "
              + file.place().substring(1)
              + ", its path to "
              + target.substring(1)
              + " would lead elsewhere");
    }
  }
}
