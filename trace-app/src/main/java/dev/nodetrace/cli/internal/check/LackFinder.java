package dev.nodetrace.cli.internal.check;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.cli.internal.check.Lack.Evidence;
import dev.nodetrace.cli.internal.check.Lack.Form;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.Locations;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.internal.files.OwnOutput;
import dev.nodetrace.internal.guesses.LocalGuesses;
import dev.nodetrace.internal.guesses.NameGuesses;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.project.ProjectView;
import dev.nodetrace.internal.resolve.ModuleLocator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds out what the checkout has of all that a run of the output has missed. */
final class LackFinder {
  private final TraceResult trace;
  private final ProjectView project;
  private final TrialFolder folder;
  private final Locations locations;
  private final NavigableMap<String, Lack> found = new TreeMap<>();
  private final SortedSet<String> outside = new TreeSet<>();

  LackFinder(TraceResult trace, ProjectView project, TrialFolder folder) {
    this.trace = trace;
    this.project = project;
    this.folder = folder;
    this.locations = new Locations(trace);
  }

  /** In order of name. A folder is left out if something below it is lacking too. */
  List<Lack> lacks() {
    return found.values().stream()
        .filter(
            lack ->
                found.subMap(lack.name() + "/", lack.name() + "0").values().stream()
                    .noneMatch(inner -> inner.evidence().compareTo(lack.evidence()) <= 0))
        .toList();
  }

  /** The absolute paths outside the output at which the run found its own files or packages. */
  SortedSet<String> outside() {
    return outside;
  }

  void addAll(RunLog log) throws IOException {
    for (Miss miss : log.misses()) {
      try {
        if (isOfProgram(miss.by())) {
          add(miss);
        }
      } catch (InvalidPathException | IOException noFile) {
        // A program may try any text as a path. What cannot be read in the checkout is not there.
      }
    }
    for (Load load : log.loads()) {
      if (load.isModule() && isOfProgram(load.by())) {
        addModule(load);
      }
    }
  }

  /** The shell, Node itself and native code miss files where the preload cannot see it. */
  void addUnseen() throws IOException {
    for (String path : TraceDetails.withImports(trace).settings().get(Setting.START_PATHS)) {
      addPath(project.paths().path(path), Form.FILE, Evidence.ONLY_TRIED);
    }
  }

  /** A tool from outside, such as npm, looks for files for its own sake. */
  private boolean isOfProgram(@Nullable Path by) {
    return by == null || by.startsWith(folder.output());
  }

  private void add(Miss miss) throws IOException {
    Path by = miss.by() == null ? null : folder.inCheckout(miss.by());
    switch (miss.kind()) {
      case REQUIRE, IMPORT -> addUnresolved(miss, by == null ? trace.base() : by);
      case CHECKOUT -> {
        if (Files.exists(folder.inOutput(Path.of(miss.subject())))) {
          outside.add(miss.subject());
        }
      }
      case LISTED -> {
        Path listed = Path.of(miss.subject());
        addEntriesOf(
            listed, Files.exists(listed) ? Evidence.IN_LISTED_FOLDER : Evidence.IN_LACKING_FOLDER);
      }
      case ABSENT, SOUGHT, PARENT -> {
        Path missed = Path.of(miss.subject());
        // What is there now, the program has made for itself.
        if (!Files.exists(missed)) {
          Path path = folder.inCheckout(missed);
          boolean isTried = miss.kind() != Miss.Kind.PARENT && isOnlyTried(path, by, miss.kind());
          addPath(path, Form.FILE, isTried ? Evidence.ONLY_TRIED : Evidence.ASKED_FOR);
        }
      }
    }
  }

  /** Packages look around for .git, lockfiles and source maps, and need none of them. */
  private boolean isOnlyTried(Path path, @Nullable Path by, Miss.Kind kind) throws IOException {
    String name = ListedNames.of(trace, path);
    if (project.install().isForDevelopment(project.paths().name(path) + "/")
        || (PackagePaths.folderOf(name).isEmpty() && LocalGuesses.isScratch(name))
        || name.startsWith("node_modules/.cache")) {
      return true;
    }
    if (by != null && project.checkout().owns(project.paths().name(by))) {
      return false;
    }
    boolean isHidden = name.startsWith(".") && !name.contains("/");
    return PatternGuesses.isSourceMap(name)
        || (kind == Miss.Kind.SOUGHT
            && !isIgnored(name)
            && (isHidden
                || Files.isDirectory(path)
                || PosixPaths.basename(name).equals(".npmrc")
                || NameGuesses.isOfPackageManager(name)));
  }

  private boolean isIgnored(String name) {
    Reason reason = trace.reasons().get(name);
    return reason != null && reason.ignored();
  }

  private void addUnresolved(Miss miss, Path by) throws IOException {
    String specifier = miss.subject();
    String importer = project.paths().name(by);
    if (specifier.startsWith(folder.output().toString())) {
      specifier = project.paths().name(folder.inCheckout(Path.of(specifier)));
    }
    ModuleLocator.Answer answer =
        project.locator().locate(specifier, importer, miss.kind() == Miss.Kind.IMPORT);
    if (answer.files().isEmpty()) {
      return;
    }
    ModuleLocator.Candidate module = answer.files().get(0);
    boolean isTried =
        project.install().isForDevelopment(module.file())
            || project.install().whyLeftOut(specifier, module.file(), Certainty.GUARDED, importer)
                != null;
    Path file = project.paths().path(module.file());
    List<Path> needed = new ArrayList<>(List.of(throughLink(file, module.trail().links())));
    needed.addAll(module.trail().packageFiles());
    for (Path path : needed) {
      if (addPath(path, Form.MODULE, isTried ? Evidence.ONLY_TRIED : Evidence.ASKED_FOR)) {
        return;
      }
    }
  }

  /** Under pnpm a package is found by a link, which an include must pass to add it. */
  private Path throughLink(Path file, List<Path> links) throws IOException {
    for (Path link : links) {
      Path target = locations.real(link).orElse(null);
      if (target != null && file.startsWith(target) && !isListed(link)) {
        return link.resolve(target.relativize(file));
      }
    }
    return file;
  }

  /** The project's root is listed to find one file in it, and always has more than the output. */
  private void addEntriesOf(Path listed, Evidence evidence) throws IOException {
    Path source = folder.inCheckout(listed);
    if (!Files.isDirectory(source)) {
      return;
    }
    boolean isRoot = Files.exists(source.resolve("package.json")) || source.equals(trace.base());
    boolean isOwn = project.checkout().owns(project.paths().name(source) + "/");
    for (String entry : trace.files().readDir(source)) {
      Path path = source.resolve(entry);
      String name = ListedNames.of(trace, path);
      boolean mayMatter =
          isOwn
              && !entry.equals("node_modules")
              && !isRoot
              && !entry.startsWith(".")
              && !NameGuesses.isAboutProject(entry)
              && !PatternGuesses.isTestPath("/" + name)
              && !PatternGuesses.isLeftByCompiler(name)
              && !LocalGuesses.isScratch(name)
              && !OwnOutput.isAt(trace.files(), path, trace.files().stat(path));
      if ((mayMatter || isIgnored(name)) && !Files.exists(listed.resolve(entry))) {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
          addEntriesOf(listed.resolve(entry), evidence);
        } else {
          addPath(path, Form.FILE, evidence);
        }
      }
    }
  }

  /** A module that was found may have come from outside the output, or lack its package.json. */
  private void addModule(Load load) throws IOException {
    Path path = load.path();
    if (path.startsWith(folder.output())) {
      Path scope = folder.inCheckout(path);
      while (scope.startsWith(trace.base())
          && !scope.equals(trace.base())
          && !Files.isRegularFile(scope.resolve("package.json"))) {
        scope = scope.resolve("..").normalize();
      }
      if (isIgnored(ListedNames.of(trace, scope.resolve("package.json")))) {
        addPath(scope.resolve("package.json"), Form.FILE, Evidence.ONLY_TRIED);
      }
    } else if (!folder.provides(path) && path.startsWith(trace.base())) {
      if (!addPath(path, Form.MODULE, Evidence.ASKED_FOR)) {
        outside.add(path.toString());
      }
    } else if (!folder.provides(path)
        && load.by() != null
        && path.toString().contains("node_modules")) {
      outside.add(path.toString());
    }
  }

  /** False if the checkout does not have the path, or the trace does. */
  private boolean addPath(Path named, Form form, Evidence evidence) throws IOException {
    // Under Plug'n'Play, an archive stands for all that is in it.
    Path path = project.paths().path(project.names().stored(project.paths().name(named)));
    Path real = locations.real(path).orElse(null);
    if (real == null || !path.startsWith(trace.base())) {
      return false;
    }
    boolean isFolder = Files.isDirectory(real);
    if ((isFolder ? hasFolder(real) : isListed(real))
        && locations.links(path).stream().allMatch(this::isListed)) {
      return false;
    }
    String name = ListedNames.of(trace, path);
    Lack lack =
        new Lack(name, ListedNames.of(trace, real), isFolder ? Form.FOLDER : form, evidence);
    found.merge(name, lack, (first, next) -> isMoreCertain(next, first) ? next : first);
    return true;
  }

  private static boolean isMoreCertain(Lack one, Lack other) {
    int order = one.evidence().compareTo(other.evidence());
    return order < 0 || (order == 0 && one.form() == Form.MODULE);
  }

  private boolean isListed(Path path) {
    return trace.fileList().contains(ListedNames.of(trace, path));
  }

  private boolean hasFolder(Path path) {
    return ListedNames.hasFolder(trace, ListedNames.of(trace, path));
  }
}
