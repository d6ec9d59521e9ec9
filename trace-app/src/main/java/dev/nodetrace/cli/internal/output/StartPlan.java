package dev.nodetrace.cli.internal.output;

import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ShellWord;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.start.StartCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * How a packed program is started. The summary of a build shows it, and check does it.
 *
 * @param folder the folder of the checkout that stands for the working directory
 * @param nodeFlags what Node needs to find packages under Yarn's Plug'n'Play
 */
public record StartPlan(Path folder, List<Start> starts, List<String> nodeFlags) {
  /**
   * One command.
   *
   * @param shown as a user types it
   * @param lines what the shell runs for it, in order
   * @param isScript whether it is the start script of package.json
   */
  public record Start(String shown, List<String> lines, boolean isScript) {
    private static Start of(String line) {
      return new Start(line, List.of(line), false);
    }
  }

  /** The given commands, or the start script if it starts an entry, or else Node on each entry. */
  public static StartPlan of(TraceResult trace) throws IOException {
    TraceSettings settings = TraceDetails.withImports(trace).settings();
    Path folder = workingFolder(trace);
    if (settings.get(Setting.START).equals(List.of(StartCommand.START_SCRIPT))) {
      PackageScripts scripts = new PackageScripts(trace, folder);
      if (!scripts.text("start").isEmpty()) {
        return in(folder, List.of(script(scripts)), trace);
      }
    }
    if (!settings.get(Setting.START).isEmpty()) {
      return in(folder, settings.get(Setting.START).stream().map(Start::of).toList(), trace);
    }
    for (Path home : settings.get(Setting.FUNCTION) ? List.<Path>of() : homes(trace, folder)) {
      PackageScripts scripts = new PackageScripts(trace, home);
      if (scripts.filesStartedBy("start").stream().anyMatch(trace.entries()::contains)
          && !StartCommand.needsDevelopmentTool(scripts.text("start"), trace.files(), home)) {
        return in(home, List.of(script(scripts)), trace);
      }
    }
    List<Start> starts = new ArrayList<>();
    for (String entry : trace.entries()) {
      if (!FileTypes.isData(entry) && !entry.equals(".pnp.cjs")) {
        Path script = trace.base().resolve(TraceDetails.runName(trace, entry));
        starts.add(node(ListedNames.relative(folder, script), settings));
      }
    }
    return in(folder, starts, trace);
  }

  /** The folder in which a command of the user would start. */
  static Path workingFolder(TraceResult trace) throws IOException {
    TraceSettings settings = TraceDetails.withImports(trace).settings();
    Path asked = settings.get(Setting.PROCESS_CWD).orElse(settings.get(Setting.CURRENT_FOLDER));
    Path real = Files.isDirectory(asked) ? asked.toRealPath() : asked;
    return real.startsWith(trace.base()) ? real : trace.base();
  }

  /** The folders whose start script may start the program. */
  private static List<Path> homes(TraceResult trace, Path folder) throws IOException {
    List<Path> homes = new ArrayList<>(List.of(folder));
    for (String entry : trace.entries()) {
      Path home = trace.base().resolve(entry);
      while (!home.equals(trace.base()) && !Files.isRegularFile(home.resolve("package.json"))) {
        home = home.resolve("..").normalize();
      }
      if (!homes.contains(home) && !ListedNames.of(trace, home).contains("node_modules/")) {
        homes.add(home);
      }
    }
    return homes;
  }

  private static Start script(PackageScripts scripts) {
    return new Start(scripts.commandFor("start"), scripts.linesOf("start"), true);
  }

  private static Start node(String entry, TraceSettings settings) {
    List<String> words = new ArrayList<>(List.of("node"));
    settings.get(Setting.CONDITIONS).stream()
        .filter(condition -> !condition.equals("node") && !settings.get(Setting.BUNDLE))
        .forEach(condition -> words.add("--conditions=" + condition));
    settings.get(Setting.PRELOAD).forEach(module -> words.addAll(List.of("--import", module)));
    words.add(entry.startsWith("-") ? "./" + entry : entry);
    Path base = settings.get(Setting.BASE);
    return Start.of(
        String.join(" ", words.stream().map(word -> ShellWord.plain(word, base)).toList()));
  }

  /** A command with the flags that Node needs. */
  String withNodeFlags(Start start) {
    String flags = String.join(" ", nodeFlags);
    String command = start.shown();
    if (flags.isEmpty() || command.contains(".pnp.cjs")) {
      return command;
    }
    return command.matches("node [^;&|]*")
        ? "node " + flags + command.substring("node".length())
        : "export NODE_OPTIONS='" + flags + "' && " + command;
  }

  private static StartPlan in(Path folder, List<Start> starts, TraceResult trace) {
    List<String> flags = new ArrayList<>();
    String up = folder.equals(trace.base()) ? "." : ListedNames.relative(folder, trace.base());
    if (trace.fileList().contains(".pnp.cjs")) {
      flags.addAll(List.of("--require", up + "/.pnp.cjs"));
    }
    if (trace.fileList().contains(".pnp.loader.mjs")) {
      flags.addAll(List.of("--loader", up + "/.pnp.loader.mjs"));
    }
    return new StartPlan(folder, starts, flags);
  }
}
