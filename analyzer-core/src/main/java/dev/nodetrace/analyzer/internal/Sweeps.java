package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Rules;
import org.jspecify.annotations.Nullable;

/** Which folders and patterns may be expanded. A wide one would pull in the whole project. */
final class Sweeps {
  private final AnalysisOptions options;
  private final String ownFolder;

  Sweeps(Findings findings) {
    this.options = findings.options;
    this.ownFolder = PosixPaths.dirname(findings.source.path());
  }

  /** The folder that a pattern's fixed beginning names. */
  static String folderOf(String pattern) {
    String prefix = Holes.prefix(pattern);
    return prefix.substring(0, Math.max(1, prefix.lastIndexOf('/')));
  }

  /** Whether a path is the file's own folder, one above it, or the project's. */
  boolean isWide(String path) {
    String folder = PosixPaths.withoutFinalSlash(path);
    return PosixPaths.isWithin(ownFolder, folder) || isProjectWide(folder);
  }

  boolean isProjectWide(String folder) {
    return PosixPaths.isWithin(options.base(), folder)
        || PosixPaths.isWithin(options.cwd(), folder)
        || folder.endsWith("/node_modules")
        || (PosixPaths.dirname(folder).endsWith("/node_modules")
            && PosixPaths.basename(folder).startsWith("@"));
  }

  /**
   * A guess at a path whose beginning alone is unknown: a package that searches for a folder is
   * mostly after its own root.
   */
  @Nullable String fromPackageRoot(String pattern) {
    int modules = ownFolder.lastIndexOf("/node_modules/");
    if (Holes.first(pattern) != 0 || modules < 0 || !options.isInstalled(ownFolder)) {
      return null;
    }
    String tail = PosixPaths.withoutFinalSlash(pattern.substring(1));
    if (!tail.startsWith("/")
        || tail.length() < 3
        || Holes.isHole(tail.charAt(1))
        || tail.contains("/.")
        || tail.contains("/node_modules")) {
      return null;
    }
    int start = modules + "/node_modules/".length();
    return ownFolder.substring(0, start) + Rules.packageName(ownFolder.substring(start)) + tail;
  }

  /** An explicit listing counts for the file's own folder and for a package's own folders. */
  boolean allowsListing(String folder) {
    return !isWide(folder) || folder.equals(ownFolder);
  }

  boolean allowsModules(String pattern, String anchor) {
    String folder = folderOf(pattern);
    boolean isOwn = folder.equals(ownFolder) || folder.equals(PosixPaths.dirname(anchor));
    return allowsFiles(pattern) || (isOwn && (folder.equals(ownFolder) || !isProjectWide(folder)));
  }

  boolean allowsFiles(String pattern) {
    String folder = folderOf(pattern);
    if (!isWide(folder) || !Holes.prefix(pattern).endsWith("/")) {
      return true;
    }
    String ending = endingOf(pattern);
    boolean isOnlyExtension = ending.lastIndexOf('.') <= 0 && ending.indexOf('/') < 0;
    if (isProjectWide(folder)) {
      return folder.equals(ownFolder) && !folder.equals(options.base()) && !isOnlyExtension;
    }
    return folder.equals(ownFolder)
        ? ending.length() > 1 || pattern.charAt(Holes.first(pattern)) == Holes.LISTED
        : !isOnlyExtension && !ending.endsWith("/package.json") && !ending.endsWith("/index.js");
  }

  /** The known text after the last hole. */
  private static String endingOf(String pattern) {
    int start = pattern.length();
    while (start > 0 && !Holes.isHole(pattern.charAt(start - 1))) {
      start--;
    }
    return pattern.substring(start);
  }
}
