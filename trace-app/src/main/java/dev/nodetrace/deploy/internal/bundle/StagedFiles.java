package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.deploy.internal.Checksum;
import dev.nodetrace.resolver.internal.JsonText;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Names and holds the copies that esbuild reads for one output. */
final class StagedFiles {
  /** Tells esbuild that each copy but a pure module's may act when it is loaded. */
  private static final String EFFECTS = "\"sideEffects\": [\"*.cjs\", \"*.mjs\", \"*ts\", \"*sx\"]";

  static final String MANIFEST = "{" + EFFECTS + "}";

  final Map<String, byte[]> contents = new HashMap<>();
  private final Set<ModuleNode> pure;
  private final Set<String> withSettings = new HashSet<>();

  /** The copies lie as their files do, since their names show in the bundle. */
  StagedFiles(Set<ModuleNode> pure) {
    this.pure = pure;
  }

  /** Each gets an ending that says how it runs, so esbuild needs no package.json of the project. */
  String nameOf(ModuleNode node) {
    String ending =
        node.needsCompiler()
            ? ""
            : switch (node.format) {
              case ES_MODULE -> pure.contains(node) ? ".pure.js" : ".mjs";
              case JSON -> ".json";
              default -> ".cjs";
            };
    return nameOfOther(node.name + ending);
  }

  /** To esbuild, a specifier ends at a question mark or a hash. */
  String nameOfOther(String name) {
    return StageFolders.FIRST + name.replace('?', '_').replace('#', '_');
  }

  String nameOfImplied(ModuleNode importer, String specifier) {
    return nameOfOther(
        PosixPaths.join(
            PosixPaths.dirname(importer.name), "node_modules/" + specifier + "/index.js"));
  }

  /**
   * Writes a module that exports an expression, and gives the specifier by which a file finds it.
   */
  String shim(ModuleNode importer, String expression) {
    String name = StageFolders.FIRST + "/.loads/" + Checksum.ofText(expression) + ".cjs";
    write(name, ("module.exports = " + expression + ";").getBytes(UTF_8));
    return JsText.way("/" + nameOf(importer), "/" + name);
  }

  /** Tells esbuild how to compile the files in a folder. The first file there decides. */
  void writeSettings(ModuleNode node) {
    String folder = PosixPaths.dirname("/" + nameOf(node)).substring(1);
    if (node.name.matches(".*\\.[tj]sx?") && withSettings.add(folder)) {
      String type =
          node.format == ModuleNode.Format.ES_MODULE
              ? "{\"type\": \"module\", " + EFFECTS + "}"
              : MANIFEST;
      write(folder + "/package.json", type.getBytes(UTF_8));
    }
    StringJoiner options = new StringJoiner(", ", "{\"compilerOptions\": {", "}}");
    node.facts
        .compilerOptions()
        .forEach(
            (name, value) ->
                options.add(
                    JsonText.quote(name)
                        + ": "
                        + (value.matches("true|false") ? value : JsonText.quote(value))));
    if (withSettings.add(folder + "/")) {
      write(folder + "/tsconfig.json", options.toString().getBytes(UTF_8));
    }
  }

  void write(String name, byte[] content) {
    contents.put(name, content);
  }
}
