package dev.nodetrace.internal.start;

import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Follows npm, pnpm, Yarn and Bun to the scripts and the commands that they run. */
final class PackageManagers {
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

  private static final String PNPM =
      """
      -C|--prefix|--dir= -F|--filter-prod|--filter= -r|--recursive -w|--workspace-root -s|--silent
      --if-present --parallel --stream --sequential --aggregate-output --no-bail --color --no-color
      --reporter= --loglevel= --workspace-concurrency= --include-workspace-root -c|--shell-mode
      --reporter-hide-prefix --fail-if-no-match""";

  private static final String YARN =
      """
      --cwd= -s|--silent --verbose --non-interactive --no-progress --offline --ignore-engines
      --production --prod --emoji --inspect --inspect-brk -T|--top-level""";

  private static final String YARN_FOREACH =
      "-A|--all -p|--parallel -i|--interlaced -t|--topological -v|--verbose -j|--jobs= --include= --exclude=";

  private static final String BUN =
      """
      --cwd= -F|--filter= --workspaces --silent --if-present -b|--bun --hot --watch --smol
      --no-install --no-clear-screen --elide-lines= --env-file= -r|--require|--import|--preload=
      --conditions= --port=""";

  /** These verbs of pnpm, Yarn and Bun are their own, whatever the scripts are called. */
  private static final String OWN_VERBS =
      " install i ci add remove update upgrade rebuild prune dlx link publish pack audit ";

  private final StartReader reader;
  private final Call call;

  PackageManagers(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
  }

  /** False if the program is none of these. */
  boolean run() {
    switch (call.program()) {
      case "npm" -> npm();
      case "npx", "bunx" -> npx();
      case "pnpm" -> pnpm(call);
      case "yarn", "yarnpkg" -> yarn(call);
      case "bun" -> bun();
      case "corepack" -> reader.run(call.running(call.arguments()));
      default -> {
        return false;
      }
    }
    return true;
  }

  /** npm takes each flag before {@code --} for its own, and an unknown one for a setting. */
  private void npm() {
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

  private void npx() {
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

  /** The flags of pnpm end at the name of the script. All after that is the script's. */
  private void pnpm(Call given) {
    List<String> words = new ArrayList<>(given.arguments());
    words.removeIf(word -> word.startsWith("--config."));
    List<String> operands = Flags.leading(given.running("pnpm", words), PNPM).operands;
    String verb = operands.isEmpty() ? "" : operands.get(0);
    boolean hasVerb = List.of("run", "run-script", "exec").contains(verb);
    if (hasVerb) {
      words.remove(words.size() - operands.size());
    }
    Flags flags = Flags.leading(given.running("pnpm", words), PNPM);
    if (flags.operands.isEmpty()) {
      return;
    }
    Call moved = moved(given, flags.last("--dir", "."));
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

  private void yarn(Call given) {
    Flags flags = Flags.leading(given, YARN);
    Call moved = moved(given, flags.last("--cwd", "."));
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

  private void bun() {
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

  /** Yarn and Bun drop two dashes after the name of a script. */
  private static List<String> withoutDashes(List<String> words) {
    List<String> kept = new ArrayList<>(words);
    if (kept.indexOf("--") == 1) {
      kept.remove(1);
    }
    return kept;
  }

  private void runScriptOrCommand(
      List<String> words, boolean hasVerb, boolean hasHooks, Call place) {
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

  private Call moved(Call given, String folder) {
    return given.in(reader.path(given, folder).toString());
  }

  private NotUnderstood notFollowed(String verb) {
    return new NotUnderstood(
        "\"" + call.program() + " " + verb + "\" is a verb of its own, and runs no script");
  }
}
