package dev.nodetrace.internal.start;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.shell.ShellLine;
import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows pm2 to a script, or to each application of an ecosystem file. */
final class Pm2 {
  private static final String FLAGS =
      """
      -n|--name= -i|--instances= --env? --only= --cwd= --interpreter= --interpreter-args|--node-args=
      -o|--output= -e|--error= -l|--log? -p|--pid= --log-type= --log-date-format= --namespace=
      --max-memory-restart= --restart-delay= --exp-backoff-restart-delay= --max-restarts?
      -k|--kill-timeout= --listen-timeout= -c|--cron|--cron-restart= --stop-exit-codes= --delay=
      --watch --ignore-watch= --watch-delay= --ext= --web? --secret? --public? --machine-name?
      -u|--user= --uid= --gid= --lines= -s|--silent -f|--force -a|--update-env -x|--execute-command
      --time --no-daemon --attach --raw --json --format --formatted --merge-logs --wait-ready
      --no-autorestart --no-auto-exit --no-color --no-vizion --no-pmx --no-treekill --disable-logs
      --source-map-support --disable-source-map-support --shutdown-with-message""";

  private static final String STARTS = "start|startOrRestart|startOrReload|startOrGracefulReload";
  private static final String IDLE_VERBS =
      "stop|delete|del|kill|logs?|list|ls|status|save|flush|monit|ping|update|reset|restart|reload";

  private final StartReader reader;
  private final Call call;

  Pm2(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
  }

  void run() {
    Flags flags = Flags.anywhere(call, FLAGS);
    String verb = flags.first();
    boolean hasVerb = verb.matches(STARTS) || verb.matches(IDLE_VERBS);
    if (!hasVerb && call.program().equals("pm2")) {
      throw new NotUnderstood("\"pm2 " + verb + "\" is not followed");
    }
    List<String> targets = new ArrayList<>(flags.operands);
    targets.remove(hasVerb ? verb : "");
    if (targets.isEmpty() && verb.matches(STARTS)) {
      targets.add("ecosystem.config.js");
    }
    for (String target : targets) {
      if (call.known(target).matches(".*(\\.config\\.[cm]?js|\\.json5?|\\.ya?ml)")) {
        runEcosystem(target, flags, verb.matches(IDLE_VERBS) && !verb.startsWith("re"));
      } else if (!verb.matches(IDLE_VERBS)) {
        Map<String, Object> app =
            new HashMap<>(Map.of("script", target, "args", flags.afterDashes));
        for (String key : List.of("cwd", "interpreter", "node-args", "output", "error")) {
          flags.all("--" + key).forEach(value -> app.put(key.replace('-', '_'), value));
        }
        runApplication(app);
      }
    }
  }

  private void runEcosystem(String word, Flags flags, boolean isIdle) {
    Path file = reader.path(call, word);
    Object settings = SettingsObject.in(file, reader.files);
    if (settings == null) {
      throw new NotUnderstood(call.show(word) + " is no file of the project");
    }
    reader.name(file, Use.FILE);
    Object apps = Json.object(settings).getOrDefault("apps", settings);
    List<String> only = List.of(flags.last("--only", "").split(",", -1));
    for (Object app : isIdle ? List.of() : apps instanceof List<?> list ? list : List.of(apps)) {
      Map<String, Object> fields = Json.object(app);
      boolean isOther =
          flags.has("--only")
              && fields.get("name") instanceof String name
              && !Holes.in(name)
              && !only.contains(name);
      if (!fields.containsKey("script") || fields.containsKey(SettingsObject.UNKNOWN_KEYS)) {
        reader.refuse(
            new NotUnderstood(
                "an application in " + call.show(word) + " is known only when that file runs"));
      } else if (!isOther) {
        reader.within(file, fields, () -> runApplication(fields));
      }
    }
  }

  private void runApplication(Map<String, Object> app) {
    Call place =
        call.in(reader.resolve(call.folder(), String.valueOf(app.getOrDefault("cwd", "."))));
    for (Map.Entry<String, Object> field : app.entrySet()) {
      if (field.getKey().matches("env(_.*)?")) {
        place = reader.perhapsWith(Json.object(field.getValue()), place);
      } else if (field.getKey().matches("output|error|(out|error|err|log|pid)_file")) {
        reader.name(place, String.valueOf(field.getValue()), Use.PLACE);
      }
    }
    String script = String.valueOf(app.get("script"));
    boolean isFile = !Holes.in(script) && reader.files.stat(reader.path(place, script)).exists();
    if (!isFile && script.contains(" ")) {
      reader.shell(script, place);
      return;
    }
    String interpreter =
        String.valueOf(
            app.getOrDefault(
                "interpreter",
                app.getOrDefault("exec_interpreter", interpreterOf(script, isFile))));
    List<String> words = new ArrayList<>();
    if (!interpreter.equals("none")) {
      words.add(interpreter);
      for (String key : List.of("node_args", "interpreter_args", "nodeArgs")) {
        words.addAll(wordsOf(app.get(key)));
      }
    }
    words.add(isFile && !script.contains("/") ? "./" + script : script);
    words.addAll(wordsOf(app.get("args")));
    reader.run(place.running(words));
  }

  /** pm2 goes by the ending. A name that is no file is a program on the PATH. */
  private static String interpreterOf(String script, boolean isFile) {
    return switch (PosixPaths.extname(script)) {
      case ".sh" -> "bash";
      case ".ts", ".tsx" -> "bun";
      case ".py" -> "python";
      case "" -> isFile || script.contains("/") ? "node" : "none";
      default -> "node";
    };
  }

  private static List<String> wordsOf(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(String::valueOf).toList();
    }
    return value == null ? List.of() : ShellLine.words(value.toString());
  }
}
