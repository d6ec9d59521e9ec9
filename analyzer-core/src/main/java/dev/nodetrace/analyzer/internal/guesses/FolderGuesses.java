package dev.nodetrace.analyzer.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;

/**
 * Guesses at which folders one file can mean as a whole. A folder is called wide if it holds that
 * file or the project, so that listing all of it would list nearly everything.
 */
public final class FolderGuesses {
  private final AnalysisOptions options;
  private final String ownFolder;

  public FolderGuesses(String file, AnalysisOptions options) {
    this.options = options;
    this.ownFolder = PosixPaths.dirname(file);
  }

  /**
   * The file's own folder, one above it, or the project's is a place to start from, and is not
   * needed whole.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "loadConfig({cwd: __dirname})")
  public boolean isWide(String path) {
    String folder = PosixPaths.withoutFinalSlash(path);
    return PosixPaths.isWithin(ownFolder, folder) || isProjectWide(folder);
  }

  /**
   * The base, the working directory, a folder above them, node_modules and a scope in it hold
   * unrelated things, and are never needed whole.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "path.join(process.cwd(), input)")
  public boolean isProjectWide(String folder) {
    return PosixPaths.isWithin(options.base(), folder)
        || PosixPaths.isWithin(options.cwd(), folder)
        || folder.endsWith("/node_modules")
        || (PosixPaths.dirname(folder).endsWith("/node_modules")
            && PosixPaths.basename(folder).startsWith("@"));
  }

  /**
   * In the base, and in a folder above the file's own, an unknown name stands for one level. What
   * lies deeper is left to the bound of a blind spot.
   */
  @Guess(effect = Effect.CHANGES_WARNINGS, example = "require('./' + name), in the base")
  public boolean isSearchedOneLevelDeep(String pattern) {
    String folder = Holes.folderOf(pattern);
    return (folder.equals(options.base())
            || (PosixPaths.isWithin(ownFolder, folder) && !folder.equals(ownFolder)))
        && Holes.prefix(pattern).endsWith("/")
        && pattern.indexOf(Holes.ANY_DEPTH) < 0
        && pattern.indexOf(Holes.LISTED) < 0;
  }

  /** Of the wide folders, only the file's own is needed when it is listed. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "fs.readdirSync(__dirname)")
  public boolean allowsListing(String folder) {
    return !isWide(folder) || folder.equals(ownFolder);
  }

  /** As {@link #allowsFiles}, but a module of any name in the file's own folder counts too. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "require('./' + name)")
  public boolean allowsModules(String pattern, String anchor) {
    String folder = Holes.folderOf(pattern);
    boolean isOwn = folder.equals(ownFolder) || folder.equals(PosixPaths.dirname(anchor));
    return allowsFiles(pattern) || (isOwn && (folder.equals(ownFolder) || !isProjectWide(folder)));
  }

  /**
   * In a wide folder, the matches of a pattern are needed only if enough of the name is known. The
   * wider the folder, the more that takes.
   */
  @Guess(
      effect = Effect.MAY_DROP_FILES,
      example = "fs.readFileSync(__dirname + '/' + name + '.sql')")
  public boolean allowsFiles(String pattern) {
    String folder = Holes.folderOf(pattern);
    if (!isWide(folder) || !Holes.prefix(pattern).endsWith("/")) {
      return true;
    }
    String ending = Holes.suffix(pattern);
    boolean isOnlyExtension = ending.lastIndexOf('.') <= 0 && ending.indexOf('/') < 0;
    if (pattern.indexOf(Holes.ANY_DEPTH) >= 0
        && !options.isInstalled(ownFolder)
        && ending.indexOf('.') >= 0) {
      // The project's own glob, such as **/*.entity.js, says exactly what it means.
      return true;
    }
    if (isProjectWide(folder)) {
      return folder.equals(ownFolder) && !folder.equals(options.base()) && !isOnlyExtension;
    }
    return folder.equals(ownFolder)
        ? ending.length() > 1 || pattern.charAt(Holes.first(pattern)) == Holes.LISTED
        : !isOnlyExtension && !ending.endsWith("/package.json") && !ending.endsWith("/index.js");
  }
}
