package dev.nodetrace.internal.project;

import dev.nodetrace.analyzer.internal.guesses.SecretGuesses;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.FileLimits;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.files.Secrets;
import dev.nodetrace.internal.git.GitView;
import dev.nodetrace.internal.guesses.LocalGuesses;
import dev.nodetrace.internal.project.Standing.Content;
import dev.nodetrace.internal.project.Standing.Kind;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Decides of what kind each of the project's own files is. All else asks here. */
@Singleton
public final class Checkout {
  private final FileTree files;
  private final ProjectPaths paths;
  private final PackageJsonCache packages;
  private final GitView git;
  private final BuildOutputs outputs;
  private final Map<String, Standing> known = new ConcurrentHashMap<>();
  private final Map<String, Boolean> secrets = new ConcurrentHashMap<>();
  private final Map<String, Boolean> usersFolders = new ConcurrentHashMap<>();

  @Inject
  Checkout(
      FileTree files,
      ProjectPaths paths,
      PackageJsonCache packages,
      GitView git,
      BuildOutputs outputs) {
    this.files = files;
    this.paths = paths;
    this.packages = packages;
    this.git = git;
    this.outputs = outputs;
  }

  public void purge() {
    known.clear();
    secrets.clear();
    usersFolders.clear();
    git.purge();
    outputs.purge();
  }

  /** Whether a path lies in the base, and in no installed package. */
  public boolean owns(String path) {
    return !PackagePaths.isInstalled(path, paths.base())
        && !path.endsWith("/node_modules")
        && paths.isInBase(path);
  }

  /**
   * What a file is.
   *
   * @param loadedOutputs the ignored folders from which the program is known to load a script
   */
  public Standing of(String file, Set<String> loadedOutputs) throws IOException {
    Standing standing = known.get(file);
    if (standing == null) {
      standing = judge(file);
      known.put(file, standing);
    }
    if (standing.isLocal() && standing.content() == Content.ORDINARY) {
      for (String output : loadedOutputs) {
        if (PosixPaths.isWithin(file, output)) {
          return new Standing(Kind.BUILT, Content.ORDINARY, true);
        }
      }
    }
    return standing;
  }

  /** What an ordinary new file in a folder would be. */
  public Standing within(String folder, Set<String> loadedOutputs) throws IOException {
    return of(PosixPaths.anyFileIn(folder), loadedOutputs);
  }

  /** Whether all that a folder holds is local, so that no search needs to enter it. */
  public boolean holdsOnlyLocalFiles(String folder, Set<String> loadedOutputs) throws IOException {
    Standing inner = within(folder, loadedOutputs);
    if (!inner.isLocal() || !git.isIgnored(folder, true)) {
      return inner.content() == Content.OF_TOOL;
    }
    return inner.content() != Content.ORDINARY
        || !(outputs.mayLieIn(folder, rootOf(folder))
            || loadedOutputs.stream().anyMatch(output -> PosixPaths.isWithin(output, folder)));
  }

  /** Whether git ignores a folder that cannot be opened, as with the data of a container. */
  public boolean isClosed(String folder) throws IOException {
    if (!owns(folder) || !git.isIgnored(folder, true)) {
      return false;
    }
    try {
      files.stat(paths.path(PosixPaths.anyFileIn(folder)));
      return false;
    } catch (AccessDeniedException closed) {
      return true;
    }
  }

  /** A script at or in a local path, which a build that nothing declares may have made. Or null. */
  public @Nullable String ordinaryScriptAt(String path) throws IOException {
    boolean isOrdinary =
        (isFile(path) ? of(path, Set.of()) : within(path, Set.of())).content() == Content.ORDINARY;
    String script =
        isOrdinary && !LocalGuesses.isScratch(nameOf(path))
            ? outputs.firstIn(path, FileTypes::isScript)
            : null;
    return script != null && of(script, Set.of()).content() == Content.ORDINARY ? script : null;
  }

  /** The highest folder around a script of which git ignores all. Null if there is none. */
  @Nullable String ignoredFolderOf(String script) throws IOException {
    String highest = null;
    for (String folder = PosixPaths.dirname(script);
        !PosixPaths.isWithin(paths.base(), folder)
            && git.isIgnored(PosixPaths.anyFileIn(folder), false);
        folder = PosixPaths.dirname(folder)) {
      highest = folder;
    }
    return highest;
  }

  /** Whether a script of the project sets up a database by itself. */
  boolean createsTables(String script) throws IOException {
    return isFile(script)
        && LocalGuesses.createsTables(
            files.readPart(paths.path(script), 0, FileLimits.MAX_SEARCHED_TEXT_BYTES));
  }

  boolean isFile(String path) throws IOException {
    return files.stat(paths.path(path)).isFile();
  }

  /** Whether a file is committed, or a folder holds one that is. */
  public boolean isTracked(String path, boolean isFolder) throws IOException {
    return git.isTracked(path, isFolder);
  }

  /** Whether the name or the content of a file shows a secret. Its folders are not judged. */
  public boolean holdsSecret(String file) throws IOException {
    Boolean isSecret = secrets.get(file);
    if (isSecret == null) {
      isSecret =
          SecretGuesses.isSecret(file)
              || Secrets.isPlainlyNamedAt(files, paths.path(file), paths.relative(file));
      if (owns(file)) {
        secrets.put(file, isSecret);
      }
    }
    return isSecret;
  }

  /** Whether {@link #holdsSecret} would now answer otherwise than it has. */
  public boolean hasSecretChanged(String file) throws IOException {
    Boolean before = secrets.remove(file);
    return before != null && before != holdsSecret(file);
  }

  private Standing judge(String file) throws IOException {
    String ignoredAt = git.ignoredAt(file, false);
    boolean isIgnored = ignoredAt != null;
    String root = rootOf(file);
    Content content = contentOf(file, root, ignoredAt);
    if (content != Content.ORDINARY) {
      return new Standing(
          content == Content.SECRET && !isIgnored ? Kind.SOURCE : Kind.LOCAL, content, isIgnored);
    }
    Kind kind =
        ignoredAt == null
            ? Kind.SOURCE
            : outputs.holds(file, ignoredAt, root) ? Kind.BUILT : Kind.LOCAL;
    return new Standing(kind, content, isIgnored);
  }

  private Content contentOf(String file, String root, @Nullable String ignoredAt)
      throws IOException {
    String name = nameIn(root, file);
    if (LocalGuesses.isOfTool(name)) {
      return Content.OF_TOOL;
    }
    if (LocalGuesses.isDump(name)) {
      return Content.DUMP;
    }
    boolean isDatabase = LocalGuesses.isDatabase(name, ignoredAt != null);
    // What is committed belongs to the program, whatever its name suggests.
    if ((isDatabase || isFromRuns(file, root, ignoredAt)) && !git.isTracked(file, false)) {
      return isDatabase ? Content.DATABASE : Content.FROM_RUNS;
    }
    boolean isIgnoredAlone = file.equals(ignoredAt) && ignoredFolderOf(file) == null;
    boolean isOverride =
        ignoredAt != null
            && (isIgnoredAlone
                ? LocalGuesses.overridesSettings(name) || LocalGuesses.isOwnSettings(name)
                : LocalGuesses.overridesSettings(name) && !FileTypes.isScript(file))
            && !outputs.hasSourceBeside(file);
    boolean isSecret =
        isOverride
            || Arrays.stream(name.split("/", -1)).anyMatch(SecretGuesses::isSecret)
            || holdsSecret(file);
    return isSecret ? Content.SECRET : Content.ORDINARY;
  }

  private boolean isFromRuns(String file, String root, @Nullable String ignoredAt)
      throws IOException {
    if (LocalGuesses.isLog(nameIn(root, file))) {
      return true;
    }
    if (ignoredAt != null) {
      // The rule "uploads/*" leaves the folder itself to git.
      String ignoredFolder = ignoredFolderOf(file);
      if (ignoredFolder != null && LocalGuesses.isFilledByRuns(nameIn(root, ignoredFolder))) {
        return true;
      }
    }
    for (String folder = PosixPaths.dirname(file);
        folder.length() > root.length() && !FileTypes.isScript(file);
        folder = PosixPaths.dirname(folder)) {
      if (holdsUsersFiles(folder, nameIn(root, folder))) {
        return true;
      }
    }
    return false;
  }

  private boolean holdsUsersFiles(String folder, String name) throws IOException {
    Boolean holds = usersFolders.get(folder);
    if (holds == null) {
      Path path = paths.path(folder);
      holds =
          LocalGuesses.holdsUsersFiles(name, List.of())
              && (!files.stat(path).isDirectory()
                  || LocalGuesses.holdsUsersFiles(name, files.readDir(path)));
      usersFolders.put(folder, holds);
    }
    return holds;
  }

  /** The project that holds a file. A package.json in an ignored folder starts none. */
  String rootOf(String file) throws IOException {
    String root = packages.ownerOf(file);
    while (git.isIgnored(root, true)) {
      String above = packages.ownerOf(root);
      root = above.length() < root.length() ? above : paths.base();
    }
    boolean isInCwd =
        PosixPaths.isWithin(PosixPaths.dirname(file), paths.cwd())
            && !git.isIgnored(paths.cwd(), true);
    return isInCwd && paths.cwd().length() > root.length() ? paths.cwd() : root;
  }

  /** The path from the project's root, in small letters. */
  String nameOf(String file) throws IOException {
    return nameIn(rootOf(file), file);
  }

  private static String nameIn(String root, String file) {
    return PosixPaths.relative(root, file).toLowerCase(Locale.ROOT);
  }
}
