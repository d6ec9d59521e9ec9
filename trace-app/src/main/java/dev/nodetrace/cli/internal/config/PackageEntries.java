package dev.nodetrace.cli.internal.config;

import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.OwnOutput;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.start.StartCommand;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The entries that the package.json of the current folder names. */
final class PackageEntries {
  private static final Set<String> CONDITIONS =
      Set.of("node", "node-addons", "import", "require", "module-sync", "default");

  private final Terminal terminal;
  private final Set<Path> found = new LinkedHashSet<>();

  private PackageEntries(Terminal terminal) {
    this.terminal = terminal;
  }

  /**
   * The files of {@code main}, {@code exports} and {@code bin}. Without any of these or a start
   * script, index.js.
   */
  static List<Path> in(Terminal terminal) throws IOException {
    Path file = terminal.path("package.json");
    if (!Files.isRegularFile(file)) {
      return List.of();
    }
    PackageJsonFile manifest = PackageJsonFile.read(new DiskFileTree(), file);
    if (manifest.problem() != null) {
      throw Failure.failed("package.json is not valid JSON: " + manifest.problem());
    }
    Map<String, Object> fields = manifest.fields();
    PackageEntries entries = new PackageEntries(terminal);
    entries.add("main", fields.get("main"));
    entries.addExports(fields.get("exports"));
    entries.add("bin", fields.get("bin"));
    for (Object command : Json.object(fields.get("bin")).values()) {
      entries.add("bin", command);
    }
    Path index = terminal.path("index.js");
    if (entries.found.isEmpty()
        && Files.exists(index)
        && StartCommand.scriptIn(new DiskFileTree(), terminal.folder()).isBlank()) {
      entries.found.add(index);
    }
    return List.copyOf(entries.found);
  }

  /** Whether {@code npm start} runs anything in the current folder. Its default is server.js. */
  static boolean canStart(Terminal terminal) throws IOException {
    return !StartCommand.scriptIn(new DiskFileTree(), terminal.folder()).isBlank()
        || (Files.isRegularFile(terminal.path("package.json"))
            && Files.isRegularFile(terminal.path("server.js")));
  }

  /** Node takes the first condition that fits, but which one fits depends on the importer. */
  private void addExports(@Nullable Object exports) throws IOException {
    if (exports instanceof List<?> fallbacks && !fallbacks.isEmpty()) {
      addExports(fallbacks.get(0));
    } else if (exports instanceof String target
        && target.startsWith("./")
        && target.contains("*")) {
      String pattern = Glob.escape(target.substring(2)).replace("\\*", "*");
      for (Path match :
          Glob.of(pattern.replaceFirst("(^|/)\\*", "$1**/*"))
              .expand(new DiskFileTree(), terminal.folder())) {
        String name = ListedNames.relative(terminal.folder(), match);
        if (FileTypes.isJavaScript(name)
            && !name.startsWith("node_modules/")
            && !name.startsWith(".")
            && !isInOwnOutput(match)) {
          found.add(match);
        }
      }
    }
    if (exports instanceof String target && !target.contains("*")) {
      add("exports", target);
    }
    for (Map.Entry<String, Object> branch : Json.object(exports).entrySet()) {
      if (branch.getKey().startsWith(".") || CONDITIONS.contains(branch.getKey())) {
        addExports(branch.getValue());
      }
    }
  }

  private void add(String field, @Nullable Object value) {
    if (value instanceof String name && !name.isEmpty()) {
      if (exists(terminal.path(name))) {
        found.add(terminal.path(name));
      } else {
        terminal.warn(
            name
                + ", which package.json has under \""
                + field
                + "\", does not exist; build it first if it is needed");
      }
    }
  }

  private boolean isInOwnOutput(Path file) throws IOException {
    return OwnOutput.holds(new DiskFileTree(), terminal.folder(), file);
  }

  private static boolean exists(Path entry) {
    return Files.exists(entry) || Files.exists(Path.of(entry + ".js"));
  }
}
