package dev.nodetrace.internal.guesses;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.guesses.SecretGuesses;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.settings.SettingsText;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Guesses at which files are the developer's own, from their names. Each path is in small letters,
 * and starts at the project's root.
 */
public final class LocalGuesses {
  private static final Set<String> OF_TOOLS =
      Set.of(
          ".idea",
          ".vscode",
          ".vs",
          ".fleet",
          ".zed",
          ".history",
          ".claude",
          ".codex",
          ".cursor",
          ".continue",
          ".windsurf",
          ".gemini",
          ".mcp.json",
          ".claude.json",
          ".direnv",
          ".viminfo",
          ".lesshst",
          ".gitconfig",
          ".bashrc",
          ".zshrc",
          ".psqlrc",
          ".ds_store",
          "thumbs.db",
          "desktop.ini");
  private static final List<String> ENDINGS_OF_EDITORS =
      List.of(
          "~", ".swp", ".swo", ".bak", ".orig", ".rej", ".sublime-workspace", ".code-workspace");
  private static final List<String> DATABASE_ENDINGS =
      List.of(
          ".db",
          ".db3",
          ".sqlite",
          ".sqlite3",
          ".db-wal",
          ".db-shm",
          ".db-journal",
          ".sqlite-wal",
          ".sqlite-shm",
          ".sqlite-journal",
          ".sqlite3-wal",
          ".sqlite3-shm",
          ".sqlite3-journal",
          ".rdb",
          ".aof",
          ".mdb",
          ".duckdb",
          ".nedb",
          ".realm");
  private static final List<String> DUMP_ENDINGS =
      List.of(
          ".dump",
          ".dmp",
          ".backup",
          ".pgdump",
          ".bson",
          ".sql.gz",
          ".sql.bz2",
          ".sql.xz",
          ".sql.zst",
          ".sql.zip",
          ".har",
          ".heapsnapshot",
          ".cpuprofile");
  private static final Set<String> EXPORT_EXTENSIONS =
      Set.of(".sql", ".csv", ".gz", ".tgz", ".tar", ".zip", ".7z", ".bz2", ".xz", ".zst");
  private static final Set<String> RECORD_EXTENSIONS =
      Set.of(".json", ".jsonl", ".ndjson", ".csv", ".tsv", ".xlsx", ".txt", ".yaml", ".yml");

  private static final Set<String> DOCUMENT_EXTENSIONS =
      Set.of(
          ".csv", ".tsv", ".xls", ".xlsx", ".ods", ".doc", ".docx", ".odt", ".pdf", ".md", ".eml",
          ".jsonl", ".ndjson");

  private static final Set<String> FILLED_FOLDERS =
      Set.of(
          "uploads",
          "upload",
          "uploaded",
          "attachments",
          "sessions",
          ".sessions",
          "logs",
          "log",
          "storage",
          "avatars");
  private static final Set<String> SETTINGS_WORDS =
      Set.of("config", "conf", "configuration", "settings", "keys", "auth", "account", "env");
  private static final Set<String> SCRATCH_FOLDERS =
      Set.of("tmp", "temp", ".tmp", ".temp", "cache", ".cache", "coverage", ".nyc_output");
  private static final Set<String> PAGE_EXTENSIONS =
      Set.of(
          ".html",
          ".ejs",
          ".pug",
          ".jade",
          ".hbs",
          ".handlebars",
          ".njk",
          ".liquid",
          ".twig",
          ".mustache",
          ".edge",
          ".md",
          ".mdx",
          ".vue",
          ".svelte");

  private static final Pattern ENDING_OF_COPY = Pattern.compile("\\.(old|copy|save|prev|[\\d_-]+)");

  private LocalGuesses() {}

  /** Such a file holds the settings, the history or a leftover of a developer's tool. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = ".vscode/sftp.json")
  public static boolean isOfTool(String path) {
    for (String name : path.split("/", -1)) {
      if (OF_TOOLS.contains(name)
          || name.startsWith(".aider")
          || (name.startsWith(".") && name.endsWith("_history"))) {
        return true;
      }
    }
    return endsInOneOf(path, ENDINGS_OF_EDITORS) || SecretGuesses.isOfDeveloper(path);
  }

  /** Such a file is a dump or a backup. A migration that is about backups is none. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "backups/prod.sql.gz")
  public static boolean isDump(String path) {
    if (endsInOneOf(withoutEndingOfCopy(path), DUMP_ENDINGS)) {
      return true;
    }
    return EXPORT_EXTENSIONS.contains(PosixPaths.extname(path))
        && !path.contains("migrat")
        && Arrays.stream(path.split("[^a-z]+", -1))
            .anyMatch(Set.of("dump", "dumps", "backup", "backups")::contains);
  }

  /** Such a file is a database. One in JSON counts only if git ignores it. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "data/app.db")
  public static boolean isDatabase(String path, boolean isIgnored) {
    return endsInOneOf(withoutEndingOfCopy(path), DATABASE_ENDINGS)
        || (isIgnored
            && endsInOneOf("/" + path, List.of("/db.json", ".db.json", "/database.json")));
  }

  /** Such a file is a log, perhaps a rotated one. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "app.log.1")
  public static boolean isLog(String path) {
    int ending = path.lastIndexOf(".log");
    return PosixPaths.basename(path).equals("nohup.out")
        || (ending > 0
            && path.substring(ending + ".log".length()).matches("([.-][\\d.-]+|\\.old)?(\\.gz)?"));
  }

  /** A folder of this name that git is told to ignore is filled by the running program. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "public/uploads")
  public static boolean isFilledByRuns(String folder) {
    return FILLED_FOLDERS.contains(PosixPaths.basename(folder));
  }

  /**
   * A folder called uploads or sessions came from users even if git is not told so, unless it holds
   * scripts or pages.
   */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "uploads, with passport.jpg in it")
  public static boolean holdsUsersFiles(String folder, List<String> names) {
    return (("/" + folder).endsWith("/uploads") || ("/" + folder).endsWith("/sessions"))
        && names.stream()
            .noneMatch(
                name ->
                    FileTypes.isScript(name) || PAGE_EXTENSIONS.contains(PosixPaths.extname(name)));
  }

  /** An ignored file of this name overrides the settings on one developer's machine. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "config/local.json")
  public static boolean overridesSettings(String path) {
    return PosixPaths.basename(path)
        .matches(
            "(local([.-](dev|development|prod|production|test))?|.*[._-](local|override))\\.(c?js|mjs|ts|json[5c]?|ya?ml|toml|ini)");
  }

  /** A file of settings of this name that git is told to ignore is kept out for its passwords. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "config.yaml, but not routes.json")
  public static boolean isOwnSettings(String path) {
    return (FileTypes.isScript(path) || SettingsText.isSettings(path))
        && Arrays.stream(path.split("[/._-]", -1)).anyMatch(SETTINGS_WORDS::contains);
  }

  /** A library may keep its records in a file of this type, as lowdb does in JSON. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "members.json, but not cities.mmdb")
  public static boolean mayHoldRecords(String path) {
    return RECORD_EXTENSIONS.contains(PosixPaths.extname(path));
  }

  /** A compiler or a bundler writes no tables, documents and logs of its own. */
  @Guess(effect = Effect.MAY_DROP_FILES, example = "out/leads.csv")
  public static boolean isDocument(String path) {
    return DOCUMENT_EXTENSIONS.contains(PosixPaths.extname(path))
        || (path.endsWith(".txt") && path.contains("/logs/"));
  }

  /** A program with such words in it sets up its own database. */
  @Guess(
      effect = Effect.CHANGES_WARNINGS,
      example = "db.run('CREATE TABLE IF NOT EXISTS notes (...)')")
  public static boolean createsTables(byte[] source) {
    String text = new String(source, ISO_8859_1).toLowerCase(Locale.ROOT);
    return List.of("create table", "createtable", "migrat", "synchronize", ".sync(").stream()
        .anyMatch(text::contains);
  }

  /** No program needs what an earlier run has left in a folder of this name. */
  @Guess(effect = Effect.CHANGES_WARNINGS, example = "tmp/export.csv")
  public static boolean isScratch(String path) {
    return Arrays.stream(path.split("/", -1)).anyMatch(SCRATCH_FOLDERS::contains);
  }

  /** Gives app.db for app.db.old and for app.db.2024-05-01. */
  private static String withoutEndingOfCopy(String path) {
    return ENDING_OF_COPY.matcher(PosixPaths.extname(path)).matches()
        ? PosixPaths.withoutExtension(path)
        : path;
  }

  private static boolean endsInOneOf(String path, List<String> endings) {
    for (String ending : endings) {
      if (path.endsWith(ending)) {
        return true;
      }
    }
    return false;
  }
}
