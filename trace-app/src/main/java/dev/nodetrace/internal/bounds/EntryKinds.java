package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.analyzer.internal.model.Wildcards;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.guesses.NameGuesses;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.internal.project.WorkingFolders;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells what an entry is: a package's command, another application, or a function. A command may
 * need all that its package publishes, and the project exists to be its settings and data.
 */
final class EntryKinds {
  private final AnalysisOptions options;
  private final PackageJsonCache packages;
  private final ModuleLocator locator;
  private final WorkingFolders workingFolders;
  private final OwnFiles ownFiles;

  @Inject
  EntryKinds(
      AnalysisOptions options,
      PackageJsonCache packages,
      ModuleLocator locator,
      WorkingFolders workingFolders,
      OwnFiles ownFiles) {
    this.options = options;
    this.packages = packages;
    this.locator = locator;
    this.workingFolders = workingFolders;
    this.ownFiles = ownFiles;
  }

  /** The origin of the entry's bound. Null if the entry is no command. */
  Bound.@Nullable Origin originOf(String entry) throws IOException {
    String root = packages.ownerOf(entry);
    for (Map.Entry<String, String> command :
        PackageJsonFile.commandsIn(packages.in(root)).entrySet()) {
      if (leadsTo(PosixPaths.resolve(root, command.getValue()), entry)) {
        String message =
            "this entry is the command "
                + command.getKey()
                + ", which may load any file of its package, its plugins and its settings";
        return new Bound.Origin(entry, 0, 0, WarningCode.BLIND_SPOT, message);
      }
    }
    return null;
  }

  /** The package of the folder in which the program starts. */
  String project() throws IOException {
    List<String> folders = workingFolders.all();
    return packages.ownerOf(PosixPaths.anyFileIn(folders.get(folders.size() - 1)));
  }

  /** All the files of an installed command's package. */
  Bound ofPackage(Bound.Origin command, boolean isListed) throws IOException {
    String root = packages.ownerOf(command.file());
    // A rule narrows a command only if it says what that command needs of the project.
    List<String> files =
        ownFiles.of(
            root,
            ownFiles.allowedBy(root, rule -> rule.projectBound() == null ? null : rule.bound()));
    return new Bound(
        command,
        command.file(),
        List.of(ownFiles.part(root, files, true, command)),
        isListed,
        ownFiles.listing(root).problems());
  }

  /**
   * Null if the entry is a function.
   *
   * @param isStarted whether a start command starts it
   */
  @Nullable Application applicationOf(String entry, boolean isStarted) throws IOException {
    String root = packages.ownerOf(entry);
    boolean isCommand = originOf(entry) != null;
    if (options.isInstalled(entry)) {
      // Tests and documents are the very data of many commands.
      return isCommand || isStarted
          ? new Application(
              entry,
              project(),
              ownFiles.allowedBy(root, Rule::projectBound),
              name -> !PatternGuesses.isSourceMap(name) && !NameGuesses.isOfPackageManager(name))
          : null;
    }
    boolean isMain =
        packages.in(root).get("main") instanceof String main
            && leadsTo(PosixPaths.resolve(root, main), entry);
    return isCommand || isStarted || isMain
        ? new Application(entry, root, name -> true, isCommand ? publishedBy(root) : name -> false)
        : null;
  }

  private boolean leadsTo(String path, String entry) throws IOException {
    return locator.locatePath(path).files().stream().anyMatch(found -> found.file().equals(entry));
  }

  /** A test for the names that the field "files" of a package.json has. Maps do not count. */
  private Predicate<String> publishedBy(String root) throws IOException {
    List<String> patterns = new ArrayList<>();
    for (String name : Json.strings(packages.in(root).get("files"))) {
      for (String glob : name.startsWith("!") ? List.<String>of() : Wildcards.alternatives(name)) {
        // npm matches a name without a slash at any depth.
        String pattern =
            PosixPaths.resolve(
                "/",
                (glob.contains("/") ? "./" : "./" + Holes.ANY_DEPTH) + Wildcards.toHoles(glob));
        patterns.addAll(List.of(pattern, pattern + "/" + Holes.UNKNOWN));
      }
    }
    return name ->
        !PatternGuesses.isSourceMap(name)
            && patterns.stream().anyMatch(pattern -> Holes.matches(pattern, "/" + name));
  }
}
