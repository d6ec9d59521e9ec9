package dev.nodetrace.internal.start;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.internal.start.shell.Shell;
import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The wrappers that start one script again when it ends or changes. */
final class Watchers {
  private static final String NODEMON =
      """
      -x|--exec= --config= --cwd= -w|--watch= -i|--ignore= -e|--ext= -d|--delay= -s|--signal=
      -P|--polling-interval= -L|--legacy-watch -q|--quiet -V|--verbose -I|--no-stdin --exitcrash
      -C|--on-change-only --no-colors|--no-colours --no-update-notifier --spawn --js""";

  private static final String FOREVER =
      """
      -c|--command= -m|--max= -l|--logFile= -o|--outFile= -e|--errFile= -p|--path= -u|--uid= --id=
      -a|--append -f|--fifo -s|--silent -v|--verbose -w|--watch -d|--debug -t|--killTree --plain
      -n|--number= --pidFile= --minUptime= --spinSleepTime= --killSignal= --watchDirectory=
      --watchIgnore= --colors --no-colors --sourceDir= --workingDir=""";

  private final StartReader reader;
  private final Call call;

  Watchers(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
  }

  /** nodemon takes its own flags from anywhere, and passes all other words on. */
  void nodemon() {
    Flags flags = Flags.amongOthers(call, NODEMON);
    Call place = call.in(reader.path(call, flags.last("--cwd", ".")).toString());
    Map<String, Object> manifest = reader.files.manifestIn(reader.folderOf(place));
    Path file = reader.path(place, flags.last("--config", "nodemon.json"));
    reader.name(file, Use.FILE);
    Map<String, Object> config =
        reader.files.isFile(file)
            ? reader.files.json(file)
            : Json.object(manifest.get("nodemonConfig"));
    place = reader.perhapsWith(Json.object(config.get("env")), place);
    String exec = flags.last("--exec", textOf(config.get("exec"), ""));
    List<String> words = new ArrayList<>(Json.strings(config.get("nodeArgs")));
    words.addAll(flags.operands);
    if (flags.operands.stream().allMatch(word -> word.startsWith("-"))) {
      String main = exec.isEmpty() ? textOf(manifest.get("main"), "index.js") : "";
      words.add(textOf(config.get("script"), main));
      words.remove("");
    }
    words.addAll(flags.afterDashes);
    words.addAll(Json.strings(config.get("args")));
    StringBuilder line = new StringBuilder(exec.isEmpty() ? runnerOf(words, config) : exec);
    words.forEach(word -> line.append(' ').append(Shell.quoted(word)));
    reader.shell(line.toString(), place);
    for (Object handler : Json.object(config.get("events")).values()) {
      reader.shell(String.valueOf(handler), place);
    }
  }

  /** The ending of the script tells what runs it. */
  private static String runnerOf(List<String> words, Map<String, Object> config) {
    for (String word : words) {
      String ending = word.startsWith("-") ? "" : PosixPaths.extname(word).replace(".", "");
      String runner =
          textOf(
              Json.object(config.get("execMap")).get(ending), ending.equals("ts") ? "ts-node" : "");
      if (!runner.isEmpty()) {
        return runner;
      }
    }
    return "node";
  }

  private static String textOf(@Nullable Object value, String fallback) {
    return value instanceof String text ? text : fallback;
  }

  void forever() {
    List<String> words = new ArrayList<>(call.arguments());
    List<String> operands = Flags.leading(call, FOREVER).operands;
    if (!operands.isEmpty() && operands.get(0).matches("stop(all)?|list|logs|cleanlogs")) {
      return;
    }
    if (operands.indexOf("start") == 0) {
      words.remove(words.size() - operands.size());
    }
    Flags flags = Flags.leading(call.running("forever", words), FOREVER);
    if (flags.first().endsWith(".json")) {
      throw new NotUnderstood(
          "the settings of forever in " + call.show(flags.first()) + " are not read");
    }
    for (String flag : List.of("--outFile", "--errFile", "--logFile", "--pidFile")) {
      flags.all(flag).forEach(file -> reader.name(call, file, Use.PLACE));
    }
    String sources = flags.last("--sourceDir", ".");
    StringBuilder line = new StringBuilder(flags.last("--command", "node"));
    line.append(' ')
        .append(
            Shell.quoted(
                flags.has("--sourceDir")
                    ? reader.path(call, sources + "/" + flags.first()).toString()
                    : flags.first()));
    flags.from(1).forEach(word -> line.append(' ').append(Shell.quoted(word)));
    reader.shell(
        line.toString(),
        call.in(reader.path(call, flags.last("--workingDir", sources)).toString()));
  }
}
