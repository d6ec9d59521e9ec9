package dev.nodetrace.internal.start;

import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import java.util.ArrayList;
import java.util.List;

/** What npm, pnpm, Yarn and Bun have in common in how they run scripts and commands. */
abstract class PackageManager {
  /** These verbs of pnpm, Yarn and Bun are their own, whatever the scripts are called. */
  private static final String OWN_VERBS =
      " install i ci add remove update upgrade rebuild prune dlx link publish pack audit ";

  final StartReader reader;
  final Call call;

  PackageManager(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
  }

  /** False if the program is no package manager. */
  static boolean follow(StartReader reader, Call call) {
    switch (call.program()) {
      case "npm" -> new Npm(reader, call).run();
      case "npx", "bunx" -> new Npm(reader, call).npx();
      case "pnpm" -> new Pnpm(reader, call).run();
      case "yarn", "yarnpkg" -> new Yarn(reader, call).run();
      case "bun" -> new Bun(reader, call).run();
      case "corepack" -> reader.run(call.running(call.arguments()));
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Yarn and Bun drop two dashes after the name of a script. */
  static List<String> withoutDashes(List<String> words) {
    List<String> kept = new ArrayList<>(words);
    if (kept.indexOf("--") == 1) {
      kept.remove(1);
    }
    return kept;
  }

  void runScriptOrCommand(List<String> words, boolean hasVerb, boolean hasHooks, Call place) {
    if (words.isEmpty()) {
      return;
    }
    String name = call.known(words.get(0));
    List<String> arguments = words.subList(1, words.size());
    Scripts scripts = new Scripts(reader, place);
    if (!hasVerb && OWN_VERBS.contains(" " + name + " ")) {
      throw notFollowed(name);
    } else if (!scripts.has(name) && !name.contains(":")) {
      reader.name(place, "package.json", Use.FILE);
      reader.run(place.running(words));
    } else if (hasHooks) {
      scripts.run(name, arguments);
    } else {
      scripts.runAlone(name, arguments);
    }
  }

  Call moved(Call given, String folder) {
    return given.in(reader.path(given, folder).toString());
  }

  NotUnderstood notFollowed(String verb) {
    return new NotUnderstood(
        "\"" + call.program() + " " + verb + "\" is a verb of its own, and runs no script");
  }
}
