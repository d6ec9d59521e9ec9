package dev.nodetrace.internal;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Secrets;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import javax.inject.Inject;

/** Lists the files under a folder that a pattern may mean, short of secrets and other platforms. */
final class Sweeper {
  static final int MAX_ENTRIES = 200_000;

  private static final List<String> NOT_AT_RUN_TIME =
      List.of(
          "test",
          "tests",
          "__tests__",
          "example",
          "examples",
          "benchmark",
          "benchmarks",
          "docs",
          "coverage");

  private final FileTree files;
  private final RealPaths realPaths;
  private final Layout layout;
  private final AnalysisOptions options;

  @Inject
  Sweeper(FileTree files, RealPaths realPaths, Layout layout, AnalysisOptions options) {
    this.files = files;
    this.realPaths = realPaths;
    this.layout = layout;
    this.options = options;
  }

  /** Every file below a folder; in the base itself, only those directly in it. */
  SortedSet<String> folder(String folder, Needs needs) throws IOException {
    return files(PosixPaths.join(folder, String.valueOf(Holes.UNKNOWN)), false, needs);
  }

  /**
   * The files that match.
   *
   * @param wholeFolders whether a folder that matches gives all its files
   */
  SortedSet<String> files(String pattern, boolean wholeFolders, Needs needs) throws IOException {
    return new Sweep(pattern, needs) {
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
        return super.enters(folder) || (wholeFolders && spans && takes(folder));
      }
    }.run();
  }

  /** The files that a specifier which matches could resolve to. */
  SortedSet<String> modules(String pattern, Needs needs) throws IOException {
    boolean typed = FileTypes.isTypeScript(needs.file);
    return new Sweep(pattern, needs) {
      @Override
      boolean takes(String path) {
        String extension = PosixPaths.extname(path);
        String bare = path.substring(0, path.length() - extension.length());
        boolean isTooDeep = !spans && slashes(path) > slashes(rest) && !bare.endsWith("/index");
        if (isTooDeep || bare.endsWith(".test") || bare.endsWith(".spec")) {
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
            Holes.matches(rest, folder) && (spans || slashes(folder) == slashes(rest));
        boolean isAside =
            NOT_AT_RUN_TIME.contains(PosixPaths.basename(folder))
                && (isBroad || folder.endsWith("__"));
        return (super.enters(folder) || isMatch) && !isAside;
      }
    }.run();
  }

  boolean holdsKey(Path file, FileStat stat) throws IOException {
    return Secrets.mayHoldKey(file.toString())
        && stat.size() <= Expander.MAX_FILE_BYTES
        && Secrets.holdsKey(files.readFile(file).orElse(new byte[0]));
  }

  private abstract class Sweep {
    /** The pattern below the root. */
    final String rest;

    /** Whether the root holds the file that asks, and so more than the pattern is meant for. */
    final boolean isBroad;

    /** Whether holes may stand for several folders. */
    final boolean spans;

    private final String root;
    private final Needs needs;
    private final SortedSet<String> found = new TreeSet<>();
    private final Set<Path> entered = new HashSet<>();
    private int entries;

    Sweep(String pattern, Needs needs) {
      int slash = Holes.prefix(pattern).lastIndexOf('/');
      this.root = pattern.substring(0, Math.max(1, slash));
      this.rest = pattern.substring(slash + 1);
      this.needs = needs;
      this.isBroad = PosixPaths.isWithin(needs.file, root);
      boolean isAbove = isBroad && !PosixPaths.dirname(needs.file).equals(root);
      this.spans = !isAbove && !root.equals(layout.base());
    }

    abstract boolean takes(String path);

    boolean enters(String folder) {
      String fixed = Holes.prefix(rest);
      if (!folder.startsWith(fixed)) {
        return false;
      }
      boolean holeIsWholeName = fixed.isEmpty() || hasHoleAfterSlash();
      return (spans && holeIsWholeName) || slashes(folder) < slashes(rest);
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
      ArrayDeque<String> folders = new ArrayDeque<>(List.of(""));
      while (!folders.isEmpty() && layout.isInBase(root)) {
        String folder = folders.poll();
        try {
          list(folder, folders);
        } catch (IOException fault) {
          needs.fault(PosixPaths.join(root, folder), fault);
        }
        if (entries > MAX_ENTRIES) {
          needs.problem(
              "LIMIT_EXCEEDED",
              root
                  + " holds over "
                  + MAX_ENTRIES
                  + " files, too many to search; name the needed ones with --include",
              false);
          return new TreeSet<>();
        }
      }
      return found;
    }

    private void list(String folder, ArrayDeque<String> folders) throws IOException {
      Path path = layout.path(PosixPaths.join(root, folder));
      RealPath real = realPaths.resolve(path);
      String realName = layout.name(real.path());
      if (!layout.isInBase(realName)) {
        needs.addOnTheWay(real.links());
        needs.add(realName, Reason.Type.ASSET, false, Reference.Certainty.GUARDED, "");
        return;
      }
      boolean leadsBack = !folder.isEmpty() && PosixPaths.isWithin(root, realName);
      if (leadsBack || !entered.add(real.path())) {
        needs.addOnTheWay(real.links());
        return;
      }
      String fixed = folder.isEmpty() ? Holes.prefix(rest) : "";
      for (String name : files.readDir(path)) {
        if (++entries <= MAX_ENTRIES
            && name.startsWith(fixed)
            && !name.equals("node_modules")
            && !Secrets.isSecret(name)) {
          visit(folder.isEmpty() ? name : folder + "/" + name, folders);
        }
      }
    }

    private void visit(String entry, ArrayDeque<String> folders) throws IOException {
      String name = PosixPaths.withoutFinalSlash(root) + (root.equals("/") ? "" : "/") + entry;
      boolean takes = takes(entry);
      boolean enters = enters(entry);
      if ((!takes && !enters) || needs.reportsEncoding(entry)) {
        return;
      }
      Path path = layout.path(name);
      FileStat stat = files.stat(path);
      if (stat.isDirectory() && enters) {
        folders.add(entry);
      } else if (stat.isFile() && takes && isForTarget(entry) && !holdsKey(path, stat)) {
        found.add(name);
      } else if (takes && !stat.isFile() && !stat.isDirectory()) {
        String what = stat.exists() ? " is not a regular file" : " is a link that leads nowhere";
        needs.problem("NOT_A_FILE", name + what + ", and is left out", false);
      }
    }

    private boolean isForTarget(String entry) {
      Platform named =
          FileTypes.mayBeNative(entry) ? Platforms.named(entry, options.platform()) : null;
      boolean isSure =
          named != null
              && (Platforms.isComplete(named)
                  || !FileTypes.hasNoExtension(entry)
                  || entry.contains("/"));
      return named == null || !isSure || Platforms.fits(named, options.platform());
    }

    static int slashes(String path) {
      return path.length() - path.replace("/", "").length();
    }
  }
}
