package dev.nodetrace.internal.start;

import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import java.util.ArrayList;
import java.util.List;

/** Follows Yarn. */
final class Yarn extends PackageManager {
  private static final String YARN =
      """
      --cwd= -s|--silent --verbose --non-interactive --no-progress --offline --ignore-engines
      --production --prod --emoji --inspect --inspect-brk -T|--top-level""";

  private static final String YARN_FOREACH =
      "-A|--all -p|--parallel -i|--interlaced -t|--topological -v|--verbose -j|--jobs= --include= --exclude=";

  Yarn(StartReader reader, Call call) {
    super(reader, call);
  }

  void run() {
    Flags flags = Flags.leading(call, YARN);
    Call moved = moved(call, flags.last("--cwd", "."));
    String verb = flags.operands.isEmpty() ? "install" : flags.first();
    List<String> rest = flags.from(1);
    if (!isClassicYarn(moved)) {
      reader.refuse(
          new NotUnderstood(
              "\"yarn\" from version 2 on runs only in a complete install",
              "call the script with node --run or npm run"));
    }
    switch (verb) {
      case "node" -> reader.run(moved.running(flags.operands));
      case "exec" ->
          reader.run(moved.running(Flags.leading(moved.running("yarn", rest), "").operands));
      case "workspace" -> {
        for (Call member :
            new MemberChoice(reader, moved).select(rest.stream().limit(1).toList())) {
          reader.run(member.running("yarn", flags.from(2)));
        }
      }
      case "workspaces" -> yarnInMembers(moved.running("yarn", rest));
      case "run" -> {
        Flags own = Flags.leading(moved.running("yarn", rest), YARN);
        runByYarn(
            own.operands,
            true,
            own.has("--top-level") ? new MemberChoice(reader, moved).inRoot() : moved);
      }
      default -> runByYarn(flags.operands.isEmpty() ? List.of(verb) : flags.operands, false, moved);
    }
  }

  private void yarnInMembers(Call given) {
    List<String> words = given.arguments();
    boolean isForeach = words.indexOf("foreach") == 0;
    Flags flags =
        Flags.leading(isForeach ? given.running(words) : given, isForeach ? YARN_FOREACH : "");
    List<String> filters = new ArrayList<>(flags.all("--include"));
    flags.all("--exclude").forEach(name -> filters.add("!" + name));
    if (!flags.first().equals("run") || flags.operands.size() < 2) {
      throw notFollowed("workspaces " + flags.first());
    }
    for (Call member : new MemberChoice(reader, given).select(filters)) {
      if (new Scripts(reader, member).has(flags.operands.get(1))) {
        runByYarn(flags.from(1), true, member);
      }
    }
  }

  /** From version 2 on, Yarn wants to see its whole install, and runs no pre and post scripts. */
  private boolean isClassicYarn(Call place) {
    return reader.files.installerOf(reader.folderOf(place)) != Installer.YARN;
  }

  private void runByYarn(List<String> words, boolean hasVerb, Call place) {
    runScriptOrCommand(withoutDashes(words), hasVerb, isClassicYarn(place), place);
  }
}
