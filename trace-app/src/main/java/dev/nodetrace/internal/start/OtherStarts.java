package dev.nodetrace.internal.start;

import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.internal.start.shell.Shell;
import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the commands by which a project says that it starts in production. */
final class OtherStarts {
  private static final String SCRIPT_NAMES =
      "((start|serve|server)[:_-]?)?prod(uction)?|prod(uction)?[:_-](start|serve)|serve|server";

  private OtherStarts() {}

  /** Each command, with the file in which it stands. */
  static Map<String, String> in(StartFiles files, Path folder) {
    Map<String, String> found = new LinkedHashMap<>();
    // Yarn from version 2 on runs no script in an output, and npm does.
    Installer installer = files.installerOf(folder);
    for (String name : Json.object(files.manifestIn(folder).get("scripts")).keySet()) {
      if (name.matches(SCRIPT_NAMES)) {
        found.put(
            (installer == Installer.YARN ? Installer.NPM : installer).run(name), "package.json");
      }
    }
    for (String line : linesOf(files, folder.resolve("Procfile"))) {
      if (line.startsWith("web:")) {
        found.putIfAbsent(line.substring("web:".length()).strip(), "Procfile");
      }
    }
    String command = commandOfImage(linesOf(files, folder.resolve("Dockerfile")));
    if (!command.isEmpty()) {
      found.putIfAbsent(command, "Dockerfile");
    }
    return found;
  }

  private static List<String> linesOf(StartFiles files, Path file) {
    try {
      String text = files.text(file);
      return text == null
          ? List.of()
          : text.replace("\\\n", " ").lines().map(String::strip).toList();
    } catch (NotUnderstood tooLarge) {
      return List.of();
    }
  }

  /** The ENTRYPOINT and the CMD of the last stage, as one line. */
  private static String commandOfImage(List<String> lines) {
    String entryPoint = "";
    String command = "";
    for (String line : lines) {
      if (line.matches("(?i)FROM\\s.*")) {
        entryPoint = "";
        command = "";
      } else if (line.matches("(?i)ENTRYPOINT\\s.*")) {
        entryPoint = lineOf(line.split("\\s+", 2)[1]);
      } else if (line.matches("(?i)CMD\\s.*")) {
        command = lineOf(line.split("\\s+", 2)[1]);
      }
    }
    return (entryPoint + " " + command).strip();
  }

  private static String lineOf(String instruction) {
    try {
      List<String> words = new ArrayList<>(Json.strings(Json.parse(instruction)));
      words.replaceAll(word -> word.matches("[\\w./:=@-]+") ? word : Shell.quoted(word));
      return String.join(" ", words);
    } catch (Json.MalformedException inShellForm) {
      return instruction;
    }
  }
}
