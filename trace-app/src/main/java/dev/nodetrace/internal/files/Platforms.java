package dev.nodetrace.internal.files;

import dev.nodetrace.analyzer.internal.binary.NativeBinary;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.resolver.internal.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the names of deployment targets, and compares them. */
public final class Platforms {
  private static final List<String> SYSTEMS =
      List.of(
          "linux",
          "darwin",
          "win32",
          "freebsd",
          "openbsd",
          "netbsd",
          "android",
          "aix",
          "sunos",
          "openharmony");
  private static final List<String> ARCHITECTURES =
      List.of("x64", "arm64", "arm", "ia32", "ppc64", "s390x", "riscv64", "loong64", "mips64el");

  private Platforms() {}

  /** Also reads Docker's {@code linux/arm64/v8} and AWS's {@code x86_64}. */
  public static Platform parse(String label) {
    String[] parts =
        label
            .toLowerCase(Locale.ROOT)
            .replace("x86_64", "x64")
            .replace("x86-64", "x64")
            .replaceFirst("/v[5-9]$", "")
            .replace('/', '-')
            .split("-", -1);
    // AWS Lambda names only the architecture, and runs Linux.
    if (parts.length == 1 && !architecture(parts[0]).isEmpty()) {
      return parse("linux-" + parts[0]);
    }
    if (parts.length < 2 || parts.length > 3) {
      throw new IllegalArgumentException(
          "a platform is OS-ARCH or OS-ARCH-LIBC, such as linux-arm64-musl, not \"" + label + "\"");
    }
    String os = oneOf(SYSTEMS, system(parts[0]), parts[0], "operating system");
    String arch = oneOf(ARCHITECTURES, architecture(parts[1]), parts[1], "architecture");
    if (parts.length == 2) {
      return new Platform(os, arch, os.equals("linux") ? "glibc" : "");
    }
    if (!os.equals("linux")) {
      throw new IllegalArgumentException("only linux has a choice of C library: " + label);
    }
    return new Platform(
        os, arch, oneOf(List.of("glibc", "musl"), libc(parts[2]), parts[2], "C library"));
  }

  private static String oneOf(List<String> known, String meant, String written, String what) {
    if (meant.isEmpty()) {
      throw new IllegalArgumentException(
          "unknown " + what + " \"" + written + "\"; use one of " + String.join(", ", known));
    }
    return meant;
  }

  /** Whether nothing that is known of one platform contradicts the target. */
  public static boolean fits(Platform known, Platform target) {
    return (known.os().isEmpty() || known.os().equals(target.os()))
        && (known.arch().isEmpty() || known.arch().equals(target.arch()))
        && (known.libc().isEmpty()
            || target.libc().isEmpty()
            || known.libc().equals(target.libc()));
  }

  /** Whether a name gives both a system and an architecture, as that of a prebuilt package does. */
  public static boolean isComplete(Platform named) {
    return !named.os().isEmpty() && !named.arch().isEmpty();
  }

  public static boolean fits(NativeBinary binary, Platform target) {
    boolean elfTarget = !target.os().equals("darwin") && !target.os().equals("win32");
    return (elfTarget ? binary.os().equals("linux") : binary.os().equals(target.os()))
        && (binary.architectures().isEmpty() || binary.architectures().contains(target.arch()))
        && (binary.libc() == null
            || target.libc().isEmpty()
            || target.libc().equals(binary.libc()));
  }

  /**
   * Node's name for the operating system that a word means. Empty if it means none, as for the two
   * below.
   */
  public static String system(String word) {
    return switch (word) {
      case "mac", "macos", "osx", "macosx" -> "darwin";
      case "win", "windows", "win64" -> "win32";
      case "linuxmusl", "alpine" -> "linux";
      default -> SYSTEMS.contains(word) ? word : "";
    };
  }

  public static String architecture(String word) {
    return switch (word) {
      case "amd64" -> "x64";
      case "aarch64", "armv8" -> "arm64";
      case "armv6", "armv7", "armv7l", "armhf" -> "arm";
      case "x86", "i386", "i686" -> "ia32";
      case "ppc64le" -> "ppc64";
      case "loongarch64" -> "loong64";
      default -> ARCHITECTURES.contains(word) ? word : "";
    };
  }

  public static String libc(String word) {
    return switch (word) {
      case "glibc", "gnu", "gnueabihf" -> "glibc";
      case "musl", "musleabihf", "linuxmusl", "alpine" -> "musl";
      default -> "";
    };
  }

  /**
   * Whether the fields {@code os}, {@code cpu} and {@code libc} of a package.json allow the target,
   * as npm reads them.
   */
  public static boolean allows(Map<String, Object> packageJson, Platform target) {
    return allows(packageJson.get("os"), target.os())
        && allows(packageJson.get("cpu"), target.arch())
        && (target.libc().isEmpty() || allows(packageJson.get("libc"), target.libc()));
  }

  /** Whether a package.json limits the platforms at all. */
  public static boolean isRestricted(Map<String, Object> packageJson) {
    return packageJson.containsKey("os")
        || packageJson.containsKey("cpu")
        || packageJson.containsKey("libc");
  }

  /** A list allows what it names. If it has only names with "!", it allows all others. */
  private static boolean allows(@Nullable Object field, String value) {
    List<String> names = field instanceof String name ? List.of(name) : Json.strings(field);
    return !names.contains("!" + value)
        && (names.contains(value)
            || names.contains("any")
            || names.stream().allMatch(name -> name.startsWith("!")));
  }
}
