package dev.nodetrace.analyzer.internal.api;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flags of Node's command line that make it load or read something. */
public enum NodeFlag {
  REQUIRE("--require", "-r"),
  IMPORT("--import", "--loader", "--experimental-loader", "--test-reporter"),
  CONDITION("--conditions", "-C"),
  FILE(
      "--env-file",
      "--env-file-if-exists",
      "--config-file",
      "--experimental-config-file",
      "--experimental-package-map",
      "--experimental-policy",
      "--openssl-config",
      "--snapshot-blob",
      "--icu-data-dir"),
  /** The only one that takes no value. */
  SOURCE_MAPS("--enable-source-maps");

  /** One use of a flag. */
  public record Given(NodeFlag flag, String value) {}

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
  private final List<String> names;

  NodeFlag(String... names) {
    this.names = List.of(names);
  }

  /** The flag that a word such as {@code --import} or {@code --import=x} gives, or null. */
  public static @Nullable NodeFlag of(String word) {
    String name = word.indexOf('=') < 0 ? word : word.substring(0, word.indexOf('='));
    for (NodeFlag flag : values()) {
      if (flag.names.contains(name)) {
        return flag;
      }
    }
    return null;
  }

  /** The flags among the words of a command line. */
  public static List<Given> among(List<String> words) {
    List<Given> given = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      NodeFlag flag = word.startsWith("-") ? of(word) : null;
      if (flag == SOURCE_MAPS) {
        given.add(new Given(flag, ""));
      } else if (flag != null && word.indexOf('=') > 0) {
        given.add(new Given(flag, word.substring(word.indexOf('=') + 1)));
      } else if (flag != null && i + 1 < words.size()) {
        given.add(new Given(flag, words.get(++i)));
      }
    }
    return given;
  }
}
