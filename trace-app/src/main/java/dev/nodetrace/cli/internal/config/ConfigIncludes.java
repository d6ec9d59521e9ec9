package dev.nodetrace.cli.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.nodetrace.cli.internal.console.AtomicFile;
import dev.nodetrace.cli.internal.console.GivenFile;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.resolver.internal.Decoding;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Adds to a list such as {@code include} in nodetrace.json by inserting text, so that all else
 * stays as typed.
 */
public final class ConfigIncludes {
  private static final String NEW_FILE = "{\n  \"version\": 1\n}\n";

  private ConfigIncludes() {}

  /**
   * Gives how many of the globs were new. A file that exists must be a valid configuration.
   *
   * @param keys the way to the list, such as {@code functions}, {@code api} and {@code include}
   */
  public static int add(Path config, List<String> keys, SortedSet<String> globs, Terminal terminal)
      throws IOException {
    boolean exists = Files.exists(config);
    byte[] saved = exists ? GivenFile.bytesOf(config, terminal) : NEW_FILE.getBytes(UTF_8);
    String before = GivenFile.checked(Decoding.asSaved(saved), config, terminal);
    SortedSet<String> fresh = new TreeSet<>(globs);
    String text;
    try (JsonParser json = Config.JSON.createParser(before)) {
      json.nextToken();
      text = insert(before, json, keys, fresh);
    }
    if (!fresh.isEmpty()) {
      AtomicFile.write(exists ? config.toRealPath() : config, Decoding.savedLike(saved, text));
    }
    return fresh.size();
  }

  /**
   * Removes from {@code globs} those that are there already, and inserts the rest. The parser
   * stands at the start of the object that holds the first key.
   */
  private static String insert(
      String text, JsonParser json, List<String> keys, SortedSet<String> globs) throws IOException {
    int end = endOfToken(json);
    String comma = "";
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      boolean isWanted = json.currentName().equals(keys.get(0));
      json.nextToken();
      if (isWanted) {
        return keys.size() == 1
            ? insertInArray(text, json, globs)
            : insert(text, json, keys.subList(1, keys.size()), globs);
      }
      json.skipChildren();
      end = endOfToken(json);
      comma = ",";
    }
    return splice(text, end, comma + "\n  \"" + keys.get(0) + "\": [" + items(globs) + "\n  ]");
  }

  private static String insertInArray(String text, JsonParser json, SortedSet<String> globs)
      throws IOException {
    int end = endOfToken(json);
    String comma = "";
    while (json.nextToken() == JsonToken.VALUE_STRING) {
      globs.remove(json.getText());
      end = endOfToken(json);
      comma = ",";
    }
    return splice(text, end, comma + items(globs) + (text.charAt(end) == ']' ? "\n  " : ""));
  }

  private static int endOfToken(JsonParser json) throws IOException {
    json.finishToken();
    return json.currentToken() == JsonToken.VALUE_STRING
        ? (int) json.currentLocation().getCharOffset()
        : (int) json.currentTokenLocation().getCharOffset() + json.getTextLength();
  }

  private static String items(SortedSet<String> globs) {
    return globs.stream()
        .map(glob -> "\n    " + JsonText.quote(glob))
        .collect(Collectors.joining(","));
  }

  private static String splice(String text, int at, String addition) {
    String lineEnd = text.contains("\r\n") ? "\r\n" : "\n";
    return text.substring(0, at) + addition.replace("\n", lineEnd) + text.substring(at);
  }
}
