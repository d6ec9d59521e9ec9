package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.bounds.ProjectFiles.Listing;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.Edge.Naming;
import dev.nodetrace.internal.graph.FileFacts;
import dev.nodetrace.internal.guesses.BuildGuesses;
import dev.nodetrace.internal.guesses.LocalGuesses;
import dev.nodetrace.internal.guesses.NameGuesses;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.internal.link.FileLinker;
import dev.nodetrace.internal.project.Checkout;
import dev.nodetrace.internal.project.WorkingFolders;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The bound of an application: all its source and built files, less those that no run needs. For
 * any program, also the files that a blind spot in the project's own code could mean. An instance
 * serves one walk.
 */
final class ApplicationBounds {
  private final FileTree files;
  private final ProjectPaths paths;
  private final PackageJsonCache packages;
  private final WorkingFolders workingFolders;
  private final Checkout checkout;
  private final ProjectFiles projectFiles;
  private final FileLinker linker;
  private final Map<String, List<Bound.Part>> offered = new HashMap<>();

  @Inject
  ApplicationBounds(
      FileTree files,
      ProjectPaths paths,
      PackageJsonCache packages,
      WorkingFolders workingFolders,
      Checkout checkout,
      ProjectFiles projectFiles,
      FileLinker linker) {
    this.files = files;
    this.paths = paths;
    this.packages = packages;
    this.workingFolders = workingFolders;
    this.checkout = checkout;
    this.projectFiles = projectFiles;
    this.linker = linker;
  }

  /**
   * The bound of an application.
   *
   * @param mayLoad whether its scripts are followed
   */
  Bound of(
      Application application,
      Bound.Origin origin,
      WalkState walked,
      boolean mayLoad,
      boolean isListed)
      throws IOException {
    String root = application.root();
    Listing listing = projectFiles.of(root, walked.loadedOutputs());
    Predicate<String> isIdle = idleIn(root, walked);
    Set<String> strays = straysAmong(listing.files(), root, walked);
    List<String> taken = new ArrayList<>();
    for (String file : listing.files()) {
      String name = PosixPaths.relative(root, file);
      if (!strays.contains(file)
          && application.allows().test(name)
          && (application.mayUse().test(name) || !(isIdle.test(name) || isTest(file)))) {
        taken.add(file);
      }
    }
    Set<String> tools = ProjectFiles.toolsOf(packages, root);
    List<Bound.Part> parts =
        partsOf(
            root,
            taken,
            listing,
            file -> mayLoad && !isSettingsOfTool(PosixPaths.relative(root, file), tools),
            origin);
    List<Edge> ways = new ArrayList<>(listing.ways());
    ways.removeIf(
        edge -> {
          String name = PosixPaths.relative(root, edge.target());
          return !application.allows().test(name) || isIdle.test(name);
        });
    parts.add(new Bound.Part(root + "/", isListed ? ways : List.of()));
    return new Bound(origin, application.entry(), parts, isListed, listing.problems());
  }

  /**
   * The files that lie among built ones, but come from runs or from the developer: logs, what the
   * program writes, and documents. One with a source file of its name was copied by the build.
   */
  private Set<String> straysAmong(Collection<String> all, String root, WalkState walked)
      throws IOException {
    FileFacts written = FileFacts.writtenBy(walked.reached().values());
    Set<String> sourceNames = new HashSet<>();
    Set<String> strays = new HashSet<>();
    for (String file : all) {
      String name = PosixPaths.relative(root, file).toLowerCase(Locale.ROOT);
      if (!checkout.of(file, walked.loadedOutputs()).isIgnored()) {
        sourceNames.add(PosixPaths.basename(file));
      } else if (!FileTypes.isScript(file)
          && !BuildGuesses.isForBrowsers(file)
          && (LocalGuesses.isDocument(name) || written.writes(file))) {
        strays.add(file);
      }
    }
    strays.removeIf(file -> sourceNames.contains(PosixPaths.basename(file)));
    return strays;
  }

  /** All the source and built files of a project. Nothing is followed. */
  Bound whole(String root, Bound.Origin origin, Set<String> loadedOutputs) throws IOException {
    Listing listing = projectFiles.of(root, loadedOutputs);
    List<Bound.Part> parts = partsOf(root, listing.files(), listing, file -> false, origin);
    parts.add(new Bound.Part(root + "/", listing.ways()));
    return new Bound(origin, origin.file(), parts, true, listing.problems());
  }

  /**
   * What a blind spot in the project's own code could mean, for a warning to name. It is not
   * listed, since one repository often holds many functions, and since a local file is packed only
   * on request.
   */
  Bound offeredFor(String file, BlindSpot spot, boolean isOfApplication, WalkState walked)
      throws IOException {
    String root = packages.ownerOf(file);
    Bound.Origin origin = Bound.Origin.of(file, spot);
    // A script that a build has made loads others that it has made, and not their sources.
    String output = spot.action().isModule() ? outputOf(file, root, walked) : root;
    String key =
        root
            + '\0'
            + output
            + '\0'
            + spot.action()
            + FileTypes.isTypeScript(file)
            + Holes.show(spot.pattern());
    List<Bound.Part> parts = offered.get(key);
    if (parts == null) {
      List<String> patterns =
          workingFolders.all().stream()
              .map(cwd -> workingFolders.moved(spot.pattern(), cwd))
              // A folder above the project is only where some search ends.
              .filter(
                  pattern ->
                      !pattern.startsWith("/")
                          || PosixPaths.isWithin(Holes.folderOf(pattern), root))
              .toList();
      Listing listing = projectFiles.of(root, walked.loadedOutputs());
      Predicate<String> isIdle = idleIn(root, walked);
      Set<String> tools = ProjectFiles.toolsOf(packages, root);
      Predicate<String> fits =
          own ->
              patterns.stream().anyMatch(pattern -> OwnFiles.fits(spot, pattern, root, own))
                  && PosixPaths.isWithin(own, output)
                  && (!FileTypes.isTypeScript(own) || FileTypes.isTypeScript(file))
                  && !isIdle.test(PosixPaths.relative(root, own))
                  && isWorthOffering(PosixPaths.relative(root, own), tools);
      parts =
          partsOf(
              root,
              isOfApplication ? List.of() : listing.files().stream().filter(fits).toList(),
              listing,
              any -> false,
              origin);
      for (String local : spot.action().isModule() ? listing.local() : Set.<String>of()) {
        String script = checkout.ordinaryScriptAt(local);
        if (script != null && fits.test(script)) {
          parts.add(
              new Bound.Part(
                  script.equals(local) ? local : local + "/", List.of(Edge.passing(script, 0, 0))));
        }
      }
      offered.put(key, parts);
    }
    return new Bound(origin, file, parts, false, List.of());
  }

  private static boolean isWorthOffering(String name, Set<String> tools) {
    return !("/" + name).contains("/.")
        && !name.contains(".d.")
        && !PatternGuesses.hasNameOfTest(name)
        && !NameGuesses.isOfPackageManager(name)
        && !isSettingsOfTool(name, tools)
        && (name.contains("/") || !name.endsWith(".md"));
  }

  /** A test for the tests, the documents, and the sources whose compiled form is what runs. */
  private Predicate<String> idleIn(String root, WalkState walked) {
    Set<String> loadedFolders = new HashSet<>();
    boolean runsOutput = false;
    boolean runsSources = false;
    for (String file : walked.reached().keySet()) {
      if (PosixPaths.isWithin(file, root) && checkout.owns(file) && FileTypes.isScript(file)) {
        boolean isOutput = !outputOf(file, root, walked).equals(root);
        runsOutput |= isOutput;
        if (!walked.behindBounds().contains(file)) {
          loadedFolders.add(topOf(PosixPaths.relative(root, file)));
          runsSources |=
              !isOutput
                  && NameGuesses.needsCompiler(file)
                  && !PosixPaths.dirname(file).equals(root);
        }
      }
    }
    boolean isBuilt = runsOutput && !runsSources;
    return name ->
        NameGuesses.isAmongTests(name)
            || NameGuesses.isAboutProject(name)
            || (isBuilt
                && name.contains("/")
                && !loadedFolders.contains(topOf(name))
                && (NameGuesses.needsCompiler(name)
                    || (NameGuesses.isSourceFolder(topOf(name)) && isSource(name))));
  }

  /** A built program may still read the templates and the data that lie among its sources. */
  private static boolean isSource(String name) {
    return FileTypes.isScript(name) || name.endsWith(".css") || name.endsWith(".scss");
  }

  /**
   * The folder of build output at the top of a project in which a file lies, or else the project.
   */
  private static String outputOf(String file, String root, WalkState walked) {
    String top = PosixPaths.join(root, topOf(PosixPaths.relative(root, file)));
    return !top.equals(file)
            && (BuildGuesses.isOutputFolder(top) || walked.loadedOutputs().contains(top))
        ? top
        : root;
  }

  private static String topOf(String name) {
    int slash = name.indexOf('/');
    return slash < 0 ? name : name.substring(0, slash);
  }

  private boolean isTest(String file) throws IOException {
    return PatternGuesses.hasNameOfTest(file)
        && PatternGuesses.isTest(file, files.readFile(paths.path(file)).orElse(new byte[0]));
  }

  /** Such a file, as vite.config.js, imports its tool. It runs only if something names it. */
  private static boolean isSettingsOfTool(String name, Set<String> tools) {
    return !name.contains("/") && tools.contains(NameGuesses.toolOf(name));
  }

  /**
   * One part for each entry at the top of a project. A folder with something local in it is taken
   * apart, so that no advice covers that.
   */
  private List<Bound.Part> partsOf(
      String root,
      Collection<String> taken,
      Listing listing,
      Predicate<String> isFollowed,
      Bound.Origin origin)
      throws IOException {
    Map<String, DependencyCollector> byPart = new TreeMap<>();
    for (String file : taken) {
      int slash = file.indexOf('/', root.length() + 1);
      while (slash >= 0 && holdsLocal(file.substring(0, slash), listing)) {
        slash = file.indexOf('/', slash + 1);
      }
      DependencyCollector collector =
          byPart.computeIfAbsent(
              slash < 0 ? file : file.substring(0, slash + 1), unused -> origin.collector(paths));
      linker.addAll(Set.of(file), isFollowed.test(file), collector);
    }
    List<Bound.Part> parts = new ArrayList<>();
    byPart.forEach(
        (path, collector) -> {
          collector.mark(0, Naming.UNNAMED);
          parts.add(new Bound.Part(path, collector.edges));
        });
    return parts;
  }

  private static boolean holdsLocal(String folder, Listing listing) {
    return !listing.local().subSet(folder + "/", folder + "0").isEmpty();
  }
}
