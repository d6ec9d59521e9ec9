package dev.nodetrace.analyzer.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Guesses at which files hold secrets. Those are listed only when a program names them exactly. */
public final class SecretGuesses {
  /** Where a developer's own tools keep their credentials. */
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
          ".azure",
          ".gcloud",
          ".gsutil",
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
          ".ovpn",
          ".publishsettings",
          ".pubxml");

  /** Names that are not hidden. Packages ship harmless files under such names, too. */
  private static final Pattern PLAIN_NAME =
      Pattern.compile(
          "(?:.*[._-])?(?:secrets?|credentials|access-?keys)(?:\\.(?:local|dev|development|prod|production|staging))?\\.(?:json5?|ya?ml|toml|ini|csv|txt|properties)"
              + "|client_secret.*\\.json|local\\.settings\\.json|rootkey\\.csv|(?:accesstokens|msal_token_cache|service_principal_entries)\\.json"
              + "|env\\.(?:local|dev|development|prod|production|staging|test)");

  private static final Pattern TRANSLATIONS =
      Pattern.compile("(?:^|/)(?:_?locales?|i18n|lang|languages|translations|messages)/");

  private static final List<String> BACKUP_ENDINGS =
      List.of(".bak", ".backup", ".old", ".orig", ".save", ".copy", ".tmp", "~");

  private static final List<String> WORDS_OF_HIDDEN_FILES =
      List.of("secret", "token", "password", "credential", "apikey", "api-key", "api_key");

  /**
   * Formats that only a real credential has. A bare word such as "password" is in too many harmless
   * files.
   */
  private static final String CREDENTIAL =
      ("\\b(?:gh[pousr]_[A-Za-z0-9]{36}|github_pat_\\w{60}|npm_[A-Za-z0-9]{36}|glpat-[\\w-]{20}|[sr]k_live_[A-Za-z0-9]{24}|xox[bp]-\\d{10,}-)"
          + "|(?i:secret_?access_?key)\\W{1,6}[A-Za-z0-9/+]{40}|\\bAKIA[A-Z0-9]{16},[A-Za-z0-9/+]{40}"
          + "|\\bGOCSPX-[\\w-]{28}|\"refresh_token\"\\W{1,6}1//[\\w-]{20}"
          + "|(?:Account|SharedAccess)Key=[A-Za-z0-9/+]{40}|[\\w~.-]{3}\\dQ~[\\w~.-]{31}"
          + "|:_authToken\\s*=\\s*[^\\s$]{8}");

  private static final List<String> CREDENTIAL_SIGNS =
      List.of(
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
          "ecret_access",
          "ecretAccess",
          "ECRET_ACCESS",
          "AKIA",
          "GOCSPX-",
          "refresh_token",
          "Key=",
          "Q~",
          "_authToken");
  private static final List<String> SETTINGS_EXTENSIONS =
      List.of(
          "",
          ".json",
          ".yaml",
          ".yml",
          ".toml",
          ".ini",
          ".txt",
          ".conf",
          ".properties",
          ".csv",
          ".cfg",
          ".config",
          ".json5",
          ".jsonc");

  private SecretGuesses() {}

  /** A file or folder of this name holds secrets. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = ".env.production")
  public static boolean isSecret(String path) {
    String name = withoutBackupEnding(PosixPaths.basename(path).toLowerCase(Locale.ROOT));
    return name.startsWith(".env")
        || name.startsWith(".dev.vars")
        || (name.startsWith(".") && hasSecretWord(name))
        || NAMES.contains(name)
        || name.startsWith("id_rsa")
        || name.startsWith("id_dsa")
        || name.startsWith("id_ecdsa")
        || name.startsWith("id_ed25519")
        || KEY_EXTENSIONS.contains(PosixPaths.extname(name));
  }

  /** A file of the project with such a name holds secrets, unless it is a translation. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "config/secrets.json")
  public static boolean isNamedAsSecret(String path) {
    String name = withoutBackupEnding(PosixPaths.basename(path)).toLowerCase(Locale.ROOT);
    return PLAIN_NAME.matcher(name).matches() && !TRANSLATIONS.matcher(path).find();
  }

  /** Such a secret belongs to a developer's tool, and no package reads it on a program's behalf. */
  @Guess(effect = Effect.CHANGES_WARNINGS, example = ".npmrc")
  public static boolean isOfDeveloper(String path) {
    return Arrays.stream(path.split("/", -1))
        .anyMatch(name -> NAMES.contains(name) && !name.equals(".htpasswd"));
  }

  /** A package with such a name is there to read the project's secrets. */
  @Guess(effect = Effect.ADDS_FILES, example = "@next/env")
  public static boolean readsSecrets(String packageName) {
    return packageName.contains("env") || packageName.contains("config");
  }

  private static String withoutBackupEnding(String name) {
    for (String ending : BACKUP_ENDINGS) {
      if (name.endsWith(ending) && name.length() > ending.length()) {
        return name.substring(0, name.length() - ending.length());
      }
    }
    return name;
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

  /** Such a file of the project may hold an access token. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "config/storage.json")
  public static boolean mayHoldToken(String path) {
    return SETTINGS_EXTENSIONS.contains(
        PosixPaths.extname(withoutBackupEnding(path.toLowerCase(Locale.ROOT))));
  }

  /** A file with an access token of a well-known kind in it holds a secret. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "ghp_ and 36 letters")
  public static boolean holdsToken(byte[] contents) {
    String text = new String(contents, StandardCharsets.ISO_8859_1);
    return CREDENTIAL_SIGNS.stream().anyMatch(text::contains)
        && Pattern.compile(CREDENTIAL).matcher(text).find();
  }
}
