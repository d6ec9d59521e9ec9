package dev.nodetrace.internal.start;

import dev.nodetrace.internal.start.shell.Call;
import java.util.ArrayList;
import java.util.List;

/** Follows pnpm. */
final class Pnpm extends PackageManager {
  private static final String PNPM =
      """
      -C|--prefix|--dir= -F|--filter-prod|--filter= -r|--recursive -w|--workspace-root -s|--silent
      --if-present --parallel --stream --sequential --aggregate-output --no-bail --color --no-color
      --reporter= --loglevel= --workspace-concurrency= --include-workspace-root -c|--shell-mode
      --reporter-hide-prefix --fail-if-no-match""";

  Pnpm(StartReader reader, Call call) {
    super(reader, call);
  }

  /** The flags of pnpm end at the name of the script. All after that is the script's. */
  void run() {
    List<String> words = new ArrayList<>(call.arguments());
    words.removeIf(word -> word.startsWith("--config."));
    List<String> operands = Flags.leading(call.running("pnpm", words), PNPM).operands;
    String verb = operands.isEmpty() ? "" : operands.get(0);
    boolean hasVerb = List.of("run", "run-script", "exec").contains(verb);
    if (hasVerb) {
      words.remove(words.size() - operands.size());
    }
    Flags flags = Flags.leading(call.running("pnpm", words), PNPM);
    if (flags.operands.isEmpty()) {
      return;
    }
    Call moved = moved(call, flags.last("--dir", "."));
    boolean isMany = flags.has("--filter") || flags.has("--recursive") || flags.has("--parallel");
    List<Call> places = new ArrayList<>();
    if (isMany) {
      places.addAll(new MemberChoice(reader, moved).select(flags.all("--filter")));
    }
    if (flags.has("--workspace-root") || flags.has("--include-workspace-root")) {
      places.add(new MemberChoice(reader, moved).inRoot());
    }
    for (Call place : places.isEmpty() ? List.of(moved) : places) {
      if (flags.has("--shell-mode")) {
        reader.shell(String.join(" ", flags.operands), place);
      } else if (verb.equals("exec")) {
        reader.run(place.running(flags.operands));
      } else if (flags.first().matches("/.+/")) {
        Scripts scripts = new Scripts(reader, place);
        scripts.matching(flags.first()).forEach(name -> scripts.run(name, flags.from(1)));
      } else if (!(isMany || flags.has("--if-present"))
          || new Scripts(reader, place).has(flags.first())) {
        runScriptOrCommand(flags.operands, hasVerb, true, place);
      }
    }
  }
}
