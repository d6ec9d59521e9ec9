package dev.nodetrace.cli.internal.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.nodetrace.NodeTrace;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.GivenFile;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Spelling;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads nodetrace.json into the flags that it stands for. */
public final class Config {
  public static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  /**
   * Each key but {@code $schema}, {@code version} and {@code functions}. The JSON Schema lists the
   * same.
   */
  public static final Map<String, TraceOption> KEYS = keys();

  private final Path file;
  private final Terminal terminal;
  private final JsonParser json;
  private final CommandLine flags = CommandLine.none();
  private final Map<String, CommandLine> functions = new LinkedHashMap<>();

  private Config(Path file, Terminal terminal, JsonParser json) {
    this.file = file;
    this.terminal = terminal;
    this.json = json;
  }

  public static Config read(Path file, Terminal terminal) throws IOException {
    String text = GivenFile.textOf(file, terminal);
    try (JsonParser json = JSON.createParser(text)) {
      Config config = new Config(file, terminal, json);
      try {
        config.readObject();
      } catch (JsonProcessingException malformed) {
        throw config.wrongAt(json.currentLocation(), "not valid JSON: " + causeOf(malformed));
      }
      requireReadableValues(text, file, terminal);
      return config;
    }
  }

  private static void requireReadableValues(String text, Path file, Terminal terminal)
      throws IOException {
    try (JsonParser json = JSON.createParser(text.indexOf('\uFFFD') < 0 ? "" : text)) {
      while (json.nextToken() != null) {
        if (!"reason".equals(json.currentName())) {
          GivenFile.checked(json.getText(), file, terminal);
        }
      }
    }
  }

  /** The options at the top of the file. */
  public CommandLine options() {
    return flags;
  }

  /** The options of each function or glob of functions, in the order of the file. */
  Map<String, CommandLine> functions() {
    return functions;
  }

  private static Map<String, TraceOption> keys() {
    Map<String, TraceOption> keys = new LinkedHashMap<>();
    for (TraceOption option : TraceOption.values()) {
      if (option.configType() != ConfigType.NONE) {
        keys.put(keyOf(option.flag()), option);
      }
    }
    return Collections.unmodifiableMap(keys);
  }

  /** The key of {@code --no-emit-globs} is {@code emitGlobs}. */
  private static String keyOf(Option option) {
    StringBuilder key = new StringBuilder();
    for (String word : option.name().split("-", -1)) {
      if (key.length() > 0) {
        key.append(Character.toUpperCase(word.charAt(0))).append(word.substring(1));
      } else if (!word.equals("no")) {
        key.append(word);
      }
    }
    return key.toString();
  }

  private void readObject() throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw wrong("must hold an object, such as {\"version\": 1}");
    }
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      switch (json.currentName()) {
        case "version" -> {
          json.nextToken();
          if (wholeNumber("version") != 1) {
            throw wrong("\"version\" must be 1, the only one that this nodetrace reads");
          }
        }
        case "$schema" -> {
          json.nextToken();
          json.skipChildren();
        }
        case "functions" -> readFunctions();
        default -> readOption(flags, List.of("version", "$schema", "functions"));
      }
    }
    if (json.nextToken() != null) {
      throw wrong("not valid JSON: text after the closing brace");
    }
  }

  private void readOption(CommandLine into, List<String> otherKeys) throws IOException {
    String key = json.currentName();
    JsonLocation position = json.currentTokenLocation();
    TraceOption option = KEYS.get(key);
    json.nextToken();
    if (option == null) {
      List<String> known = new ArrayList<>(otherKeys);
      known.addAll(KEYS.keySet());
      String hint = Spelling.suggest(key, known, "; the keys are " + String.join(", ", known));
      throw wrongAt(position, "unknown key " + JsonText.quote(key) + hint);
    }
    CommandLine value = readValue(key, option.flag(), option.configType());
    check(value, position, key);
    into.addDefaults(value);
  }

  private void readFunctions() throws IOException {
    expect(json.nextToken() == JsonToken.START_OBJECT, "functions", "an object of objects");
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonLocation position = json.currentTokenLocation();
      boolean isGlob = name.contains("*");
      if (!isGlob && !FunctionGlobs.isName(name)) {
        throw wrong(JsonText.quote(name) + FunctionGlobs.NO_NAME);
      }
      expect(json.nextToken() == JsonToken.START_OBJECT, "functions." + name, "an object");
      CommandLine options = CommandLine.none();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        readOption(options, List.of());
      }
      if (options.has(TraceOption.ENTRIES.flag()) == isGlob) {
        throw wrongAt(
            position,
            isGlob
                ? JsonText.quote(name)
                    + " makes a function of each file, so it takes no \"entries\""
                : "the function " + JsonText.quote(name) + " needs \"entries\"");
      }
      functions.put(name, options);
    }
  }

  private CommandLine readValue(String key, Option option, ConfigType type) throws IOException {
    CommandLine value = CommandLine.none();
    switch (type) {
      case PATH -> value.add(option, path(key, "a path"));
      case STRING -> value.add(option, string(key, "a string"));
      case JOINED_STRINGS -> value.add(option, String.join(",", strings(key)));
      case STRINGS -> strings(key).forEach(glob -> value.add(option, glob));
      case STRING_OR_STRINGS ->
          (json.currentToken() == JsonToken.START_ARRAY
                  ? strings(key)
                  : List.of(string(key, "a string or an array of strings")))
              .forEach(item -> value.add(option, item));
      case PAIRS -> pairs(key).forEach(pair -> value.add(option, pair));
      case ACCEPTANCES -> acceptances(key).forEach(pair -> value.add(option, pair));
      case NUMBER -> value.add(option, String.valueOf(wholeNumber(key)));
      case NUMBER_OR_STRING ->
          value.add(
              option,
              json.currentToken() == JsonToken.VALUE_STRING
                  ? json.getText()
                  : String.valueOf(wholeNumber(key)));
      case PATH_OR_FALSE -> {
        if (json.currentToken() == JsonToken.VALUE_FALSE) {
          value.add(TraceOption.NO_TSCONFIG.flag(), "true");
        } else {
          value.add(option, path(key, "a path or false"));
        }
      }
      case JSON_ARRAY -> {
        expect(json.currentToken() == JsonToken.START_ARRAY, key, "an array");
        StringWriter strictJson = new StringWriter();
        try (JsonGenerator copy = JSON.createGenerator(strictJson)) {
          copy.copyCurrentStructure(json);
        }
        value.add(option, strictJson.toString());
      }
      default -> {
        expect(json.currentToken().isBoolean(), key, "true or false");
        boolean negative = option.name().startsWith("--no-");
        value.add(option, String.valueOf(json.getBooleanValue() != negative));
      }
    }
    return value;
  }

  /** Tries the value on a builder of its own, so that a complaint can name the key. */
  private void check(CommandLine value, JsonLocation position, String key) {
    try {
      TraceOption.apply(value, terminal, NodeTrace.builder());
    } catch (IllegalArgumentException | Failure refused) {
      throw wrongAt(position, JsonText.quote(key) + ": " + refused.getMessage());
    }
  }

  private String path(String key, String expected) throws IOException {
    try {
      return file.resolveSibling(string(key, expected)).toString();
    } catch (InvalidPathException invalid) {
      throw wrong(JsonText.quote(key) + " is not a path: " + invalid.getReason());
    }
  }

  /** As in JSON Schema, 5.0 is as whole as 5. */
  private int wholeNumber(String key) throws IOException {
    double number = json.currentToken().isNumeric() ? json.getDoubleValue() : Double.NaN;
    expect(number == Math.rint(number), key, "a whole number");
    return (int) number;
  }

  private String string(String key, String expected) throws IOException {
    expect(json.currentToken() == JsonToken.VALUE_STRING, key, expected);
    return json.getText();
  }

  private List<String> strings(String key) throws IOException {
    expect(json.currentToken() == JsonToken.START_ARRAY, key, "an array of strings");
    List<String> strings = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      strings.add(string(key, "an array of strings"));
    }
    return strings;
  }

  private List<String> pairs(String key) throws IOException {
    expect(json.currentToken() == JsonToken.START_OBJECT, key, "an object of strings");
    List<String> pairs = new ArrayList<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      expect(name.indexOf('=') < 0, key, "an object without = in its keys");
      json.nextToken();
      pairs.add(name + "=" + string(key + "." + name, "a string"));
    }
    return pairs;
  }

  /** Gives each as CODE:GLOB. The reason is for people, but it must be there. */
  private List<String> acceptances(String key) throws IOException {
    String expected = "an array of objects with the strings \"code\", \"file\" and \"reason\"";
    expect(json.currentToken() == JsonToken.START_ARRAY, key, expected);
    List<String> pairs = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      expect(json.currentToken() == JsonToken.START_OBJECT, key, expected);
      Map<String, String> fields = new HashMap<>();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        fields.put(name, string(key, expected));
      }
      expect(
          fields.keySet().equals(Set.of("code", "file", "reason")) && !fields.containsValue(""),
          key,
          expected);
      pairs.add(fields.get("code") + ":" + fields.get("file"));
    }
    return pairs;
  }

  private void expect(boolean met, String key, String expected) {
    if (!met) {
      throw wrong(JsonText.quote(key) + " must be " + expected);
    }
  }

  private Failure wrong(String message) {
    return wrongAt(json.currentTokenLocation(), message);
  }

  private Failure wrongAt(JsonLocation at, String message) {
    return Failure.usage(
        terminal.show(file)
            + (":" + Math.max(1, at.getLineNr()) + ":" + Math.max(1, at.getColumnNr()))
            + (": " + message));
  }

  /** Jackson's sentence, without its advice to programmers. */
  private static String causeOf(JsonProcessingException malformed) {
    return malformed
        .getOriginalMessage()
        .replaceFirst(
            "(?s)( \\((start marker|for \\w+ starting|for root)|: enable `|, from `).*", "");
  }
}
