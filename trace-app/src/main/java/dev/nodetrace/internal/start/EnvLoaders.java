package dev.nodetrace.internal.start;

import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The wrappers that set variables, and then run the rest of their words. */
final class EnvLoaders {
  private static final String DOTENV =
      "-e= -v= -c? -p= -o|--override --no-expand -q|--quiet --debug";

  private static final String DOTENVX =
      """
      -f|--env-file= -e|--env= -fk|--env-keys-file= -fv|--env-vault-file= -o|--overload|--override
      --strict --convention= --ignore= -q|--quiet -v|--verbose -d|--debug -l|--log-level=""";

  private static final String ENV_CMD =
      """
      -f|--file= -r|--rc-file= -e|--environments= -x|--expand-envs --recursive --fallback
      --no-override --silent --use-shell --verbose""";

  private final StartReader reader;
  private final Call call;

  EnvLoaders(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
  }

  void crossEnv() {
    reader.run(SystemPrograms.afterAssignments(call.running(call.arguments()), reader));
  }

  void crossEnvShell() {
    Call inner = SystemPrograms.afterAssignments(call.running(call.arguments()), reader);
    reader.shell(String.join(" ", inner.words()), inner);
  }

  void dotenv() {
    if (call.arguments().indexOf("run") == 0) {
      // The command of the dotenv package itself is used like that of dotenvx.
      dotenvx();
      return;
    }
    Flags flags = Flags.leading(call, DOTENV);
    List<String> files = new ArrayList<>();
    for (String file : flags.has("-e") ? flags.all("-e") : List.of(".env")) {
      files.add(file);
      for (String mode : flags.all("-c")) {
        files.addAll(List.of(file + ".local", file + "." + mode, file + "." + mode + ".local"));
      }
    }
    run(files, flags.all("-v"), flags.operands);
  }

  void dotenvx() {
    Flags flags = Flags.anywhere(call, DOTENVX);
    if (!flags.first().equals("run")) {
      throw new NotUnderstood("\"dotenvx " + flags.first() + "\" runs no command");
    }
    // Each -f may have several files, up to the two dashes.
    List<String> files = new ArrayList<>(flags.all("--env-file"));
    boolean hasDashes = !flags.afterDashes.isEmpty();
    files.addAll(
        hasDashes ? flags.operands.subList(1, Math.max(1, flags.operands.size())) : List.of());
    if (files.isEmpty()) {
      files.add(".env");
    }
    if (flags.has("--convention")) {
      files.addAll(List.of(".env.production", ".env.local", ".env.production.local"));
    }
    files.addAll(flags.all("--env-vault-file"));
    files.add(flags.last("--env-keys-file", ".env.keys"));
    run(files, flags.all("--env"), hasDashes ? flags.afterDashes : flags.from(1));
  }

  private void run(List<String> files, List<String> assignments, List<String> command) {
    Call inner = call;
    for (String file : files) {
      inner = reader.withVariablesOf(file, inner);
    }
    for (String assignment : assignments) {
      String[] nameAndValue = assignment.split("=", 2);
      inner = inner.perhapsWith(nameAndValue[0], nameAndValue[nameAndValue.length - 1]);
    }
    reader.run(inner.running(command));
  }

  void envCmd() {
    Flags flags = Flags.leading(call, ENV_CMD);
    List<String> files = new ArrayList<>(flags.all("--file"));
    files.addAll(flags.all("--rc-file"));
    if (files.isEmpty() || flags.has("--fallback")) {
      files.addAll(
          flags.has("--environments")
              ? List.of(".env-cmdrc", ".env-cmdrc.js", ".env-cmdrc.json")
              : List.of(".env", ".env.js", ".env.json"));
    }
    Call inner = call;
    for (String word : files) {
      inner =
          flags.has("--environments") || word.endsWith(".json") || FileTypes.isScript(word)
              ? withObjectIn(word, flags.last("--environments", ""), inner)
              : reader.withVariablesOf(word, inner);
    }
    if (flags.has("--use-shell")) {
      reader.shell(String.join(" ", flags.operands), inner);
    } else {
      reader.run(inner.running(flags.operands));
    }
  }

  /** The file holds the variables as an object, or one such object for each environment. */
  private Call withObjectIn(String word, String environments, Call before) {
    Path file = reader.path(call, word);
    reader.name(file, Use.VARIABLES);
    Map<String, Object> object = Json.object(SettingsObject.in(file, reader.files));
    Call inner = environments.isEmpty() ? reader.perhapsWith(object, before) : before;
    for (String name : environments.split(",", -1)) {
      inner = reader.perhapsWith(Json.object(object.get(name)), inner);
    }
    return inner;
  }
}
