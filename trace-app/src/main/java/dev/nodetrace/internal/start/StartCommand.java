package dev.nodetrace.internal.start;

import dev.nodetrace.TraceException;
import dev.nodetrace.analyzer.internal.api.NodeFlag;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.guesses.NativeGuesses;
import dev.nodetrace.resolver.internal.Json;
import dev.nodetrace.resolver.packages.PackageJson;
import dev.nodetrace.resolver.packages.Packages;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds each start of Node in a command such as {@code NODE_ENV=production node -r ./otel.js
 * bin/www}.
 */
public final class StartCommand {
  /** These run the rest of their words as a command. */
  private static final Set<String> PREFIXES =
      Set.of(
          "env", "exec", "npx", "cross-env", "nohup", "export", "set", "dumb-init", "tini", "--");

  private static final Set<String> PACKAGE_MANAGERS = Set.of("npm", "yarn", "pnpm");

  /** These flags of Node take the next word as their value, as do those of {@link NodeFlag}. */
  private static final Set<String> VALUED_FLAGS =
      Set.of(
          "--title",
          "--watch-path",
          "--input-type",
          "--inspect-port",
          "--disable-warning",
          "--unhandled-rejections",
          "--dns-result-order",
          "--max-http-header-size",
          "--stack-trace-limit",
          "--report-dir",
          "--diagnostic-dir",
          "--localstorage-file",
          "--allow-fs-read",
          "--allow-fs-write");

  private static final Set<String> FLAGS_WITHOUT_SCRIPT =
      Set.of("-e", "--eval", "-p", "--print", "--test", "-v", "--version");

  /** How deep commands may run one another, as {@code npm run a} runs the script a. */
  private static final int MAX_DEPTH = 64;

  private final FileTree files;
  private final List<StartStep> steps = new ArrayList<>();
  private final Set<String> openScripts = new HashSet<>();
  private Path folder;
  private int depth;

  private StartCommand(FileTree files, Path folder) {
    this.files = files;
    this.folder = folder;
  }

  /** The start script of the package in a folder; empty if it has none. */
  public static String scriptIn(FileTree files, Path folder) throws IOException {
    return new StartCommand(files, folder).script("start");
  }

  /**
   * The starts of Node in a command; none if they cannot be told. Beside other steps, one that runs
   * a development dependency only builds the program, and is left out.
   */
  public static List<StartStep> stepsOf(String command, FileTree files, Path folder)
      throws IOException {
    StartCommand reader = new StartCommand(files, folder);
    reader.read(command, Map.of());
    List<StartStep> deployed =
        reader.steps.stream().filter(step -> !step.isForDevelopment()).toList();
    return deployed.isEmpty() ? reader.steps : deployed;
  }

  private Map<String, Object> manifestIn(Path place) throws IOException {
    return PackageJsonFile.read(files, place.resolve("package.json")).fields();
  }

  private String script(String name) throws IOException {
    return Json.object(manifestIn(folder).get("scripts")).get(name) instanceof String text
        ? text
        : "";
  }

  private void read(String line, Map<String, String> outer) throws IOException {
    Map<String, String> env = new TreeMap<>(outer);
    for (List<String> words : ShellLine.commands(line)) {
      try {
        readCommand(words, env);
      } catch (InvalidPathException noPath) {
        // The command names no file of ours.
      }
    }
  }

  private void readCommand(List<String> words, Map<String, String> env) throws IOException {
    if (depth == MAX_DEPTH) {
      throw new TraceException(
          "cannot follow the start command: it and the scripts of "
              + folder.resolve("package.json")
              + " run one another more than "
              + MAX_DEPTH
              + " deep");
    }
    depth++;
    try {
      readWords(words, env);
    } finally {
      depth--;
    }
  }

  private void readWords(List<String> words, Map<String, String> env) throws IOException {
    int first = 0;
    for (; first < words.size(); first++) {
      String word = words.get(first);
      if (word.matches("(?s)[A-Za-z_]\\w*=.*")) {
        env.put(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
      } else if (!PREFIXES.contains(word) && !word.startsWith("-")) {
        break;
      } else if (word.equals("cross-env")) {
        addCommand(word, List.of(), env);
      }
    }
    if (first == words.size()) {
      return;
    }
    String program =
        words
            .get(first)
            .replace(folder.getFileSystem().getSeparator(), "/")
            .replaceFirst("\\.(cmd|exe)$", "");
    List<String> rest = words.subList(first + 1, words.size());
    if (program.equals("cd") && !rest.isEmpty()) {
      folder = folder.resolve(rest.get(0)).normalize();
    } else if (PosixPaths.basename(program).equals("node")) {
      addNode(rest, env);
    } else if (PACKAGE_MANAGERS.contains(program) && !rest.isEmpty()) {
      List<String> named =
          List.of("run", "run-script", "exec").contains(rest.get(0))
              ? rest.subList(1, rest.size())
              : rest;
      if (!named.isEmpty() && !readScript(named.get(0), env)) {
        readCommand(named, env);
      }
    } else if (!addCommand(program.replaceFirst("^(\\./)?node_modules/\\.bin/", ""), rest, env)
        && program.contains("/")
        && isRunByNode(folder.resolve(program))) {
      add(folder.resolve(program), env, List.of(), rest, false);
    } else if (rest.contains("--")) {
      // A command such as "dotenv -- node server.js" starts another.
      readCommand(rest.subList(rest.indexOf("--") + 1, rest.size()), env);
    }
  }

  private boolean readScript(String name, Map<String, String> env) throws IOException {
    String script = script(name);
    if (!script.isEmpty() && openScripts.add(name)) {
      Path before = folder;
      read(script, env);
      folder = before;
    }
    return !script.isEmpty();
  }

  private boolean isRunByNode(Path file) throws IOException {
    return files.stat(file).isFile()
        && NativeGuesses.isRunByNode(files.readPart(file, 0, NativeGuesses.MAX_SHEBANG_BYTES));
  }

  private void addNode(List<String> words, Map<String, String> env) throws IOException {
    int script = 0;
    for (; script < words.size() && words.get(script).startsWith("-"); script++) {
      String word = words.get(script);
      if (FLAGS_WITHOUT_SCRIPT.contains(word)
          || (word.equals("--run")
              && script + 1 < words.size()
              && readScript(words.get(script + 1), env))) {
        return;
      }
      NodeFlag flag = NodeFlag.of(word);
      script +=
          VALUED_FLAGS.contains(word)
                  || (flag != null && flag != NodeFlag.SOURCE_MAPS && !word.contains("="))
              ? 1
              : 0;
    }
    if (script < words.size() && !words.get(script).contains("$")) {
      add(
          folder.resolve(words.get(script)),
          env,
          words.subList(0, script),
          words.subList(script + 1, words.size()),
          false);
    }
  }

  /** Adds the command of a dependency that has this name. False if there is none. */
  private boolean addCommand(String name, List<String> arguments, Map<String, String> env)
      throws IOException {
    for (Path above = folder; above != null; above = above.getParent()) {
      Map<String, Object> manifest = manifestIn(above);
      for (String field : List.of("dependencies", "optionalDependencies", "devDependencies")) {
        for (String dependency : Json.object(manifest.get(field)).keySet()) {
          Path root =
              Packages.on(files).installed(dependency, above).map(PackageJson::root).orElse(null);
          String file =
              root == null ? null : PackageJsonFile.commandsIn(manifestIn(root)).get(name);
          if (root != null && file != null) {
            add(
                root.resolve(file),
                env,
                List.of(),
                withLink(name, arguments),
                field.equals("devDependencies"));
            return true;
          }
        }
      }
    }
    Path link = folder.resolve("node_modules/.bin").resolve(name);
    if (!name.contains("/") && isRunByNode(link)) {
      add(link, env, List.of(), arguments, false);
      return true;
    }
    return false;
  }

  /**
   * {@code npm start} finds a command by its link in node_modules/.bin, in this folder or above.
   */
  private List<String> withLink(String name, List<String> arguments) throws IOException {
    List<String> words = new ArrayList<>(arguments);
    for (Path above = folder; above != null; above = above.getParent()) {
      Path link = above.resolve("node_modules/.bin").resolve(name);
      if (files.stat(link).isFile()) {
        words.add(link.toString());
        break;
      }
    }
    return words;
  }

  private void add(
      Path entry,
      Map<String, String> env,
      List<String> flags,
      List<String> arguments,
      boolean isForDevelopment) {
    List<String> paths = new ArrayList<>(env.values());
    for (String word : arguments) {
      paths.add(word.startsWith("-") ? word.substring(word.indexOf('=') + 1) : word);
    }
    steps.add(
        new StartStep(folder, entry.normalize(), Map.copyOf(env), flags, paths, isForDevelopment));
  }
}
