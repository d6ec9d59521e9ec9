package dev.nodetrace.internal.files;

import dev.nodetrace.analyzer.internal.guesses.SecretGuesses;
import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The one judgement of whether a file is a secret, for the list, the advice and the summary alike.
 */
public final class Secrets {
  private static final String WITHHELD = " is withheld, since ";

  private Secrets() {}

  /**
   * Judges a file by its name, the folders that it lies in and its content.
   *
   * @param name the file's name from the base
   */
  public static boolean isAt(FileTree files, Path file, String name) throws IOException {
    return Arrays.stream(name.split("/", -1)).anyMatch(SecretGuesses::isSecret)
        || isPlainlyNamedAt(files, file, name);
  }

  /** The same, for a file of which no name on the way has already told. */
  public static boolean isPlainlyNamedAt(FileTree files, Path file, String name)
      throws IOException {
    boolean isInstalled = !PackagePaths.folderOf(name).isEmpty();
    if (!isInstalled && SecretGuesses.isNamedAsSecret(name)) {
      return true;
    }
    // What a package ships is public, so only its files for keys are searched.
    if (isInstalled ? !name.endsWith(".pem") && !name.endsWith(".asc") : FileTypes.isScript(name)) {
      return false;
    }
    FileStat stat = files.stat(file);
    if (!stat.isFile()) {
      return false;
    }
    if (isInstalled
        || !SecretGuesses.mayHoldToken(name)
        || stat.size() > FileLimits.MAX_SEARCHED_TEXT_BYTES) {
      return PrivateKeys.isIn(files, file);
    }
    byte[] bytes = files.readFile(file).orElse(new byte[0]);
    return PrivateKeys.isIn(bytes) || SecretGuesses.holdsToken(bytes);
  }

  /** The message of a {@code SECRET_WITHHELD}. */
  public static String withheld(String name, boolean isIgnored) {
    return name
        + WITHHELD
        + (isIgnored
            ? "git ignores it and it seems to hold your own settings or a secret; if the program needs those, give them to it where it runs"
            : "it seems to hold a secret; if it is needed, name it exactly with "
                + Advice.option("include"));
  }

  /** The file that such a message is about. */
  public static String subjectOf(String message) {
    return message.substring(0, message.lastIndexOf(WITHHELD));
  }
}
