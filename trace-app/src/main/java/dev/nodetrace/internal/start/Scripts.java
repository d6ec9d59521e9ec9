package dev.nodetrace.internal.start;

import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.internal.start.shell.Shell;
import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Runs the scripts of the package.json that is nearest to the folder of a call. */
final class Scripts {
  private static final int MAX_QUANTIFIERS = 2;

  private final StartReader reader;
  private final Call call;
  private final Path root;
  private final Map<String, Object> scripts;

  Scripts(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
    Path nearest = reader.files.packageOf(reader.folderOf(call));
    this.root = nearest == null ? reader.folderOf(call) : nearest;
    this.scripts = Json.object(reader.files.manifestIn(root).get("scripts"));
  }

  List<String> names() {
    return List.copyOf(scripts.keySet());
  }

  /**
   * The names for a word such as {@code /^start:/}. Only a pattern that is quick to try is taken.
   */
  List<String> matching(String word) {
    String regex = word.substring(1, word.length() - 1);
    try {
      if (!regex.matches(".*\\)[*+{].*")
          && regex.split("[*+?{]", -1).length <= MAX_QUANTIFIERS + 1) {
        return names().stream().filter(Pattern.compile(regex).asPredicate()).toList();
      }
    } catch (PatternSyntaxException malformed) {
      // It is refused like one that is too slow.
    }
    throw new NotUnderstood(call.show(word) + " is not a pattern that nodetrace knows");
  }

  boolean has(String name) {
    return scripts.get(name) instanceof String || isDefault(name);
  }

  /** Without a start script, npm and pnpm run server.js. */
  private boolean isDefault(String name) {
    return name.equals("start")
        && !scripts.containsKey(name)
        && reader.files.isFile(root.resolve("server.js"));
  }

  /** Runs a script between its pre and post scripts, which get no arguments. */
  void run(String name, List<String> arguments) {
    if (has(name) && has("pre" + name)) {
      runAlone("pre" + name, List.of());
    }
    runAlone(name, arguments);
    if (has("post" + name)) {
      runAlone("post" + name, List.of());
    }
  }

  void runAlone(String name, List<String> arguments) {
    if (!has(name)) {
      throw new NotUnderstood("package.json has no script " + call.show(name));
    }
    Path manifest = root.resolve("package.json");
    reader.name(manifest, Use.FILE);
    StringBuilder line =
        new StringBuilder(isDefault(name) ? "node server.js" : String.valueOf(scripts.get(name)));
    arguments.forEach(word -> line.append(' ').append(Shell.quoted(word)));
    reader.within(
        manifest, List.of(name, arguments), () -> reader.shell(line.toString(), callOf(name)));
  }

  /** A script runs in its package's folder, and with variables that tell of the package. */
  private Call callOf(String name) {
    Map<String, Object> manifest = reader.files.manifestIn(root);
    Call inner =
        call.in(root.toString())
            .with("INIT_CWD", call.folder())
            .with("NODE", "node")
            .with("npm_node_execpath", "node")
            .with("npm_execpath", call.program().equals("node") ? "npm" : call.program())
            .with("npm_lifecycle_event", name);
    for (String field : List.of("name", "version", "main")) {
      if (manifest.get(field) instanceof String value) {
        inner = inner.with("npm_package_" + field, value);
      }
    }
    return withConfig("npm_package_config", manifest.getOrDefault("config", Map.of()), inner);
  }

  private Call withConfig(String name, Object value, Call before) {
    Call inner =
        value instanceof String text ? reader.perhapsWith(Map.of(name, text), before) : before;
    for (Map.Entry<String, Object> field : Json.object(value).entrySet()) {
      inner = withConfig(name + "_" + field.getKey(), field.getValue(), inner);
    }
    return inner;
  }
}
