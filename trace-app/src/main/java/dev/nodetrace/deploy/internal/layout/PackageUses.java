package dev.nodetrace.deploy.internal.layout;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.guesses.DataFileGuesses;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** How the traced files reach the linked packages: by name, or along a path. */
final class PackageUses {
  /** A package that must be found by its name. The importer is for messages. */
  record Lookup(String name, String folder, String importer) {}

  private final LinkedPackages packages;
  private final Map<String, List<Edge>> edges;
  private final Map<String, List<Lookup>> lookups = new HashMap<>();
  private final Set<String> linksOnPaths = new HashSet<>();

  /** The linked packages and the single files that some path needs at their old place. */
  private final Set<String> staying = new HashSet<>();

  PackageUses(LinkedPackages packages, Map<String, List<Edge>> edges) {
    this.packages = packages;
    this.edges = edges;
    edges.forEach(
        (file, own) -> {
          lookups.put(file, findLookups(file, own));
          // A script of pnpm that is taken for a link is written anew, with other paths.
          linksOnPaths.addAll(
              packages.listed.links.containsKey(file) ? List.of() : linksOnPathsOf(file));
          own.forEach(edge -> noteIfStaying(file, edge));
        });
  }

  List<Edge> edgesOf(String file) {
    return edges.getOrDefault(file, List.of());
  }

  List<Lookup> lookupsOf(String file) {
    return lookups.getOrDefault(file, List.of());
  }

  /** The links that a file passes along a path, as in {@code "../node_modules/a/b.css"}. */
  List<String> linksOnPathsOf(String file) {
    return edgesOf(file).stream()
        .filter(edge -> !edge.isByName() && packages.listed.links.containsKey(edge.target()))
        .map(Edge::target)
        .toList();
  }

  boolean isOnPath(String link) {
    return linksOnPaths.contains(link);
  }

  boolean stays(String name) {
    return staying.contains(name);
  }

  /** For each name, the package that deserves the place in the root's node_modules. */
  Map<String, String> favourites() {
    Map<String, Map<String, Set<String>>> users = new HashMap<>();
    lookups.forEach(
        (file, own) ->
            own.forEach(
                lookup ->
                    users
                        .computeIfAbsent(lookup.name(), unused -> new TreeMap<>())
                        .computeIfAbsent(lookup.folder(), unused -> new HashSet<>())
                        .add(packages.ownerOf(file))));
    Map<String, String> favourites = new HashMap<>();
    users.forEach(
        (name, byFolder) -> {
          String atRoot = packages.find(name, "/");
          favourites.put(
              name,
              atRoot != null
                  ? atRoot
                  : Collections.max(
                          byFolder.entrySet(),
                          Comparator.comparingInt(each -> each.getValue().size()))
                      .getKey());
        });
    return favourites;
  }

  /** The name may differ from the specifier, as it does behind {@code imports} in package.json. */
  private List<Lookup> findLookups(String file, List<Edge> own) {
    Set<Lookup> found = new LinkedHashSet<>();
    for (Edge edge : own) {
      PackagePlace link =
          packages.isPackageLink(edge.target()) ? PackagePlace.at(edge.target()) : null;
      String target = packages.listed.real(edge.target());
      for (String name :
          link != null
              ? List.of(link.name())
              : List.of(PackagePaths.nameIn(edge.specifier()), PackagePaths.nameOf(target))) {
        boolean isNamed = !name.isEmpty() && (link != null || edge.isByName());
        String folder = isNamed ? packages.find(name, PosixPaths.dirname(file)) : null;
        if (folder != null && PosixPaths.isWithin(target, folder)) {
          found.add(new Lookup(name, folder, file));
        }
      }
    }
    return List.copyOf(found);
  }

  private void noteIfStaying(String file, Edge edge) {
    String owner = packages.ownerOf(edge.target());
    if (edge.type() == Reason.Type.RESOLVE
        || owner.equals("/")
        || owner.equals(packages.ownerOf(file))
        || (edge.isByName() && looksUp(file, edge.target()))
        || passesLinkTo(file, edge.target())) {
      return;
    }
    if (!packages.isInStore(owner)) {
      staying.add(edge.follow() ? owner : edge.target());
    } else if (!packages.isInStore(file)
        && !looksUp(file, edge.target())
        && !DataFileGuesses.isManifest(file)) {
      // Packages have no way to know a path into the store, and a build's manifest only lists them.
      staying.add(owner);
    }
  }

  /** Whether a file looks up the package of a target by name. */
  boolean looksUp(String file, String target) {
    return lookupsOf(file).stream()
        .anyMatch(lookup -> PosixPaths.isWithin(target, lookup.folder()));
  }

  /** Whether a file has a path through a link that leads to a target. */
  boolean passesLinkTo(String file, String target) {
    return linksOnPathsOf(file).stream()
        .anyMatch(link -> PosixPaths.isWithin(target, packages.listed.real(link)));
  }
}
