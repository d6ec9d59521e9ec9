package dev.nodetrace.internal.walk;

import dev.nodetrace.TraceException;
import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.project.ProductionInstall;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.result.Wordings;
import dev.nodetrace.internal.start.Launch;
import dev.nodetrace.internal.start.StartCommand;
import dev.nodetrace.internal.start.StartStep;
import dev.nodetrace.internal.start.Tool;
import dev.nodetrace.internal.start.Tool.Declared;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Chooses what is packed of the given start commands, and warns of all that will not run. */
final class StartChoice {
  private static final int MAX_SHOWN = 200;

  private final FileTree files;
  private final RealPaths realPaths;
  private final ProjectPaths paths;
  private final ModuleLocator locator;
  private final ProductionInstall install;

  private final Started started = Started.nothing();

  /** The steps that are not packed, unless there is nothing else. */
  private final List<StartStep> leftOut = new ArrayList<>();

  private final List<String> causes = new ArrayList<>();
  private final Map<String, Tool> forDevelopment = new LinkedHashMap<>();

  @Inject
  StartChoice(
      FileTree files,
      RealPaths realPaths,
      ProjectPaths paths,
      ModuleLocator locator,
      ProductionInstall install) {
    this.files = files;
    this.realPaths = realPaths;
    this.paths = paths;
    this.locator = locator;
    this.install = install;
  }

  Started of(List<String> commands, Path folder, StartCommand reader, boolean hasEntries)
      throws IOException {
    Launch all = new Launch();
    for (String command : commands) {
      all.addAll(reader.read(command, folder));
    }
    Launch packed = started.launch();
    packed.named.addAll(all.named);
    for (Launch.Unknown unknown : all.unknowns) {
      warn(
          unknown.origin(),
          WarningCode.START_COMMAND,
          "in the start command, " + unknown.message());
    }
    for (Tool wrapper : all.wrappers) {
      started.wrapperNames().add(wrapper.name());
      if (isInProduction(wrapper)) {
        packed.wrappers.add(wrapper);
      }
    }
    for (StartStep step : all.steps) {
      add(step, all.probed.contains(step.entry()));
    }
    warnOfDevelopmentTools(reader, folder);
    if (packed.steps.isEmpty() && !hasEntries) {
      packed.steps.addAll(leftOut);
    }
    return started;
  }

  private void add(StartStep step, boolean isOptional) throws IOException {
    Tool tool = step.tool();
    if (tool != null ? isInProduction(tool) : !step.code().isEmpty() || exists(step.entry())) {
      started.launch().steps.add(step);
      return;
    }
    leftOut.add(step);
    if (tool == null && !isOptional) {
      warn(
          null,
          WarningCode.MISSING_FILE,
          "the start command runs "
              + shown(step.entry())
              + ", which does not exist; build it first, or correct the path");
    }
  }

  private boolean exists(Path script) throws IOException {
    return files.stat(script).isFile() || !locator.locatePath(paths.name(script)).files().isEmpty();
  }

  private String shown(Path file) {
    String name = paths.name(file);
    return paths.isInBase(name) ? paths.relative(name) : file.toString();
  }

  /** Whether a production install has the tool. If not, that gets its warning. */
  private boolean isInProduction(Tool tool) throws IOException {
    Path file = tool.file();
    boolean isForDevelopment =
        file == null
            ? tool.declared() == Declared.FOR_DEVELOPMENT
            : tool.declared() != Declared.FOR_PRODUCTION
                && install.isForDevelopment(paths.name(realPaths.resolve(file).path()));
    if (isForDevelopment) {
      forDevelopment.putIfAbsent(tool.name(), tool);
    } else if (file == null || !files.stat(file).isFile()) {
      warn(
          tool.origin(),
          WarningCode.START_COMMAND,
          "the start command runs "
              + tool.name()
              + (tool.declared() == Declared.NOT
                  ? ", which is no dependency of the project; add it to \"dependencies\""
                  : ", which is not installed; install the project's dependencies first"));
      return false;
    }
    return !isForDevelopment;
  }

  private void warnOfDevelopmentTools(StartCommand reader, Path folder) throws IOException {
    if (forDevelopment.isEmpty()) {
      return;
    }
    StringJoiner offers = new StringJoiner(" or ", "give ", ", or ").setEmptyValue("");
    reader
        .alternativesIn(folder)
        .forEach(
            (command, file) ->
                offers.add(Advice.option("start", command) + " (from " + file + ")"));
    List<String> packages =
        forDevelopment.values().stream().map(Tool::packageName).distinct().toList();
    warn(
        forDevelopment.values().iterator().next().origin(),
        WarningCode.DEVELOPMENT_TOOL,
        "the start command runs "
            + String.join(" and ", forDevelopment.keySet())
            + ", which a production install lacks; "
            + (offers.length() > 0
                ? offers
                : "give the command for production with " + Advice.option("start") + ", or ")
            + "run "
            + Installer.of(files, folder).addForProduction(String.join(" ", packages)));
  }

  private void warn(@Nullable Path origin, WarningCode code, String cause) {
    String file = origin == null ? paths.base() : paths.name(origin);
    String shown = origin == null ? "." : Glob.escape(paths.relative(file));
    String offer =
        code == WarningCode.START_COMMAND
            ? "; if the output and its host have all that it needs, "
                + Advice.option("accept", code.name(), shown)
            : "";
    causes.add(
        Advice.worded(paths.shorten(cause), advice -> Wordings.asFlag(advice, paths.basePath())));
    started
        .problems()
        .add(Map.entry(file, new Problem(code, paths.shorten(cause) + offer, false, 0, 0)));
  }

  /** The error for commands that give no entry. */
  TraceException noEntry(String commands) {
    return new TraceException(
        "cannot tell which file \""
            + (commands.length() > MAX_SHOWN ? commands.substring(0, MAX_SHOWN) + "..." : commands)
            + (causes.isEmpty()
                ? "\" starts; give another command with --start"
                : "\" starts: " + causes.get(0).replaceFirst("^in the start command, ", ""))
            + ", or name the entry");
  }
}
