package dev.nodetrace.internal.start;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.shell.ShellLine;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Tells what kind of program a call runs, and hands it to the rule for that kind. */
final class Programs {
  private static final List<String> SHELLS = List.of("sh", "bash", "dash", "ash", "zsh");
  private static final List<String> STARTERS = List.of("node", "npm", "npx", "yarn", "pnpm");

  /** These packages choose among scripts by settings of their own. */
  private static final String TASK_RUNNERS =
      " turbo nx lerna wireit nf nps per-env run-script-os better-npm-run bnr scripty moon rush ";

  /** After a production install, only its name tells that a command is a development tool. */
  private static final Map<String, String> PACKAGES =
      Map.of(
          "tsc", "typescript",
          "nest", "@nestjs/cli",
          "ng", "@angular/cli",
          "babel", "@babel/cli",
          "babel-node", "@babel/node",
          "sequelize", "sequelize-cli");

  private static final String SHELL_FLAGS =
      "-c -e -u -x -v -l -a -f -m -E -o= --login --posix --norc --noprofile";

  private final StartReader reader;
  private final Call call;

  Programs(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
  }

  void run() {
    if (call.words().isEmpty()) {
      return;
    }
    String word = call.program();
    if (Holes.in(word)) {
      reader.reads(call, call.arguments());
    }
    String name = PosixPaths.basename(call.known(word)).replaceFirst("\\.(cmd|exe)$", "");
    boolean isByName =
        !word.contains("/")
            || word.contains("node_modules/.bin/")
            || word.matches("(/usr(/local)?)?/s?bin/[^/]*")
            || ((word.startsWith("/") || word.startsWith(":", 1))
                && !reader.isOfProject(reader.path(call, word)));
    if (isByName) {
      runByName(name);
    } else if (name.matches("wait-for(-it)?(\\.sh)?") && call.words().contains("--")) {
      reader.name(call, word, Use.FILE);
      reader.run(call.running(Flags.amongOthers(call, "").afterDashes));
    } else {
      runFile(reader.path(call, word));
    }
  }

  private void runByName(String name) {
    Call named = call.running(name, call.arguments());
    if (name.equals("node") || name.equals("nodejs")) {
      new NodeCall(reader, named).run();
    } else if (SHELLS.contains(name)) {
      runShell();
    } else if (PackageManager.follow(reader, named)) {
      // The host has the package manager, unless the project has its own.
      if (isLinked(name) && toolOf(name).isInstalledForProduction()) {
        reader.launch.wrappers.add(toolOf(name));
      }
    } else if (!new Wrappers(reader, named).run()
        && (isLinked(name) || !new SystemPrograms(reader, named).run())) {
      runCommandOfPackage(named);
    }
  }

  private boolean isLinked(String name) {
    return !Holes.in(call.folder()) && reader.tools.linkTo(name, reader.folderOf(call)) != null;
  }

  private void runCommandOfPackage(Call named) {
    String name = named.program();
    Path folder = reader.folderOf(call);
    if (call.program().contains("node_modules/.bin/")) {
      folder = reader.path(call, call.program().replaceFirst("node_modules/\\.bin/.*", "."));
    }
    Tool tool = reader.tools.find(name, PACKAGES.getOrDefault(name, name), folder, reader.origin());
    if (tool.file() != null) {
      new NodeCall(reader, named).runCommand(tool, tool.file());
    } else if (tool.declared() != Tool.Declared.NOT) {
      reader.launch.wrappers.add(tool);
    } else {
      reader.reads(call, call.arguments());
      reader.refuse(
          new NotUnderstood(
              call.show(call.program())
                  + " is neither a command of an installed package nor a program that nodetrace knows"));
    }
    if (tool.file() != null && TASK_RUNNERS.contains(" " + name + " ")) {
      reader.refuse(new NotUnderstood("\"" + name + "\" runs scripts by settings of its own"));
    }
    runCommandAmongArguments();
  }

  /** A program of which nothing is known may start another, as {@code nyc node server.js} does. */
  void runCommandAmongArguments() {
    List<String> words = call.arguments();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      boolean isValue = i > 0 && words.get(i - 1).matches("--?\\w.*");
      if ((STARTERS.contains(word) && i + 1 < words.size() && !isValue)
          || (i > 0 && words.get(i - 1).equals("--") && isLinked(word))
          || (i == 0 && isLinked(word) && toolOf(word).isInstalledForProduction())) {
        reader.run(call.running(words.subList(i, words.size())));
        return;
      } else if (word.contains(" ") && STARTERS.contains(word.split(" ", 2)[0])) {
        reader.shell(word, call);
      }
    }
  }

  private Tool toolOf(String name) {
    return reader.tools.find(name, name, reader.folderOf(call), reader.origin());
  }

  private void runShell() {
    Flags flags = Flags.leading(call, SHELL_FLAGS);
    List<String> words = flags.operands;
    if (!flags.has("-c")) {
      runShellScript(reader.path(call, flags.first()), call.running(words));
    } else if (!words.isEmpty()) {
      reader.script(
          words.get(0),
          call.running(words.size() > 1 ? words.subList(1, words.size()) : List.of("sh")));
    }
  }

  private void runShellScript(Path file, Call script) {
    String text = reader.isOfProject(file) ? reader.files.text(file) : null;
    if (text == null) {
      throw new NotUnderstood(script.show(script.program()) + " is no file of the project");
    }
    reader.name(file, Use.FILE);
    reader.within(file, script.arguments(), () -> reader.script(text, script));
  }

  /** The first line of a file tells what runs it. Without one, a shell does. */
  private void runFile(Path file) {
    String line = reader.files.isFile(file) ? reader.files.firstLine(file) : "";
    if (line.startsWith("#!")) {
      reader.name(file, Use.FILE);
      List<String> words = new ArrayList<>(ShellLine.words(line.substring(2)));
      words.addAll(call.words());
      reader.within(file, "#!" + call.arguments(), () -> reader.run(call.running(words)));
    } else if (FileTypes.isScript(file.toString())) {
      reader.run(call.running("node", call.words()));
    } else if (line.contains("\0") || file.toString().matches(".*\\.(cmd|bat|ps1|exe)")) {
      reader.reads(call, call.words());
      throw new NotUnderstood(
          call.show(call.program()) + " is a program that nodetrace cannot read");
    } else {
      runShellScript(file, call);
    }
  }
}
