package dev.nodetrace.internal.project;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Wildcards;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.guesses.BuildGuesses;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.resolver.TsconfigScope;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells which ignored files the project's build has made, as far as that shows without a walk. */
final class BuildOutputs {
  /** What is not among so many entries of a folder is taken not to be there. */
  private static final int MAX_SEARCHED_ENTRIES = 2_000;

  private static final List<String> OUTPUT_FIELDS =
      List.of("main", "module", "bin", "exports", "imports", "files");

  private final FileTree files;
  private final ProjectPaths paths;
  private final PackageJsonCache packages;
  private final ModuleLocator locator;
  private final Map<String, List<String>> declaredByRoot = new ConcurrentHashMap<>();
  private final Map<String, Boolean> withBrowserFiles = new ConcurrentHashMap<>();

  @Inject
  BuildOutputs(
      FileTree files, ProjectPaths paths, PackageJsonCache packages, ModuleLocator locator) {
    this.files = files;
    this.paths = paths;
    this.packages = packages;
    this.locator = locator;
  }

  void purge() {
    declaredByRoot.clear();
    withBrowserFiles.clear();
  }

  /**
   * Whether a build has made an ignored file.
   *
   * @param ignoredAt the highest ignored folder around it, or else the file itself
   */
  boolean holds(String file, String ignoredAt, String root) throws IOException {
    if (isDeclared(file, ignoredAt, root) || hasSourceBeside(file)) {
      return true;
    }
    for (String folder = PosixPaths.dirname(file);
        folder.length() > root.length();
        folder = PosixPaths.dirname(folder)) {
      if (BuildGuesses.isOutputFolder(folder)
          && folder.length() >= PosixPaths.dirname(ignoredAt).length()
          && !isBelowOtherFolder(folder, ignoredAt, root)
          && holdsBrowserFiles(folder)) {
        return true;
      }
    }
    // Users' pictures may lie in a served folder too, but not in one with scripts or styles.
    return isServed(PosixPaths.dirname(file), root)
        && (BuildGuesses.isForBrowsers(file)
            || (!ignoredAt.equals(file)
                && (BuildGuesses.isServedFolder(ignoredAt) || BuildGuesses.hasHashInName(file))
                && holdsBrowserFiles(ignoredAt)));
  }

  /** An ignored folder such as "old/" is no build's output for having a "dist" in it. */
  private static boolean isBelowOtherFolder(String folder, String ignoredAt, String root) {
    return folder.length() > ignoredAt.length() && !isServed(ignoredAt, root);
  }

  /** Whether an ignored folder may hold some output, though an ordinary file in it is none. */
  boolean mayLieIn(String folder, String root) throws IOException {
    return isServed(folder, root)
        || declaredIn(root).stream().anyMatch(output -> PosixPaths.isWithin(output, folder));
  }

  boolean hasSourceBeside(String file) throws IOException {
    for (String source : BuildGuesses.sourcesBeside(file)) {
      if (files.stat(paths.path(source)).isFile()) {
        return true;
      }
    }
    return false;
  }

  private static boolean isServed(String folder, String root) {
    for (String at = folder; at.length() > root.length(); at = PosixPaths.dirname(at)) {
      if (BuildGuesses.isServedFolder(at)) {
        return true;
      }
    }
    return false;
  }

  /** A declared path that git ignores makes all that is ignored along with it output. */
  private boolean isDeclared(String file, String ignoredAt, String root) throws IOException {
    for (String output : declaredIn(root)) {
      boolean isAllIgnored = PosixPaths.isWithin(output, ignoredAt);
      if (isAllIgnored || (PosixPaths.isWithin(file, output) && FileTypes.isScript(file))) {
        return true;
      }
    }
    return false;
  }

  /** The files and folders that package.json publishes, and the outDir of the tsconfig. */
  private List<String> declaredIn(String root) throws IOException {
    List<String> declared = declaredByRoot.get(root);
    if (declared == null) {
      List<String> names = new ArrayList<>();
      for (String field : OUTPUT_FIELDS) {
        addStrings(packages.in(root).get(field), names);
      }
      for (TsconfigScope tsconfig : locator.tsconfigsOf(PosixPaths.join(root, "index.ts"))) {
        tsconfig.compilerOption("outDir").ifPresent(names::add);
      }
      declared =
          names.stream()
              .filter(name -> !name.startsWith("!"))
              .map(Wildcards::toHoles)
              .map(name -> PosixPaths.resolve(root, name))
              .map(path -> Holes.in(path) ? Holes.folderOf(path) : path)
              .filter(path -> path.startsWith(PosixPaths.join(root, "/")) && !path.equals(root))
              .toList();
      declaredByRoot.put(root, declared);
    }
    return declared;
  }

  private static void addStrings(@Nullable Object value, List<String> strings) {
    if (value instanceof String text) {
      strings.add(text);
    }
    for (Object inner : value instanceof List<?> items ? items : Json.object(value).values()) {
      addStrings(inner, strings);
    }
  }

  private boolean holdsBrowserFiles(String folder) throws IOException {
    Boolean holds = withBrowserFiles.get(folder);
    if (holds == null) {
      holds =
          firstIn(
                  folder,
                  file ->
                      BuildGuesses.isForBrowsers(file)
                          || file.endsWith(".cjs")
                          || file.endsWith("/index.html"))
              != null;
      withBrowserFiles.put(folder, holds);
    }
    return holds;
  }

  /** The nearest path in a folder that passes a test, or null. */
  @Nullable String firstIn(String top, Predicate<String> test) throws IOException {
    ArrayDeque<String> pending = new ArrayDeque<>(List.of(top));
    for (int left = MAX_SEARCHED_ENTRIES; left > 0 && !pending.isEmpty(); left--) {
      String next = pending.remove();
      if (test.test(next)) {
        return next;
      }
      if (!next.endsWith("/node_modules")
          && IoMessages.encodingProblem(next, paths.basePath()) == null
          && files.stat(paths.path(next)).isDirectory()) {
        files.readDir(paths.path(next)).forEach(name -> pending.add(next + "/" + name));
      }
    }
    return null;
  }
}
