package dev.nodetrace.analyzer.internal.model;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** The files that are listed only when a program names them exactly. */
public final class Secrets {
  private static final List<String> NAMES =
      List.of(".git", ".hg", ".svn", ".npmrc", ".yarnrc", ".yarnrc.yml", ".netrc", ".ssh", ".aws");
  private static final List<String> KEY_EXTENSIONS =
      List.of(".key", ".p12", ".pfx", ".jks", ".ppk");

  private Secrets() {}

  /** Going by the name alone. */
  public static boolean isSecret(String path) {
    String name = PosixPaths.basename(path);
    return name.startsWith(".env")
        || NAMES.contains(name)
        || name.startsWith("id_rsa")
        || name.startsWith("id_dsa")
        || name.startsWith("id_ecdsa")
        || name.startsWith("id_ed25519")
        || KEY_EXTENSIONS.contains(PosixPaths.extname(name));
  }

  /** Whether only the contents can tell a private key from a certificate. */
  public static boolean mayHoldKey(String name) {
    return name.endsWith(".pem") || name.endsWith(".asc");
  }

  public static boolean holdsKey(byte[] contents) {
    return new String(contents, StandardCharsets.ISO_8859_1).contains("PRIVATE KEY");
  }
}
