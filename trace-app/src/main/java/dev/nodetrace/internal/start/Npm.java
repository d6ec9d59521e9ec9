package dev.nodetrace.internal.start;

import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Follows npm and npx. */
final class Npm extends PackageManager {
  private static final String NPM =
      """
      -C|--prefix= -w|--workspace= -ws|--ws|--workspaces --include-workspace-root --if-present
      --ignore-scripts --node-options= --script-shell= -c|--call= --package= --loglevel=
      --registry= --cache= --userconfig= --omit= --include= --only= --logs-dir= --logs-max=""";

  private static final String NPX =
      """
      -y|--yes --no --no-install -q|--quiet -s|--silent --offline --prefer-offline --bun
      --ignore-existing -p|--package= -c|--call= --node-options= --loglevel= --prefix=
      -w|--workspace=""";

  Npm(StartReader reader, Call call) {
    super(reader, call);
  }

  /** npm takes each flag before {@code --} for its own, and an unknown one for a setting. */
  void run() {
    Flags flags = Flags.amongOthers(call, NPM);
    Call configured = withSettings(flags.operands, call);
    flags.operands.removeIf(word -> word.startsWith("-"));
    if (flags.operands.isEmpty()) {
      return;
    }
    String verb = flags.first();
    for (Call each : placesOfNpm(flags, configured)) {
      switch (verb) {
        case "start", "stop", "test", "restart" -> runByNpm(verb, flags.from(1), flags, each);
        case "run", "run-script", "rum", "urn" -> {
          if (!flags.from(1).isEmpty()) {
            List<String> words = flags.from(1);
            runByNpm(call.known(words.get(0)), words.subList(1, words.size()), flags, each);
          }
        }
        case "exec", "x" -> execute(flags.from(1), flags, each);
        default -> throw notFollowed(verb);
      }
    }
  }

  /** A script sees {@code --port=80} as npm_config_port. */
  private static Call withSettings(List<String> words, Call before) {
    Call changed = before;
    for (String word : words) {
      if (word.startsWith("--")) {
        String[] nameAndValue = (word.contains("=") ? word : word + "=true").split("=", 2);
        String name = "npm_config_" + nameAndValue[0].substring(2).replace('-', '_');
        changed = changed.with(name, nameAndValue[1]);
      }
    }
    return changed;
  }

  private List<Call> placesOfNpm(Flags flags, Call given) {
    Call moved = moved(given, flags.last("--prefix", "."));
    for (String options : flags.all("--node-options")) {
      moved = moved.with("NODE_OPTIONS", options);
    }
    refuseOptionsInNpmrc(moved);
    if (!flags.has("--workspace") && !flags.has("--workspaces")) {
      return List.of(moved);
    }
    MemberChoice members = new MemberChoice(reader, moved);
    List<Call> places = new ArrayList<>(members.select(flags.all("--workspace")));
    if (flags.has("--include-workspace-root")) {
      places.add(members.inRoot());
    }
    return places;
  }

  /** No .npmrc is packed, since it may hold tokens. */
  private void refuseOptionsInNpmrc(Call place) {
    Path root = reader.files.packageOf(reader.folderOf(place));
    String options =
        root == null ? null : reader.variablesIn(root.resolve(".npmrc")).get("node-options");
    if (options != null && !options.matches("\\s*(--max[-_]old[-_]space[-_]size=\\d+)?\\s*")) {
      reader.refuse(
          new NotUnderstood(
              "\"node-options\" in .npmrc gives Node flags, and that file is never packed",
              "put them into the script"));
    }
  }

  private void runByNpm(String name, List<String> arguments, Flags flags, Call place) {
    Scripts scripts = new Scripts(reader, place);
    if (flags.has("--if-present") && !scripts.has(name)) {
      return;
    }
    if (flags.has("--ignore-scripts")) {
      scripts.runAlone(name, arguments);
    } else {
      scripts.run(name, arguments);
    }
  }

  void npx() {
    Flags flags = Flags.leading(call, NPX);
    for (Call each : placesOfNpm(flags, call.running("npm", List.of()))) {
      execute(flags.operands, flags, each);
    }
  }

  private void execute(List<String> words, Flags flags, Call place) {
    if (flags.has("--call")) {
      reader.shell(flags.last("--call", ""), place);
    } else if (!words.isEmpty()) {
      String name = call.known(words.get(0));
      if (!name.startsWith(".") && !name.startsWith("/")) {
        name = reader.tools.commandOf(name.replaceFirst("(?<=.)@.*", ""), reader.folderOf(place));
      }
      reader.run(place.running(name, words.subList(1, words.size())));
    }
  }
}
