package dev.nodetrace.internal.settings;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.resolver.internal.Decoding;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses a file of settings for its strings, so a comment gives none and a blank splits none. */
public final class SettingsText {
  private enum Format {
    JSON,
    YAML,
    TOML,
    INI,
    PROPERTIES,
    DOTENV,
    XML,
    /** The name does not tell, as with .babelrc or fonts.conf. */
    OPEN
  }

  private SettingsText() {}

  /** Whether a file has the name of one of the formats that are read. */
  public static boolean isSettings(String path) {
    return formatOf(path) != null;
  }

  /**
   * The keys and the string values of a file in UTF-8, in order, each once, and without the empty
   * string. There is no list if the file is no settings or does not parse.
   */
  public static Optional<List<String>> stringsIn(String path, byte[] bytes) {
    Format format = formatOf(path);
    List<String> found = format == null ? null : parse(format, textOf(bytes));
    if (found == null) {
      return Optional.empty();
    }
    Set<String> distinct = new LinkedHashSet<>(found);
    distinct.remove("");
    return Optional.of(List.copyOf(distinct));
  }

  /** The variables of a text in the form of a .env file. */
  public static Map<String, String> variablesIn(String text) {
    return DotenvStrings.variablesIn(text);
  }

  /** The maps, lists and scalars of a YAML document. Null if it does not parse. */
  public static @Nullable Object yamlIn(String text) {
    return YamlStrings.valueOf(text);
  }

  private static @Nullable Format formatOf(String path) {
    String name = PosixPaths.basename(path).toLowerCase(Locale.ROOT);
    return switch (PosixPaths.extname(name)) {
      case ".json", ".jsonc", ".json5" -> Format.JSON;
      case ".yaml", ".yml" -> Format.YAML;
      case ".toml" -> Format.TOML;
      case ".ini" -> Format.INI;
      case ".properties" -> Format.PROPERTIES;
      case ".env" -> Format.DOTENV;
      case ".xml" -> Format.XML;
      case ".conf", ".cfg" -> Format.OPEN;
      default -> formatOfHidden(name);
    };
  }

  private static @Nullable Format formatOfHidden(String name) {
    if (name.startsWith(".env")) {
      return FileTypes.isScript(name) ? null : Format.DOTENV;
    }
    return name.lastIndexOf('.') == 0 && name.endsWith("rc") ? Format.OPEN : null;
  }

  private static String textOf(byte[] bytes) {
    return Decoding.asSaved(bytes).replace("\r\n", "\n");
  }

  private static @Nullable List<String> parse(Format format, String text) {
    // No format allows a zero, though the loosest of them would read past it.
    if (text.indexOf('\0') >= 0) {
      return null;
    }
    return switch (format) {
      case JSON -> JsonStrings.in(text);
      case YAML -> YamlStrings.in(text);
      case TOML -> TomlStrings.in(text);
      case INI -> IniStrings.in(text);
      case PROPERTIES -> PropertiesStrings.in(text);
      case DOTENV -> DotenvStrings.in(text);
      case XML -> XmlStrings.in(text);
      case OPEN -> parseOpen(text);
    };
  }

  /** Tries the formats from the strictest to the loosest. */
  private static @Nullable List<String> parseOpen(String text) {
    String start = text.stripLeading();
    if (start.startsWith("<")) {
      return XmlStrings.in(text);
    }
    boolean mayBeJson = start.startsWith("{") || start.startsWith("[") || start.startsWith("/");
    List<String> found = mayBeJson ? JsonStrings.in(text) : null;
    if (found == null && !IniStrings.beginsWithAssignment(text)) {
      found = YamlStrings.inCollection(text);
    }
    return found == null && IniStrings.isPlausible(text) ? IniStrings.in(text) : found;
  }
}
