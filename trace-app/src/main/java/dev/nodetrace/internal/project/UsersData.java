package dev.nodetrace.internal.project;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.guesses.LocalGuesses;
import java.util.Locale;

/** Tells by its name alone what no advice may offer, for those that have no trace to ask. */
public final class UsersData {
  private UsersData() {}

  /**
   * Whether a file, named from the base, may be a database, a dump, a log, an upload or a session.
   */
  public static boolean mayBe(String name) {
    String path = name.toLowerCase(Locale.ROOT);
    return PackagePaths.folderOf(name).isEmpty()
        && (LocalGuesses.isDatabase(path, false)
            || LocalGuesses.isDump(path)
            || LocalGuesses.isLog(path)
            || LocalGuesses.isOfTool(path)
            || !filledFolderOf(name).isEmpty());
  }

  /**
   * The folder of uploads or the like in which a file lies, with its slash. Empty if there is none.
   */
  public static String filledFolderOf(String name) {
    for (int slash = name.indexOf('/');
        slash > 0 && !FileTypes.isScript(name);
        slash = name.indexOf('/', slash + 1)) {
      if (LocalGuesses.isFilledByRuns(name.substring(0, slash).toLowerCase(Locale.ROOT))) {
        return name.substring(0, slash + 1);
      }
    }
    return "";
  }
}
