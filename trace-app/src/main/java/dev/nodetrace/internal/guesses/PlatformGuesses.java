package dev.nodetrace.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.Platforms;
import java.util.Locale;

/** Guesses at which platform a file or a package is for, from the words in its name. */
public final class PlatformGuesses {
  private PlatformGuesses() {}

  /**
   * The words in a name give its platform. A part is empty where they say nothing of it. A name
   * with several, such as {@code darwin-x64+arm64}, is for the target if that is among them.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "@esbuild/linux-arm64")
  public static Platform named(String name, Platform target) {
    String os = "";
    String arch = "";
    String libc = "";
    String text = name.toLowerCase(Locale.ROOT).replace("x86_64", "x64").replace("x86-64", "x64");
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || !Character.isLetterOrDigit(text.charAt(i))) {
        String word = text.substring(start, i);
        os = prefer(os, Platforms.system(word), target.os());
        arch = prefer(arch, Platforms.architecture(word), target.arch());
        libc = prefer(libc, Platforms.libc(word), target.libc());
        start = i + 1;
      }
    }
    return new Platform(os, arch, libc);
  }

  private static String prefer(String before, String now, String target) {
    return now.isEmpty() || before.equals(target) ? before : now;
  }

  /** An executable in a package whose path names another system and architecture is not needed. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "node_modules/tool/bin/win32-x64/tool.exe")
  public static boolean isOtherPlatformsExecutable(String file, AnalysisOptions options) {
    if (!options.isInstalled(file) || !FileTypes.mayBeNative(file)) {
      return false;
    }
    Platform named = named(file.substring(file.lastIndexOf("/node_modules/")), options.platform());
    return Platforms.isComplete(named) && !Platforms.fits(named, options.platform());
  }

  /**
   * In a scanned folder, a binary whose path names another platform is not needed. A lone name
   * without an extension, such as {@code arm}, says too little.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "darwin/libz.dylib")
  public static boolean isOtherPlatformsBinary(String pathInFolder, Platform target) {
    if (!FileTypes.mayBeNative(pathInFolder)) {
      return false;
    }
    Platform named = named(pathInFolder, target);
    boolean saysEnough =
        Platforms.isComplete(named)
            || !FileTypes.hasNoExtension(pathInFolder)
            || pathInFolder.contains("/");
    return saysEnough && !Platforms.fits(named, target);
  }

  /** The platform of this machine. It has musl only if it is Alpine. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "/etc/alpine-release")
  public static Platform host() {
    String name = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    String os = Platforms.system(name.split(" ", -1)[0]);
    String arch =
        Platforms.architecture(System.getProperty("os.arch", "").replace("x86_64", "x64"));
    if (!os.equals("linux")) {
      return new Platform(os, arch, "");
    }
    // This asks about the machine and not about the traced project, so it goes around the port.
    boolean musl = new java.io.File("/etc/alpine-release").exists();
    return new Platform(os, arch, musl ? "musl" : "glibc");
  }
}
