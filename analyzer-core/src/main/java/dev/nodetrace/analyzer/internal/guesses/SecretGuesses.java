package dev.nodetrace.analyzer.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Guesses at which files hold secrets. Those are listed only when a program names them exactly. */
public final class SecretGuesses {
  private static final List<String> NAMES =
      List.of(
          ".git",
          ".hg",
          ".svn",
          ".npmrc",
          ".yarnrc",
          ".yarnrc.yml",
          ".netrc",
          ".ssh",
          ".aws",
          ".pgpass",
          ".git-credentials",
          ".htpasswd",
          ".pypirc",
          ".dockercfg",
          ".docker",
          ".kube",
          ".gnupg",
          ".my.cnf",
          ".s3cfg",
          ".boto",
          ".terraform",
          "_netrc",
          "terraform.tfstate.backup",
          ".sentryclirc");
  private static final List<String> KEY_EXTENSIONS =
      List.of(
          ".key",
          ".p12",
          ".pfx",
          ".jks",
          ".ppk",
          ".p8",
          ".keystore",
          ".kdbx",
          ".env",
          ".tfstate",
          ".tfvars",
          ".ovpn");
  private static final List<String> WORDS_OF_HIDDEN_FILES =
      List.of("secret", "token", "password", "credential", "apikey", "api-key", "api_key");

  /**
   * Formats that only a real credential has. A bare word such as "password" is in too many harmless
   * files.
   */
  private static final String CREDENTIAL =
      ("-----BEGIN [A-Z ]*PRIVATE KEY[A-Z ]*-----(?:\\s|\\\\[rn]|$)"
          + "|\\b(?:gh[pousr]_[A-Za-z0-9]{36}|github_pat_\\w{60}|npm_[A-Za-z0-9]{36}|glpat-[\\w-]{20}|[sr]k_live_[A-Za-z0-9]{24}|xox[bp]-\\d{10,}-)"
          + "|aws_secret_access_key\\W{1,5}[A-Za-z0-9/+]{40}");

  private static final List<String> CREDENTIAL_SIGNS =
      List.of(
          "PRIVATE KEY",
          "ghp_",
          "gho_",
          "ghu_",
          "ghs_",
          "ghr_",
          "github_pat_",
          "npm_",
          "glpat-",
          "k_live_",
          "xoxb-",
          "xoxp-",
          "aws_secret");
  private static final List<String> SETTINGS_EXTENSIONS =
      List.of("", ".json", ".yaml", ".yml", ".toml", ".ini", ".txt", ".conf", ".properties");

  private SecretGuesses() {}

  /** A file or folder of this name holds secrets. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = ".env.production")
  public static boolean isSecret(String path) {
    String name = PosixPaths.basename(path);
    return name.startsWith(".env")
        || name.startsWith(".dev.vars")
        || (name.startsWith(".") && hasSecretWord(name.toLowerCase(Locale.ROOT)))
        || NAMES.contains(name)
        || name.startsWith("id_rsa")
        || name.startsWith("id_dsa")
        || name.startsWith("id_ecdsa")
        || name.startsWith("id_ed25519")
        || KEY_EXTENSIONS.contains(PosixPaths.extname(name));
  }

  private static boolean hasSecretWord(String name) {
    // A tool's settings, such as .secretlintrc.json, are no secret.
    return WORDS_OF_HIDDEN_FILES.stream()
        .anyMatch(
            word ->
                name.endsWith(word)
                    || name.endsWith(word + "s")
                    || name.contains(word + ".")
                    || name.contains(word + "s."));
  }

  /**
   * Whether only the contents can tell if a file holds a secret. What a package ships is public, so
   * only its key files count.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "certs/server.pem")
  public static boolean mayHoldKey(String name, boolean isInstalled) {
    return name.endsWith(".pem")
        || name.endsWith(".asc")
        || (!isInstalled && SETTINGS_EXTENSIONS.contains(PosixPaths.extname(name)));
  }

  /** A file with a private key or an access token in it holds a secret. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "-----BEGIN RSA PRIVATE KEY-----")
  public static boolean holdsKey(byte[] contents) {
    String text = new String(contents, StandardCharsets.ISO_8859_1);
    return CREDENTIAL_SIGNS.stream().anyMatch(text::contains)
        && Pattern.compile(CREDENTIAL).matcher(text).find();
  }
}
