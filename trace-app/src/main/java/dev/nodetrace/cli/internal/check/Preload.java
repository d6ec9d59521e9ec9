package dev.nodetrace.cli.internal.check;

import dev.nodetrace.internal.files.Resources;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The JavaScript that watches a run, unpacked into a folder, and the flags that make Node use it.
 *
 * <p>Under {@code node --permission} it needs flags that allow it to load and to write its log.
 * Node refuses those without {@code --permission}, so they go only where that is.
 * preload/permission.cjs does the same for child processes.
 */
final class Preload {
  /** What the preload prints where it may not write its log. */
  static final String BLOCKED = "nodetrace: --permission keeps check from watching this process";

  private static final String ENTRY = "preload.cjs";
  private static final String SUPERVISOR = "supervisor.cjs";
  private static final List<String> PARTS =
      List.of(
          "callers",
          "checkout",
          "children",
          "files",
          "hooks-thread",
          "imports",
          "log",
          "modules",
          "node-command",
          "paths",
          "permission",
          "requires",
          "resolutions",
          "services",
          "trial",
          "watch");

  private static final Pattern NODE = Pattern.compile("(.*[\\\\/])?node(js|\\d+)?(\\.exe)?");
  private static final Pattern PERMISSION = Pattern.compile("--(experimental-)?permission");
  private static final Pattern TAKES_VALUE =
      Pattern.compile(
          "-[Cepr]|--(allow-fs-(read|write)|conditions|env-file|eval|import"
              + "|(experimental-)?loader|print|require)");

  private final Path folder;

  private Preload(Path folder) {
    this.folder = folder;
  }

  static Preload unpackInto(Path folder) throws IOException {
    Files.writeString(folder.resolve(ENTRY), Resources.text("cli/" + ENTRY));
    Files.writeString(folder.resolve(SUPERVISOR), Resources.text("cli/" + SUPERVISOR));
    Files.createDirectory(folder.resolve("preload"));
    for (String part : PARTS) {
      String name = "preload/" + part + ".cjs";
      Files.writeString(folder.resolve(name), Resources.text("cli/" + name));
    }
    return new Preload(folder);
  }

  /** The log, which exists once a Node process has loaded the preload. */
  Path log() {
    return folder.resolve("loads.jsonl");
  }

  /** The script that runs a start command in the output. */
  Path supervisor() {
    return folder.resolve(SUPERVISOR);
  }

  /** Where the preload and the supervisor look for the settings of a run in the output. */
  Path trial() {
    return folder.resolve("trial.json");
  }

  /** Where the preload notes the ports of such a run. */
  Path ports() {
    return folder.resolve("ports.txt");
  }

  /** Where it notes the scripts whose processes have crashed. */
  Path crashes() {
    return folder.resolve("crashes.txt");
  }

  /** The value for NODE_OPTIONS, given the user's own. */
  String nodeOptions(String own) {
    List<String> flags = new ArrayList<>();
    flags.add("--require " + quote(folder.resolve(ENTRY).toString()));
    if (Stream.of(own.split(" ", -1)).anyMatch(PERMISSION.asMatchPredicate())) {
      grants().forEach(flag -> flags.add(quote(flag)));
    }
    flags.add(own);
    return String.join(" ", flags).strip();
  }

  /** The command to run. In {@code node app.js --permission} the flag is the script's own. */
  List<String> command(List<String> typed) {
    List<String> command = new ArrayList<>(typed);
    int at = NODE.matcher(typed.get(0)).matches() ? 1 : typed.size();
    while (at < typed.size() && typed.get(at).startsWith("-") && !typed.get(at).equals("--")) {
      if (PERMISSION.matcher(typed.get(at)).matches()) {
        command.addAll(at, grants());
        break;
      }
      at += TAKES_VALUE.matcher(typed.get(at)).matches() ? 2 : 1;
    }
    return command;
  }

  private List<String> grants() {
    return List.of("--allow-fs-read=" + folder + File.separator + "*", "--allow-fs-write=" + log());
  }

  /** As one word of NODE_OPTIONS. */
  static String quote(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
