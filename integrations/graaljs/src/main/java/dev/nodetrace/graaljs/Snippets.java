package dev.nodetrace.graaljs;

import static java.util.stream.Collectors.joining;

import dev.nodetrace.resolver.internal.JsonText;
import java.util.List;
import java.util.stream.IntStream;

/** The pieces of JavaScript that connect modules with runtime.mjs. */
final class Snippets {
  /** The specifier of runtime.mjs. */
  static final String RUNTIME_SPECIFIER = "nodetrace:runtime";

  /** The variable in which rewritten code finds the exports of runtime.mjs. */
  static final String RUNTIME = "__nodetrace";

  static final String IMPORT_RUNTIME =
      "import * as " + RUNTIME + " from " + JsonText.quote(RUNTIME_SPECIFIER) + ";";

  private Snippets() {}

  /**
   * An ES module that exports these names, with the values that a function of the runtime gives.
   */
  static String exporting(List<String> names, String function, String url) {
    String variables =
        IntStream.range(0, names.size()).mapToObj(i -> "v" + i).collect(joining(", "));
    String exports =
        IntStream.range(0, names.size())
            .mapToObj(i -> "v" + i + " as " + JsonText.quote(names.get(i)))
            .collect(joining(", "));
    String list = names.stream().map(JsonText::quote).collect(joining(", "));
    return "%s const [%s] = %s.%s(%s, [%s]); export {%s};"
        .formatted(
            IMPORT_RUNTIME, variables, RUNTIME, function, JsonText.quote(url), list, exports);
  }

  /** An ES module that runs another, and then hands its namespace to the runtime. */
  static String delivering(String specifier) {
    return "%1$s import * as namespace from %2$s; %3$s.deliver(%2$s, namespace);"
        .formatted(IMPORT_RUNTIME, JsonText.quote(specifier), RUNTIME);
  }

  /** An ES module with the exports of another, and the mark that compiled imports look for. */
  static String markedAsEsModule(String specifier) {
    return "export * from %1$s; export {default} from %1$s; export const __esModule = true;"
        .formatted(JsonText.quote(specifier));
  }
}
