package dev.nodetrace.deploy.internal.layout;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.deploy.internal.layout.PackageCopier.Copy;
import dev.nodetrace.deploy.internal.layout.PackageUses.Lookup;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.result.DefaultTraceResult;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Lays a project out without links. Each linked package goes to the highest node_modules from which
 * it hides no other version, and is copied again only for importers that cannot see it there.
 */
public final class Hoisting {
  /** A look-up that already has its answer, which no later package may hide. */
  private record Answer(String from, String holder) {}

  private final LinkedPackages packages;
  private final PackageUses uses;
  private final PackageCopier copier;
  private final Map<String, String> favourites;

  /** The real folder of the package at each place in the output. */
  private final Map<String, String> places = new HashMap<>();

  private final Map<String, Set<Answer>> answers = new HashMap<>();
  private final ArrayDeque<Map.Entry<Copy, List<Copy>>> pending = new ArrayDeque<>();

  private Hoisting(Layout listed, Map<String, List<Edge>> edges) {
    packages = new LinkedPackages(listed);
    uses = new PackageUses(packages, edges);
    copier = new PackageCopier(packages, uses);
    favourites = uses.favourites();
  }

  /**
   * The layout without links, checked with the resolver.
   *
   * @throws IOException naming an import or a path that it cannot keep as it is
   */
  public static Layout of(TraceResult result, Layout listed) throws IOException {
    if (listed.links.isEmpty()) {
      return listed;
    }
    DefaultTraceResult trace = TraceDetails.withImports(result);
    CommandScripts.takeForLinks(listed, trace);
    Hoisting hoisting = new Hoisting(listed, trace.edgesByFile());
    hoisting.placeAll();
    Layout output = hoisting.copier.output;
    new MovedPaths(hoisting.packages, hoisting.uses, hoisting.copier).mend();
    CommandScripts.addTo(output, hoisting.copier.commands, trace);
    output.emptyFolders.removeIf(
        folder -> !Layout.below(output.files.navigableKeySet(), folder).isEmpty());
    new ImportCheck(trace, listed, output).run(hoisting.uses);
    return output;
  }

  private void placeAll() throws IOException {
    put("/", "/");
    drain();
    for (String folder : packages.all()) {
      // Nothing that was traced is lost, even if no import leads to it.
      if (!uses.stays(folder) && !places.containsValue(folder)) {
        PackagePlace old = PackagePlace.at(folder);
        String atRoot = old == null ? folder : new PackagePlace("/", old.name()).path();
        put(folder, places.containsKey(atRoot) ? folder : atRoot);
        drain();
      }
    }
  }

  private void put(String folder, String place) {
    places.put(place, folder);
    List<Copy> copies = copier.copy(folder, place);
    copies.forEach(this::noteInstalledPackages);
    pending.add(Map.entry(new Copy(folder, place), copies));
  }

  /** Packages that are installed within a copied folder take their places along. */
  private void noteInstalledPackages(Copy file) {
    String source = PosixPaths.dirname(file.source());
    for (String place = PosixPaths.dirname(file.place());
        !place.equals("/");
        place = PosixPaths.dirname(place)) {
      if (PackagePlace.at(place) != null) {
        places.putIfAbsent(place, source);
      }
      source = PosixPaths.dirname(source);
    }
  }

  /** Packages go first to where paths need them, and then to where names do, from the top down. */
  private void drain() throws IOException {
    while (!pending.isEmpty()) {
      Copy folder = pending.element().getKey();
      List<Copy> copies = pending.remove().getValue();
      List<Map.Entry<String, Lookup>> lookups = new ArrayList<>();
      for (String link : packages.linksBeside(folder.source())) {
        Lookup beside = lookupOf(link, folder.source());
        // A package's own node_modules may hide what lies beside it.
        if (beside.folder().equals(packages.find(beside.name(), folder.source()))) {
          lookups.add(Map.entry(folder.place(), beside));
        }
      }
      for (Copy copy : copies) {
        PackagePlace place = PackagePlace.at(copy.place());
        if (place != null && packages.isPackageLink(copy.source())) {
          if (uses.isOnPath(copy.source())) {
            pin(packages.listed.real(copy.source()), place);
          }
          lookups.add(Map.entry(place.holder(), lookupOf(copy.source(), copy.source())));
        }
        pinAlongPaths(copy);
        uses.lookupsOf(copy.source())
            .forEach(lookup -> lookups.add(Map.entry(PosixPaths.dirname(copy.place()), lookup)));
      }
      lookups.sort(Comparator.comparingInt(lookup -> lookup.getKey().length()));
      for (Map.Entry<String, Lookup> lookup : lookups) {
        provide(lookup.getValue(), lookup.getKey());
      }
    }
  }

  private Lookup lookupOf(String link, String importer) {
    return new Lookup(
        Objects.requireNonNull(PackagePlace.at(link)).name(), packages.listed.real(link), importer);
  }

  /** An addon finds the libraries of a neighbour by a path such as "../../other/lib". */
  private void pinAlongPaths(Copy file) throws IOException {
    for (String link : uses.linksOnPathsOf(file.source())) {
      boolean isNear =
          packages.isInStore(link) == packages.isInStore(file.source())
              && !packages.isSharedInStore(link);
      String moved = isNear && packages.isPackageLink(link) ? MovedPaths.follow(file, link) : null;
      PackagePlace place = moved == null ? null : PackagePlace.at(moved);
      String folder = packages.listed.real(link);
      if (moved != null
          && (place == null || !pin(folder, place))
          && uses.edgesOf(file.source()).stream()
              .anyMatch(
                  edge ->
                      MovedPaths.isCertainPath(edge)
                          && PosixPaths.isWithin(edge.target(), folder))) {
        throw new LayoutException(
            file.source(), "its path through " + link.substring(1) + " would lead elsewhere");
      }
    }
  }

  /** Puts a package at exactly this place. False if another one needs it. */
  private boolean pin(String folder, PackagePlace place) {
    if (!places.containsKey(place.path()) && isFree(place, folder)) {
      put(folder, place.path());
    }
    return folder.equals(places.get(place.path()));
  }

  private void provide(Lookup lookup, String from) throws IOException {
    List<PackagePlace> free = new ArrayList<>();
    for (PackagePlace place : PackagePlace.seenFrom(from, lookup.name())) {
      String there = places.get(place.path());
      if (lookup.folder().equals(there)) {
        note(from, place);
        return;
      } else if (there != null) {
        break;
      }
      free.add(0, place);
    }
    PackagePlace best =
        free.stream()
            .filter(place -> isFree(place, lookup.folder()))
            .min(Comparator.comparingInt(place -> oddness(place, lookup)))
            .orElseThrow(
                () ->
                    new LayoutException(
                        lookup.importer(),
                        "the version of \""
                            + lookup.name()
                            + "\" that it imports has no place where it would be found"));
    put(lookup.folder(), best.path());
    note(from, best);
  }

  private void note(String from, PackagePlace place) {
    answers
        .computeIfAbsent(place.name(), unused -> new HashSet<>())
        .add(new Answer(from, place.holder()));
  }

  /** A node_modules belongs beside a package.json, and the root's is for the favourite version. */
  private int oddness(PackagePlace place, Lookup lookup) {
    if (place.holder().equals("/")) {
      return favourites.getOrDefault(lookup.name(), lookup.folder()).equals(lookup.folder())
          ? 0
          : 1;
    }
    return places.containsKey(place.holder())
            || copier.output.files.containsKey(place.holder() + "/package.json")
        ? 0
        : 2;
  }

  /**
   * Versions that need each other in a circle would nest for ever, so none lies thrice in itself.
   */
  private boolean isFree(PackagePlace place, String folder) {
    return !copier.output.isTaken(place.path())
        && PackagePlace.seenFrom(place.holder(), "").stream()
                .filter(above -> folder.equals(places.get(above.holder())))
                .count()
            < 2
        && answers.getOrDefault(place.name(), Set.of()).stream()
            .noneMatch(
                answer ->
                    PosixPaths.isWithin(answer.from(), place.holder())
                        && PosixPaths.isWithin(place.holder(), answer.holder())
                        && !folder.equals(
                            places.get(new PackagePlace(answer.holder(), place.name()).path())));
  }
}
