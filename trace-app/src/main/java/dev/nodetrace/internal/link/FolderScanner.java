package dev.nodetrace.internal.link;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.guesses.SecretGuesses;
import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.OwnOutput;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.files.Secrets;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.project.Checkout;
import dev.nodetrace.internal.project.Standing;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Lists the files below a folder that match a pattern. It leaves out secrets, nested node_modules
 * and other platforms' binaries.
 */
public final class FolderScanner {
  static final int MAX_ENTRIES = 200_000;
  private static final int MAX_SAMPLED = 3;

  private final FileTree files;
  private final RealPaths realPaths;
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final Binaries binaries;
  private final Checkout checkout;
  private final boolean isNftCompatible;

  @Inject
  FolderScanner(
      FileTree files,
      RealPaths realPaths,
      ProjectPaths paths,
      AnalysisOptions options,
      Binaries binaries,
      Checkout checkout,
      TraceSettings settings) {
    this.checkout = checkout;
    this.isNftCompatible = settings.get(Setting.NFT_COMPATIBLE);
    this.files = files;
    this.realPaths = realPaths;
    this.paths = paths;
    this.options = options;
    this.binaries = binaries;
  }

  /** Every file below a folder; in the base itself, only those directly in it. */
  public SortedSet<String> folder(String folder, DependencyCollector collector) throws IOException {
    return withoutLeftovers(
        files(PosixPaths.join(folder, String.valueOf(Holes.UNKNOWN)), false, collector),
        folder,
        collector);
  }

  /** Says of a file or a folder whether a search passes over it. */
  public interface Skip {
    boolean test(String path, boolean isFolder) throws IOException;
  }

  /** Every file below a folder, at any depth. */
  public SortedSet<String> everything(String folder, Skip skip, DependencyCollector collector)
      throws IOException {
    return files(PosixPaths.join(folder, String.valueOf(Holes.ANY_DEPTH)), false, skip, collector);
  }

  /**
   * Removes what a folder does not mean, unless a pattern names it. The project's code may mean
   * anything in a package.
   */
  SortedSet<String> withoutLeftovers(
      SortedSet<String> found, String folder, DependencyCollector collector) {
    // Keep .next/cache if project code names it. Drop it if a package does, which only writes
    // there.
    String hidden = paths.base() + "/.";
    int start =
        options.isInstalled(collector.file) && folder.startsWith(hidden)
            ? hidden.length() - 1
            : folder.lastIndexOf('/') + 1;
    found.removeIf(
        file ->
            options.isInstalled(file)
                ? options.isInstalled(collector.file) && PatternGuesses.isForDevelopers(file)
                : PatternGuesses.isLeftByCompiler(file.substring(start)));
    return found;
  }

  /**
   * The files that match.
   *
   * @param wholeFolders whether a folder that matches gives all its files
   */
  public SortedSet<String> files(
      String pattern, boolean wholeFolders, DependencyCollector collector) throws IOException {
    return files(pattern, wholeFolders, (path, isFolder) -> false, collector);
  }

  private SortedSet<String> files(
      String pattern, boolean wholeFolders, Skip skip, DependencyCollector collector)
      throws IOException {
    return new Scan(pattern, collector) {
      @Override
      boolean passesOver(String path, boolean isFolder) throws IOException {
        return skip.test(path, isFolder);
      }

      @Override
      boolean takes(String path) {
        for (String at = path; wholeFolders && at.indexOf('/') > 0; ) {
          at = PosixPaths.dirname(at);
          if (Holes.matches(rest, at)) {
            return true;
          }
        }
        return Holes.matches(rest, path);
      }

      @Override
      boolean enters(String folder) {
        return super.enters(folder) || (wholeFolders && goesDeep && takes(folder));
      }

      @Override
      boolean keepsFolders() {
        return true;
      }

      @Override
      boolean isSkipped(String entry, Path path) {
        return false;
      }
    }.run();
  }

  /** The files that a specifier which matches could resolve to. */
  SortedSet<String> modules(String pattern, DependencyCollector collector) throws IOException {
    boolean typed = FileTypes.isTypeScript(collector.file);
    return new Scan(pattern, collector) {
      @Override
      boolean takes(String path) {
        String extension = PosixPaths.extname(path);
        String bare = path.substring(0, path.length() - extension.length());
        boolean isTooDeep =
            !goesDeep
                && !liesInNamedFolder(path)
                && slashes(path) > slashes(rest)
                && !bare.endsWith("/index");
        if (isTooDeep) {
          return false;
        }
        if (!extension.isEmpty() && rest.endsWith(extension)) {
          return Holes.matches(rest, path);
        }
        boolean isSource = typed && FileTypes.isTypeScript(path);
        return (isSource
                || FileTypes.isJavaScript(path)
                || extension.equals(".json")
                || FileTypes.isAddon(path))
            && (Holes.matches(rest, bare)
                || (isSource && Holes.matches(rest, bare + ".js"))
                || (bare.endsWith("/index") && Holes.matches(rest, PosixPaths.dirname(bare))));
      }

      @Override
      boolean enters(String folder) {
        boolean isMatch =
            Holes.matches(rest, folder) && (goesDeep || slashes(folder) == slashes(rest));
        return super.enters(folder) || isMatch;
      }

      @Override
      boolean isSkipped(String entry, Path path) throws IOException {
        // A pattern that holds ".spec" asks for such files.
        return PatternGuesses.hasNameOfTest(entry)
            && !PatternGuesses.hasNameOfTest(rest + ".js")
            && PatternGuesses.isTest(entry, files.readFile(path).orElse(new byte[0]));
      }
    }.run();
  }

  /** Whether a file is a secret, or a link to one. The folders that it lies in are not judged. */
  boolean isSecret(String file) throws IOException {
    Path path = paths.path(file);
    Path real = options.isInstalled(file) ? path : realPaths.resolve(path).path();
    return checkout.holdsSecret(file)
        || (!real.equals(path) && Secrets.isAt(files, real, paths.relative(paths.name(real))));
  }

  /** Whether nodetrace itself has written a file, or a folder around it. */
  public boolean isOwnOutput(String file) throws IOException {
    return checkout.owns(file) && OwnOutput.holds(files, paths.basePath(), paths.path(file));
  }

  /** Whether git ignores a folder of uploads, logs or sessions, which may hold very many. */
  private boolean isFilledByRuns(String folder) throws IOException {
    return checkout.owns(folder)
        && checkout.within(folder, Set.of()).content() == Standing.Content.FROM_RUNS
        && checkout.holdsOnlyLocalFiles(folder, Set.of());
  }

  /**
   * Says that a secret is left out.
   *
   * @param isAskedFor whether the code seems to mean this very file, which makes it a warning
   */
  void noteWithheld(String secret, boolean isAskedFor, DependencyCollector collector)
      throws IOException {
    String name = paths.relative(secret);
    Standing standing = checkout.owns(secret) ? checkout.of(secret, Set.of()) : null;
    if (!secret.endsWith("/.git")
        && (standing == null || standing.content() != Standing.Content.DATABASE)) {
      collector.problem(
          WarningCode.SECRET_WITHHELD,
          Secrets.withheld(name, standing != null && standing.isIgnored()),
          !isAskedFor || SecretGuesses.isOfDeveloper(name));
    }
  }

  /** One search. Its root is the folder that the known beginning of the pattern names. */
  private abstract class Scan {
    /** The pattern below the root. */
    final String rest;

    /**
     * Whether the root also holds the file that has the pattern, and so holds unrelated files too.
     */
    final boolean startsAroundFile;

    /** Whether a hole may stand for several levels of folders. */
    final boolean goesDeep;

    private final String root;
    private final DependencyCollector collector;
    private final SortedSet<String> found = new TreeSet<>();
    private final Set<Path> entered = new HashSet<>();
    private int entries;

    Scan(String pattern, DependencyCollector collector) {
      int slash = Holes.prefix(pattern).lastIndexOf('/');
      this.root = pattern.substring(0, Math.max(1, slash));
      this.rest = pattern.substring(slash + 1);
      this.collector = collector;
      this.startsAroundFile = PosixPaths.isWithin(collector.file, root);
      boolean isAbove = startsAroundFile && !PosixPaths.dirname(collector.file).equals(root);
      this.goesDeep =
          (!isAbove && !root.equals(paths.base())) || rest.indexOf(Holes.ANY_DEPTH) >= 0;
    }

    /** Whether a file is a match. The path starts at the root. */
    abstract boolean takes(String path);

    /** Whether a file that matches is left out all the same, for what it holds. */
    abstract boolean isSkipped(String entry, Path path) throws IOException;

    @SuppressWarnings("UnusedVariable") // Only some searches pass over anything.
    boolean passesOver(String path, boolean isFolder) throws IOException {
      return false;
    }

    /** Whether a folder that matches must exist even if nothing in it is listed. */
    boolean keepsFolders() {
      return false;
    }

    boolean enters(String folder) {
      String fixed = Holes.prefix(rest);
      if (!folder.startsWith(fixed)) {
        return false;
      }
      if (liesInNamedFolder(folder)) {
        return true;
      }
      boolean holeIsWholeName =
          fixed.isEmpty() || rest.indexOf(Holes.ANY_DEPTH) >= 0 || hasHoleAfterSlash();
      return (goesDeep && holeIsWholeName) || slashes(folder) < slashes(rest);
    }

    /** In {@code "views" + url + ".html"}, what is unknown may begin with a slash. */
    boolean liesInNamedFolder(String path) {
      String fixed = Holes.prefix(rest);
      return !fixed.isEmpty() && Holes.in(rest) && (path + "/").startsWith(fixed + "/");
    }

    private boolean hasHoleAfterSlash() {
      for (int i = 1; i < rest.length(); i++) {
        if (rest.charAt(i - 1) == '/' && Holes.isHole(rest.charAt(i))) {
          return true;
        }
      }
      return false;
    }

    SortedSet<String> run() throws IOException {
      if (collector.isOfMachine(root)
          || (paths.isInBase(root) && isOwnOutput(root, files.stat(paths.path(root))))) {
        return found;
      }
      int first = collector.edges.size();
      SortedSet<String> matches = search();
      collector.markAmongOthers(first);
      return matches;
    }

    private SortedSet<String> search() {
      ArrayDeque<String> folders = new ArrayDeque<>(List.of(""));
      while (!folders.isEmpty() && paths.isInBase(root)) {
        String folder = folders.poll();
        try {
          list(folder, folders);
        } catch (IOException fault) {
          collector.fault(PosixPaths.join(root, folder), fault);
        }
        if (entries > MAX_ENTRIES) {
          collector.problem(
              WarningCode.LIMIT_EXCEEDED,
              root
                  + " holds over "
                  + MAX_ENTRIES
                  + " files, too many to search; name the needed ones with "
                  + Advice.option("include"),
              false);
          return new TreeSet<>();
        }
      }
      return found;
    }

    private boolean isOwnOutput(String name, FileStat stat) throws IOException {
      return !options.isInstalled(name)
          && !name.equals(paths.base())
          && !PosixPaths.isWithin(collector.file, name)
          && OwnOutput.isAt(files, paths.path(name), stat);
    }

    private void list(String folder, ArrayDeque<String> folders) throws IOException {
      Path path = paths.path(PosixPaths.join(root, folder));
      RealPath real = realPaths.resolve(path);
      String realName = paths.name(real.path());
      if (!paths.isInBase(realName)) {
        collector.addPassedFiles(real.links());
        collector.add(realName, Reason.Type.ASSET, false, Reference.Certainty.GUARDED, "");
        return;
      }
      boolean leadsBack = !folder.isEmpty() && PosixPaths.isWithin(root, realName);
      if (leadsBack || !entered.add(real.path())) {
        collector.addPassedFiles(real.links());
        return;
      }
      String fixed = folder.isEmpty() ? Holes.prefix(rest) : "";
      List<String> names = files.readDir(path);
      // A few of its files are enough to say that such a folder stays home.
      for (String name :
          names.size() > MAX_SAMPLED && isFilledByRuns(realName)
              ? names.subList(0, MAX_SAMPLED)
              : names) {
        if (++entries <= MAX_ENTRIES && name.startsWith(fixed) && !name.equals("node_modules")) {
          visit(folder.isEmpty() ? name : folder + "/" + name, folders);
        }
      }
    }

    private void visit(String entry, ArrayDeque<String> folders) throws IOException {
      String name = PosixPaths.withoutFinalSlash(root) + (root.equals("/") ? "" : "/") + entry;
      boolean takes = takes(entry);
      boolean enters = enters(entry);
      if ((!takes && !enters) || collector.isOfMachine(name) || collector.reportsEncoding(entry)) {
        return;
      }
      Path path = paths.path(name);
      FileStat stat = files.stat(path);
      if ((stat.isDirectory() && checkout.isClosed(name))
          || isOwnOutput(name, stat)
          || passesOver(name, stat.isDirectory())) {
        return;
      }
      if (!takesSecret(name)
          && ((takes && stat.isFile()) ? isSecret(name) : SecretGuesses.isSecret(name))) {
        if (takes) {
          noteWithheld(
              name,
              namesPartOfFile()
                  && !options.isInstalled(collector.file)
                  && !options.isInstalled(name),
              collector);
        }
        return;
      }
      if (stat.isDirectory() && takes && keepsFolders() && files.readlink(path).isEmpty()) {
        collector.addFolder(paths.name(realPaths.resolve(path).path()));
      }
      if (stat.isDirectory() && enters) {
        folders.add(entry);
      } else if (stat.isFile()
          && takes
          && !binaries.isForOtherPlatform(
              name,
              options.isInstalled(name)
                  ? name.substring(PackagePaths.folderOf(name).length())
                  : entry)
          && !isSkipped(entry, path)) {
        found.add(name);
      } else if (takes && !stat.isFile() && !stat.isDirectory()) {
        String what = stat.exists() ? " is not a regular file" : " is a link that leads nowhere";
        collector.problem(WarningCode.NOT_A_FILE, name + what + ", and is left out", false);
      }
    }

    /** A pattern such as keys/*.key or .env.* says what kind of file it means. */
    private boolean namesPartOfFile() {
      return rest.chars().anyMatch(c -> c != '/' && !Holes.isHole((char) c));
    }

    /** Like nft, take a secret that a line of code may read. A bound still takes none. */
    private boolean takesSecret(String name) {
      return isNftCompatible
          && collector.isAtCode()
          && (namesPartOfFile() || !(startsAroundFile || root.equals(paths.base())))
          && !SecretGuesses.isOfDeveloper(paths.relative(name));
    }

    static int slashes(String path) {
      return path.length() - path.replace("/", "").length();
    }
  }
}
