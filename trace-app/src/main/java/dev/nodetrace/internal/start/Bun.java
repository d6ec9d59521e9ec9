package dev.nodetrace.internal.start;

import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import java.util.ArrayList;
import java.util.List;

/** Follows Bun, as a package manager and as what runs a file. */
final class Bun extends PackageManager {
  private static final String BUN =
      """
      --cwd= -F|--filter= --workspaces --silent --if-present -b|--bun --hot --watch --smol
      --no-install --no-clear-screen --elide-lines= --env-file= -r|--require|--import|--preload=
      --conditions= --port=""";

  Bun(StartReader reader, Call call) {
    super(reader, call);
  }

  void run() {
    Flags outer = Flags.leading(call, BUN);
    String verb = outer.operands.stream().findFirst().orElse("");
    if (verb.equals("test") || verb.equals("build")) {
      throw notFollowed(verb);
    } else if (verb.equals("x")) {
      reader.run(call.running("bunx", outer.from(1)));
      return;
    }
    List<String> words = new ArrayList<>(call.arguments());
    if (verb.equals("run")) {
      words.remove(words.size() - outer.operands.size());
    }
    Flags flags = Flags.leading(call.running("bun", words), BUN);
    Call moved = moved(call, flags.last("--cwd", "."));
    boolean isMany = flags.has("--filter") || flags.has("--workspaces");
    for (Call place :
        isMany ? new MemberChoice(reader, moved).select(flags.all("--filter")) : List.of(moved)) {
      boolean isScript = new Scripts(reader, place).has(flags.first());
      Call loaded = place;
      for (String file :
          flags.has("--env-file") ? flags.all("--env-file") : List.of(".env", ".env.production")) {
        loaded = reader.withVariablesOf(file, loaded);
      }
      if (!isScript && flags.first().matches(".*[./].*")) {
        runByBun(flags, loaded);
      } else if (isScript || !(isMany || flags.has("--if-present"))) {
        runScriptOrCommand(withoutDashes(flags.operands), verb.equals("run"), true, loaded);
      }
    }
  }

  /** Bun runs a file much as Node does, but with a condition and settings of its own. */
  private void runByBun(Flags flags, Call place) {
    String settings = reader.files.text(reader.path(place, "bunfig.toml"));
    reader.name(place, "bunfig.toml", Use.FILE);
    if (settings != null && settings.split("(?m)^\\[", 2)[0].contains("preload")) {
      reader.refuse(new NotUnderstood("\"preload\" in bunfig.toml is not followed"));
    }
    List<String> words = new ArrayList<>(List.of("--conditions=bun"));
    flags.all("--conditions").forEach(condition -> words.add("--conditions=" + condition));
    flags.all("--preload").forEach(module -> words.add("--import=" + module));
    words.addAll(flags.operands);
    reader.run(place.running("node", words));
  }
}
