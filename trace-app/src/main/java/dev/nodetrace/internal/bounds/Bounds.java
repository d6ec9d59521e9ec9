package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.project.Checkout;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the bounds of one walk, as that reaches more files. It gives each bound once, and there are
 * only so many, so the searches come to an end.
 */
public final class Bounds {
  private final AnalysisOptions options;
  private final PackageJsonCache packages;
  private final Checkout checkout;
  private final EntryKinds entryKinds;
  private final FileBounds fileBounds;
  private final NamedBounds namedBounds;
  private final ApplicationBounds applicationBounds;
  private final DependencyBounds dependencyBounds;
  private final ProductionBounds productionBounds;
  private final TypeScriptBounds typeScriptBounds;

  private BoundPolicy policy = new BoundPolicy(false, false, false, false, false);
  private List<String> entries = List.of();

  /** The entries that are commands, by the roots of their packages. */
  private final Map<String, Bound.Origin> commands = new LinkedHashMap<>();

  private final List<Application> applications = new ArrayList<>();

  /** The files that the bound of an application holds. */
  private final Set<String> ofApplications = new HashSet<>();

  private final Set<Object> done = new HashSet<>();

  @Inject
  Bounds(
      AnalysisOptions options,
      PackageJsonCache packages,
      Checkout checkout,
      EntryKinds entryKinds,
      FileBounds fileBounds,
      NamedBounds namedBounds,
      ApplicationBounds applicationBounds,
      DependencyBounds dependencyBounds,
      ProductionBounds productionBounds,
      TypeScriptBounds typeScriptBounds) {
    this.options = options;
    this.packages = packages;
    this.checkout = checkout;
    this.entryKinds = entryKinds;
    this.fileBounds = fileBounds;
    this.namedBounds = namedBounds;
    this.applicationBounds = applicationBounds;
    this.dependencyBounds = dependencyBounds;
    this.productionBounds = productionBounds;
    this.typeScriptBounds = typeScriptBounds;
  }

  /** Starts a walk, and gives the bounds that its entries have by themselves. */
  public List<Bound> start(List<String> entries, TraceSettings settings) throws IOException {
    this.policy = BoundPolicy.of(settings);
    this.entries = entries;
    List<Bound> bounds = new ArrayList<>();
    for (String entry : policy.hasBounds() ? entries : List.<String>of()) {
      Bound.Origin command =
          policy.knowsApplications() || options.isInstalled(entry)
              ? entryKinds.originOf(entry)
              : null;
      if (command != null
          && commands.putIfAbsent(packages.ownerOf(entry), command) == null
          && options.isInstalled(entry)) {
        bounds.add(entryKinds.ofPackage(command, policy.listsBounds()));
      }
      Application application =
          policy.knowsApplications()
              ? entryKinds.applicationOf(entry, settings.get(Setting.STARTED).contains(entry))
              : null;
      applications.addAll(application == null ? List.of() : List.of(application));
    }
    return bounds;
  }

  /**
   * The searches to try in turn whenever the walk has come to rest, after {@link #inPackages}. A
   * dependency is unexplained only if nothing else leads to it, so that search comes last.
   */
  public List<Search> searches() {
    return policy.hasBounds()
        ? List.of(
            this::ofProductionInstall,
            this::namedByStrings,
            this::ofApplications,
            this::ofTypeScript,
            this::inDependencies)
        : List.of();
  }

  /** Whether the listed bounds have each file that a change to an object could make a path mean. */
  public boolean coversChanges() {
    return policy.listsBounds() && applications.size() == entries.size();
  }

  /** Gives the bounds of one kind that are new. */
  public interface Search {
    List<Bound> run(WalkState walked) throws IOException;
  }

  /** The new bounds of blind spots in packages, each among the files of its own package. */
  public List<Bound> inPackages(WalkState walked) throws IOException {
    Map<String, List<Map.Entry<String, BlindSpot>>> byPackage = new LinkedHashMap<>();
    for (Map.Entry<String, FileDependencies> entry : walked.reached().entrySet()) {
      String file = entry.getKey();
      List<BlindSpot> spots = entry.getValue().facts().blindSpots();
      String root =
          spots.isEmpty() || !options.isInstalled(file) || !policy.hasBounds()
              ? ""
              : PackagePaths.folderOf(file);
      for (BlindSpot spot :
          root.isEmpty() || commands.containsKey(root) ? List.<BlindSpot>of() : spots) {
        if (done.add(file + '\0' + spot.action() + Holes.show(spot.pattern()))) {
          byPackage.computeIfAbsent(root, unused -> new ArrayList<>()).add(Map.entry(file, spot));
        }
      }
    }
    List<Bound> bounds = new ArrayList<>();
    walked
        .threads()
        .map(List.copyOf(byPackage.values()), this::inOnePackage)
        .forEach(bounds::addAll);
    return bounds;
  }

  private List<Bound> inOnePackage(List<Map.Entry<String, BlindSpot>> spots) throws IOException {
    List<Bound> bounds = new ArrayList<>();
    for (Map.Entry<String, BlindSpot> spot : spots) {
      Bound bound = fileBounds.inPackage(spot.getKey(), spot.getValue(), policy.listsBounds());
      bounds.addAll(bound == null ? List.of() : List.of(bound));
    }
    return bounds;
  }

  private List<Bound> ofProductionInstall(WalkState walked) throws IOException {
    List<Bound> bounds = new ArrayList<>();
    for (String entry : policy.listsProductionInstall() ? entries : List.<String>of()) {
      String project = projectOf(entry);
      Bound.Origin origin =
          new Bound.Origin(
              entry, 0, 0, WarningCode.BLIND_SPOT, "all that production installs is kept");
      if (done.add(List.of(project, walked.loadedOutputs().size()))) {
        bounds.add(applicationBounds.whole(project, origin, walked.loadedOutputs()));
      }
      if (done.add(List.of(project))) {
        bounds.addAll(productionBounds.ofPackages(origin, project, true));
      }
    }
    return bounds;
  }

  private List<Bound> namedByStrings(WalkState walked) throws IOException {
    return policy.listsNamedFiles()
        ? namedBounds.of(
            walked.reached(),
            entries,
            new Unknowns(checkout, walked.reached(), commands.values()),
            file -> ofApplications.contains(file) && walked.behindBounds().contains(file))
        : List.of();
  }

  private List<Bound> ofApplications(WalkState walked) throws IOException {
    if (applications.isEmpty() || policy.listsProductionInstall()) {
      return List.of();
    }
    Unknowns unknowns = new Unknowns(checkout, walked.reached(), commands.values());
    // Input alone is worth its files, but no warning.
    Bound.Origin origin =
        policy.listsBounds() ? unknowns.firstOfApplication() : unknowns.firstBlindSpot();
    List<Bound> bounds = new ArrayList<>();
    for (Application application : origin == null ? List.<Application>of() : applications) {
      if (origin != null
          && done.add(
              List.of(
                  application.entry(),
                  unknowns.mayLoadInApplication(),
                  walked.loadedOutputs().size()))) {
        Bound bound =
            applicationBounds.of(
                application, origin, walked, unknowns.mayLoadInApplication(), policy.listsBounds());
        bound.edges().forEach(edge -> ofApplications.add(edge.target()));
        bounds.add(bound);
      }
    }
    return bounds;
  }

  private List<Bound> ofTypeScript(WalkState walked) throws IOException {
    return typeScriptBounds.of(walked.reached());
  }

  /**
   * The new bounds among the dependencies, if the program may load a package by an unknown name.
   */
  private List<Bound> inDependencies(WalkState walked) throws IOException {
    Map<String, FileDependencies> reached = walked.reached();
    Bound.Origin certain =
        commands.isEmpty()
            ? firstUnknownLoad(
                reached, spot -> !spot.isExpected() && !Holes.areFromCallers(spot.pattern()))
            : commands.values().iterator().next();
    Bound.Origin origin = certain != null ? certain : firstUnknownLoad(reached, spot -> true);
    if (origin == null) {
      return List.of();
    }
    TracedPackages traced = tracedIn(walked);
    List<Bound> bounds =
        new ArrayList<>(
            dependencyBounds.of(
                origin, certain != null, traced, policy.listsBounds(), walked.threads()));
    for (Map.Entry<String, Bound.Origin> command : commands.entrySet()) {
      if (traced.roots().stream().anyMatch(this::isBundler) && done.add(command.getKey())) {
        String entry = command.getValue().file();
        Bound.Origin bundling =
            new Bound.Origin(
                entry,
                0,
                0,
                WarningCode.BLIND_SPOT,
                "this command runs a bundler, which may read any file of any package");
        bounds.addAll(
            productionBounds.ofPackages(bundling, projectOf(entry), policy.listsBounds()));
      }
    }
    return bounds;
  }

  private TracedPackages tracedIn(WalkState walked) throws IOException {
    Map<String, FileDependencies> reached = walked.reached();
    TracedPackages traced = new TracedPackages(new TypeScriptUse(reached, options));
    for (Bound.Origin command : commands.values()) {
      traced.addRoot(projectOf(command.file()));
      traced.withSettings.add(projectOf(command.file()));
    }
    for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
      String root = packages.ownerOf(file.getKey());
      Set<String> declared = packages.productionNames(root);
      boolean isOwn = checkout.owns(file.getKey());
      traced.add(
          root,
          file.getKey(),
          file.getValue(),
          word -> isOwn || word.indexOf('/') > 0 || declared.contains(word));
      if (isOwn
          && !walked.behindBounds().contains(file.getKey())
          && file.getValue().facts().blindSpots().stream().anyMatch(Bounds::loadsAnyName)) {
        traced.loadingAnyName.add(root);
      }
    }
    return traced;
  }

  /** As in {@code require(process.env.PLUGIN)}, which may mean {@code lodash/fp}. */
  private static boolean loadsAnyName(BlindSpot spot) {
    return spot.action() == BlindSpot.Action.LOAD
        && !spot.isExpected()
        && spot.pattern().equals(String.valueOf(Holes.UNKNOWN));
  }

  private String projectOf(String entry) throws IOException {
    return options.isInstalled(entry) ? entryKinds.project() : packages.ownerOf(entry);
  }

  private boolean isBundler(String root) {
    return options.rules().any(PackagePaths.nameOf(root), Rule::bundles);
  }

  /** What the blind spots in the project's own code could mean, once the walk has ended. */
  public List<Bound> offered(WalkState walked) throws IOException {
    List<Bound> bounds = new ArrayList<>();
    for (Map.Entry<String, FileDependencies> entry : walked.reached().entrySet()) {
      String file = entry.getKey();
      for (BlindSpot spot : entry.getValue().facts().blindSpots()) {
        if (policy.hasBounds()
            && checkout.owns(file)
            && !spot.isExpected()
            && !walked.behindBounds().contains(file)) {
          bounds.add(applicationBounds.offeredFor(file, spot, isOfApplication(file), walked));
        }
      }
    }
    return bounds;
  }

  private boolean isOfApplication(String file) throws IOException {
    String root = packages.ownerOf(file);
    return applications.stream().anyMatch(application -> application.root().equals(root));
  }

  /**
   * Whether a blind spot may mean a package, and not only data or a file of its own package. So may
   * a read of {@code "node_modules/" + name + "/theme.css"}.
   */
  private static boolean mayLoadPackage(String file, BlindSpot spot) {
    String pattern = spot.pattern();
    String own = PackagePaths.folderOf(file);
    boolean isOwn =
        !own.isEmpty()
            && PosixPaths.isWithin(Holes.folderOf(pattern), own)
            && !pattern.startsWith("/node_modules", own.length());
    boolean isData = pattern.endsWith(".json") && !pattern.endsWith("/package.json");
    boolean readsPackage =
        Holes.prefix(pattern).endsWith("/node_modules/")
            && Holes.suffix(pattern).startsWith("/")
            && !pattern.endsWith("/package.json");
    return readsPackage || (spot.action() == BlindSpot.Action.LOAD && !isOwn && !isData);
  }

  private static Bound.@Nullable Origin firstUnknownLoad(
      Map<String, FileDependencies> reached, Predicate<BlindSpot> counts) {
    for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
      for (BlindSpot spot : file.getValue().facts().blindSpots()) {
        if (mayLoadPackage(file.getKey(), spot) && counts.test(spot)) {
          return Bound.Origin.of(file.getKey(), spot);
        }
      }
    }
    return null;
  }
}
