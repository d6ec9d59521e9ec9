package dev.nodetrace.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.Platforms;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Guesses at which platform a file or a package is for, from the words in its name. */
public final class PlatformGuesses {
  /** Lower numbers are versions of Node-API, or of Node itself. */
  private static final int OLDEST_ABI = 45;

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
    String text =
        name.toLowerCase(Locale.ROOT)
            .replace("linuxmusl", "linux-musl")
            .replace("linuxglibc", "linux-glibc")
            .replace("x86_64", "x64")
            .replace("x86-64", "x64");
    int start = 0;
    boolean isAfterSystem = false;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || !Character.isLetterOrDigit(text.charAt(i))) {
        String word = text.substring(start, i);
        os = prefer(os, Platforms.system(word), target.os());
        // A bare number is an architecture only right after a system, as in linux-64.
        String bits =
            !isAfterSystem ? "" : word.equals("64") ? "x64" : word.equals("32") ? "ia32" : "";
        arch = prefer(arch, bits.isEmpty() ? Platforms.architecture(word) : bits, target.arch());
        isAfterSystem = !Platforms.system(word).isEmpty();
        libc = prefer(libc, Platforms.libc(word), target.libc());
        start = i + 1;
      }
    }
    return new Platform(os, arch, libc);
  }

  private static String prefer(String before, String now, String target) {
    return now.isEmpty() || before.equals(target) ? before : now;
  }

  /**
   * A file that may be native code, and whose path names another system and architecture, is for
   * that other platform. With only one of the two, its header must say so.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "prebuilds/darwin-arm64/tool.node")
  public static boolean isForOtherPlatform(String path, Platform target) {
    Platform named = named(path, target);
    return FileTypes.mayBeNative(path)
        && Platforms.isComplete(named)
        && !Platforms.fits(named, target);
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

  /**
   * A package's fields {@code os}, {@code cpu} and {@code libc} say where it runs. If it has only
   * the first two, which older installers know, its name gives the C library.
   */
  @Guess(
      effect = Effect.MAY_DROP_FILES,
      example = "@libsql/linux-x64-musl, whose package.json has no libc")
  public static boolean packageFits(String name, Map<String, Object> packageJson, Platform target) {
    boolean lacksLibc = Platforms.isRestricted(packageJson) && !packageJson.containsKey("libc");
    Platform named =
        new Platform("", "", lacksLibc ? named(PackagePaths.nameIn(name), target).libc() : "");
    return Platforms.allows(packageJson, target) && Platforms.fits(named, target);
  }

  /**
   * An addon whose path names an ABI loads only in the Node of that ABI. Gives the number, or 0.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "prebuilds/linux-x64/node.abi108.node")
  public static int abiOf(String path) {
    Matcher abi =
        FileTypes.isAddon(path)
            ? Pattern.compile("(?:[.-]abi|\\bnode-v)(\\d{2,3})(?=[./-])(?!\\.\\d)").matcher(path)
            : null;
    return abi != null && abi.find() && Integer.parseInt(abi.group(1)) > OLDEST_ABI
        ? Integer.parseInt(abi.group(1))
        : 0;
  }
}
