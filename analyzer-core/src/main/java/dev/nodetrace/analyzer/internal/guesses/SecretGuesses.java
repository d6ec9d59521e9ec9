package dev.nodetrace.analyzer.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Guesses at which files hold secrets. Those are listed only when a program names them exactly. */
public final class SecretGuesses {
  private static final List<String> NAMES =
      List.of(".git", ".hg", ".svn", ".npmrc", ".yarnrc", ".yarnrc.yml", ".netrc", ".ssh", ".aws");
  private static final List<String> KEY_EXTENSIONS =
      List.of(".key", ".p12", ".pfx", ".jks", ".ppk");

  private SecretGuesses() {}

  /** A file or folder of this name holds secrets. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = ".env.production")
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
  @Guess(effect = Effect.MAY_DROP_FILES, example = "certs/server.pem")
  public static boolean mayHoldKey(String name) {
    return name.endsWith(".pem") || name.endsWith(".asc");
  }

  /** A file with these words in it holds a private key. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "-----BEGIN RSA PRIVATE KEY-----")
  public static boolean holdsKey(byte[] contents) {
    return new String(contents, StandardCharsets.ISO_8859_1).contains("PRIVATE KEY");
  }
}
