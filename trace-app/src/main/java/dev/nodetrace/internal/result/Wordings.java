package dev.nodetrace.internal.result;

import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.internal.files.ShellWord;
import dev.nodetrace.resolver.internal.JsonText;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** How the users of each front end give an option. */
public final class Wordings {
  private Wordings() {}

  /**
   * As in {@code --include 'views/**'}, quoted for the shell of the system on which the project
   * lies.
   */
  public static String asFlag(Advice advice, Path project) {
    return "--"
        + advice.key()
        + (advice.values().isEmpty()
            ? ""
            : " " + ShellWord.quoted(String.join(":", advice.values()), project));
  }

  /** As in {@code include("views/**")}. */
  public static String asMethod(Advice advice) {
    return switch (advice.key()) {
      case "workspace", "bundle", "force" -> advice.key() + "(true)";
      case "no-links" -> "links(false)";
      case "paths" -> "path()";
      default ->
          advice.key()
              + advice.values().stream()
                  .map(JsonText::quote)
                  .collect(Collectors.joining(", ", "(", ")"));
    };
  }

  /**
   * As in {@code "include": ["views/**"] in nodetrace.json}. nft's API reads only some keys from
   * there.
   */
  public static String asKey(Advice advice) {
    List<String> values = advice.values().stream().map(JsonText::quote).toList();
    return switch (advice.key()) {
      case "include" ->
          "\"include\"" + (values.isEmpty() ? "" : ": " + values) + " in nodetrace.json";
      case "accept" ->
          "\"accept\": [{\"code\": "
              + values.get(0)
              + ", \"file\": "
              + values.get(1)
              + ", \"reason\": \"…\"}]";
      case "workspace" -> "the workspace's root as the base";
      default -> "the option " + advice.key();
    };
  }
}
