package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.project.ProductionInstall;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;

/** The widest bound: every production dependency whole. */
final class ProductionBounds {
  private final PackageJsonCache packages;
  private final ProductionInstall production;
  private final PackageLinker packageLinker;

  @Inject
  ProductionBounds(
      PackageJsonCache packages, ProductionInstall production, PackageLinker packageLinker) {
    this.packages = packages;
    this.production = production;
    this.packageLinker = packageLinker;
  }

  /** Nothing here is followed, since a package's declared dependencies are all that it can load. */
  List<Bound> ofPackages(Bound.Origin origin, String project, boolean isListed) throws IOException {
    List<Bound> bounds = new ArrayList<>();
    Set<String> seen = new HashSet<>(Set.of(project));
    for (ArrayDeque<String> pending = new ArrayDeque<>(seen); !pending.isEmpty(); ) {
      String root = pending.remove();
      SortedSet<String> names = packageLinker.dependenciesOf(root);
      names.addAll(packages.productionNames(root));
      List<Bound.Part> parts = new ArrayList<>();
      for (String name : names) {
        String folder = packageLinker.usableFolder(name, root);
        if (folder != null && !production.isForDevelopment(PosixPaths.anyFileIn(folder))) {
          boolean isNew = seen.add(folder);
          parts.add(
              new Bound.Part(
                  folder + "/",
                  isNew
                      ? packageLinker.whole(name, root, false)
                      : packageLinker.wayTo(name, PosixPaths.anyFileIn(root)).edges));
          pending.addAll(isNew ? List.of(folder) : List.of());
        }
      }
      bounds.add(
          new Bound(
              origin,
              packages.in(root).isEmpty() ? origin.file() : PosixPaths.join(root, "package.json"),
              parts,
              isListed,
              List.of()));
    }
    return bounds;
  }
}
