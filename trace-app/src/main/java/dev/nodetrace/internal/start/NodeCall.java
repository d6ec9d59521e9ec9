package dev.nodetrace.internal.start;

import dev.nodetrace.analyzer.internal.api.NodeFlag;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.internal.start.shell.Scope;
import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a step of one start of Node, with the flags from its words, variables and files. */
final class NodeCall {
  /** With these Node runs nothing. */
  private static final List<String> IDLE = List.of("--version", "--help", "--v8-options");

  /** With these Node finds its scripts in ways that a trace does not follow. */
  private static final List<String> NOT_FOLLOWED =
      List.of("--test", "--bench", "--vfs-load", "--build-sea", "--experimental-sea-config");

  /** Node itself reads the files that these variables name. */
  private static final List<String> READ_BY_NODE =
      List.of("NODE_EXTRA_CA_CERTS", "NODE_ICU_DATA", "OPENSSL_CONF", "SSL_CERT_FILE");

  /** These name a folder that must be there, or a file that Node writes. */
  private static final String PLACES =
      "--(.*-dir|report-directory|redirect-warnings|localstorage-file|tls-keylog)=.*";

  private final StartReader reader;
  private final List<String> flags = new ArrayList<>();
  private final List<Named> named = new ArrayList<>();
  private Call call;

  NodeCall(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
  }

  void run() {
    NodeFlags given = new NodeFlags(call.arguments(), call);
    List<String> rest = given.rest;
    List<String> scripts = NodeFlags.valuesOf("--run", given.flags);
    List<String> code = NodeFlags.valuesOf("--eval", given.flags);
    if (given.flags.stream().anyMatch(IDLE::contains)) {
      return;
    }
    if (!scripts.isEmpty()) {
      int dashes = call.words().indexOf("--");
      List<String> arguments =
          dashes < 0 ? List.of() : call.words().subList(dashes + 1, call.words().size());
      new Scripts(reader, call).runAlone(call.known(scripts.get(0)), arguments);
    } else if (!code.isEmpty()) {
      String text = call.known(code.get(code.size() - 1));
      addStep(reader.path(call, "[eval]"), text, given.flags, rest, null);
    } else {
      runScript(given.flags, rest);
    }
  }

  private void runScript(List<String> given, List<String> rest) {
    for (String flag : given) {
      if (NOT_FOLLOWED.contains(flag.split("=", 2)[0])) {
        throw new NotUnderstood("with " + call.show(flag) + ", Node finds its scripts by itself");
      }
    }
    if (rest.isEmpty() || rest.get(0).isEmpty()) {
      throw new NotUnderstood("\"" + call.program() + "\" is given no script, and runs its input");
    }
    String script = rest.get(0);
    if (Holes.in(script) || script.contains("*")) {
      reader.name(call, script, Use.FILE);
      throw new NotUnderstood(call.show(script) + " is known only when the command runs");
    }
    if (given.contains("--entry-url")) {
      script = PosixPaths.fromUrl(script.split("[?#]", 2)[0]);
    }
    List<String> arguments = rest.subList(1, rest.size());
    if (!script.contains("node_modules/.bin/")) {
      addStep(reader.path(call, script), "", given, arguments, null);
      new Programs(reader, call.running(rest)).runCommandAmongArguments();
      return;
    }
    // What this command starts may get Node's flags too.
    Call inner = call.running(rest);
    for (String flag : given) {
      String quoted = flag.replace("\\", "\\\\").replace("\"", "\\\"");
      inner = inner.perhapsWith("NODE_OPTIONS", '"' + quoted + '"');
    }
    reader.run(inner);
  }

  /** Adds the command of a package, which gets the arguments of the call. */
  void runCommand(Tool tool, Path file) {
    addStep(file, "", List.of(), call.arguments(), tool);
  }

  private void addStep(
      Path entry, String code, List<String> given, List<String> arguments, @Nullable Tool tool) {
    add(given);
    addOptions();
    if (flags.stream()
        .anyMatch(flag -> flag.matches("--[\\w-]+=ts-node/(register|esm)(/files|\\.mjs)?"))) {
      new Compilers(reader, call).refuseTypeCheck();
    }
    named.addAll(namedBy(arguments, call.folder()));
    call.env()
        .forEach(
            (name, values) -> {
              // A value that the machine may replace is the program's input.
              if (READ_BY_NODE.contains(name)
                  || (!values.contains(Scope.OUTSIDE)
                      && !name.matches("npm_.*|INIT_CWD|NODE|PATH"))) {
                values.forEach(value -> named.add(new Named(call.folder(), value, Use.ARGUMENT)));
              }
            });
    reader.launch.steps.add(
        new StartStep(reader.folderOf(call), entry, code, call.env(), flags, named, tool));
  }

  /** Adds the flags of {@code NODE_OPTIONS}, which an env file among them may set again. */
  private void addOptions() {
    List<String> done = new ArrayList<>();
    for (List<String> open = options(); !open.isEmpty(); open = options(), open.removeAll(done)) {
      for (String options : open) {
        done.add(options);
        List<String> words = NodeFlags.split(options);
        // The empty word lets a variable of the machine be the last.
        words.add("");
        NodeFlags parsed = new NodeFlags(words, call);
        if (parsed.rest.size() > 1) {
          reader.refuse(
              new NotUnderstood(
                  call.show(parsed.rest.get(0)) + " in NODE_OPTIONS is no known flag"));
        }
        add(parsed.flags);
      }
    }
  }

  private List<String> options() {
    List<String> options = new ArrayList<>(call.env().getOrDefault("NODE_OPTIONS", Set.of()));
    options.remove(Scope.UNSET);
    return options;
  }

  private void add(List<String> more) {
    for (String flag : more) {
      if (flags.contains(flag) || flag.startsWith("--eval=")) {
        continue;
      }
      String value = flag.substring(flag.indexOf('=') + 1);
      NodeFlag kind = NodeFlag.of(flag);
      if (Holes.in(value) && kind != null && kind != NodeFlag.FILE) {
        reader.refuse(new NotUnderstood(call.show(value) + " is known only when the command runs"));
        continue;
      }
      flags.add(flag);
      if (flag.startsWith("--env-file")) {
        named.add(new Named(call.folder(), value, Use.VARIABLES));
        call =
            Holes.in(value)
                ? call
                : reader.perhapsWith(reader.variablesIn(reader.path(call, value)), call);
      } else if (kind == NodeFlag.FILE || flag.startsWith("--watch-path=")) {
        named.add(new Named(call.folder(), value, Use.FILE));
      } else if (flag.matches(PLACES)) {
        named.add(new Named(call.folder(), value, Use.PLACE));
      }
      if (flag.startsWith("--config-file=")) {
        add(flagsIn(reader.path(call, value)));
      }
    }
  }

  /** What Node takes from node.config.json. Each section of it holds flags. */
  private List<String> flagsIn(Path file) {
    List<String> found = new ArrayList<>();
    addFlagsOf(reader.files.json(file), found);
    return found;
  }

  private static void addFlagsOf(Map<String, Object> section, List<String> found) {
    section.forEach(
        (key, value) -> {
          for (Object item : value instanceof List<?> items ? items : List.of(value)) {
            if (item instanceof Map<?, ?>) {
              addFlagsOf(key.equals("test") ? Map.of() : Json.object(item), found);
            } else if (item instanceof String || Boolean.TRUE.equals(item)) {
              found.add("--" + key + (item instanceof String ? "=" + item : ""));
            }
          }
        });
  }

  /** The paths that some arguments may be, as in {@code --config=a.json,b.json}. */
  static List<Named> namedBy(List<String> arguments, String folder) {
    List<Named> named = new ArrayList<>();
    for (String word : arguments) {
      String value = word.substring(word.indexOf('=') + 1);
      if (!value.startsWith("-")) {
        named.add(new Named(folder, value, Use.ARGUMENT));
        for (String item : value.contains(",") ? value.split(",", -1) : new String[0]) {
          named.add(new Named(folder, item, Use.ARGUMENT));
        }
      }
    }
    return named;
  }
}
