package dev.nodetrace.internal.start;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.internal.start.shell.Shell;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The wrappers that run several scripts or commands. */
final class TaskRunners {
  private static final String RUN_ALL =
      """
      -s|--sequential|--serial|--silent -p|--parallel -c|--continue-on-error -l|--print-label
      -n|--print-name -r|--race --max-parallel= --aggregate-output --npm-path= --color --no-color""";

  private static final String CONCURRENTLY =
      """
      -m|--max-processes= -n|--names= --name-separator= -s|--success= -r|--raw --no-color --color
      --hide= -g|--group --timings -P|--passthrough-arguments --teardown= -p|--prefix=
      -c|--prefix-colors= -l|--prefix-length= -t|--timestamp-format= --pad-prefix -i|--handle-input
      --default-input-target= -k|--kill-others --kill-others-on-fail --ks|--kill-signal=
      --kill-timeout= --restart-tries= --restart-after=""";

  private final StartReader reader;
  private final Call call;

  TaskRunners(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
  }

  /** Each task is a pattern for names, such as {@code start:*}, and may go on with arguments. */
  void runAll() {
    Flags flags = Flags.anywhere(call, RUN_ALL);
    List<String> names = new Scripts(reader, call).names();
    for (String given : flags.operands) {
      String[] task = withArguments(given, flags.afterDashes).strip().split("\\s+", 2);
      Glob pattern = StartFiles.globOf(call.known(task[0]).replace(':', '/'));
      List<String> matches =
          names.stream().filter(name -> pattern.matches(name.replace(':', '/'))).toList();
      if (matches.isEmpty() && !task[0].contains("*")) {
        reader.refuse(new NotUnderstood("package.json has no script " + call.show(task[0])));
      }
      for (String name : matches) {
        reader.shell(
            "npm run " + Shell.quoted(name) + (task.length > 1 ? " " + task[1] : ""), call);
      }
    }
  }

  void concurrently() {
    Flags flags = Flags.anywhere(call, CONCURRENTLY);
    boolean passesOn = flags.has("--passthrough-arguments");
    for (String given : passesOn ? flags.operands : flags.from(0)) {
      String line = passesOn ? withArguments(given, flags.afterDashes) : given;
      // It drops a pair of quotes around the whole command.
      line = line.matches("(?s)\"[^\"]*\"") ? line.substring(1, line.length() - 1) : line;
      Matcher shortcut =
          Pattern.compile("(?s)(?:(npm|yarn|pnpm|bun|node):|(npm|yarn|pnpm|bun) run )(\\S+)(.*)")
              .matcher(line);
      if (shortcut.matches()) {
        String runner = shortcut.group(shortcut.group(1) != null ? 1 : 2);
        for (String name : scriptsLike(shortcut.group(3))) {
          String verb = runner.equals("node") ? " --run " : " run ";
          reader.shell(runner + verb + name + shortcut.group(4), call);
        }
      } else {
        reader.shell(line, call);
      }
    }
    flags.all("--teardown").forEach(line -> reader.shell(line, call));
  }

  /** The names for {@code start:*} or {@code start:*(!dev)}, or else the name itself. */
  private List<String> scriptsLike(String pattern) {
    if (!pattern.contains("*")) {
      return List.of(pattern);
    }
    String[] wantedAndOmitted = pattern.split("\\(!|\\)", -1);
    String wanted = wantedAndOmitted[0].replace('*', Holes.UNKNOWN);
    List<String> omitted =
        wantedAndOmitted.length > 1 ? List.of(wantedAndOmitted[1].split("\\|", -1)) : List.of();
    return new Scripts(reader, call)
        .names().stream()
            .filter(
                name -> Holes.matches(wanted, name) && omitted.stream().noneMatch(name::contains))
            .map(Shell::quoted)
            .toList();
  }

  /** Puts the words after two dashes in the place of <code>{1}</code> or <code>{@}</code>. */
  private static String withArguments(String task, List<String> arguments) {
    List<String> quoted = arguments.stream().map(Shell::quoted).toList();
    return Pattern.compile("\\{([@*]|[1-9])(?::[-=]([^}]*))?}")
        .matcher(task)
        .replaceAll(
            place -> {
              int position = place.group(1).charAt(0) - '1';
              String fallback = place.group(2) == null ? "" : place.group(2);
              return Matcher.quoteReplacement(
                  "@*".contains(place.group(1))
                      ? String.join(" ", quoted)
                      : position < quoted.size() ? quoted.get(position) : fallback);
            });
  }
}
