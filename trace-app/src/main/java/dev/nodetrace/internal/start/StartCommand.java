package dev.nodetrace.internal.start;

import dev.nodetrace.TraceException;
import dev.nodetrace.analyzer.internal.shell.ShellLine;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.start.shell.Scope;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a command such as {@code npm run migrate && NODE_ENV=production node bin/www}. Each word is
 * either understood, or named among the {@link Launch#unknowns}.
 */
public final class StartCommand {
  /** The command that stands for a package's start script, or for npm's default. */
  public static final String START_SCRIPT = "npm start";

  private static final List<String> SCRIPT_RUNNERS = List.of("npm", "yarn", "pnpm", "bun", "--run");

  private final FileTree files;
  private final @Nullable KnownPackages packages;
  private final Map<String, String> env;

  /**
   * Makes a reader, which serves for any number of commands.
   *
   * @param env the variables that are known to be set where the command runs
   */
  public StartCommand(FileTree files, @Nullable KnownPackages packages, Map<String, String> env) {
    this.files = files;
    this.packages = packages;
    this.env = env;
  }

  /** The start script of the package in a folder; empty if it has none. */
  public static String scriptIn(FileTree files, Path folder) throws IOException {
    Object scripts =
        PackageJsonFile.read(files, folder.resolve("package.json")).fields().get("scripts");
    return Json.object(scripts).get("start") instanceof String text ? text : "";
  }

  /** The starts of Node in a command. */
  public static List<StartStep> stepsOf(String command, FileTree files, Path folder)
      throws IOException {
    return List.copyOf(new StartCommand(files, null, Map.of()).read(command, folder).steps);
  }

  /** Whether a command runs a package that package.json lists for development only. */
  public static boolean needsDevelopmentTool(String command, FileTree files, Path folder)
      throws IOException {
    Launch launch = new StartCommand(files, null, Map.of()).read(command, folder);
    return launch.steps.stream().anyMatch(StartStep::isForDevelopment)
        || launch.wrappers.stream()
            .anyMatch(wrapper -> wrapper.declared() == Tool.Declared.FOR_DEVELOPMENT);
  }

  /**
   * What the command does with {@code NODE_ENV=production}. What it does otherwise counts too,
   * unless that is development: it then needs a development tool or is not understood.
   */
  public Launch read(String command, Path folder) throws IOException {
    try {
      return readInEachMode(command, folder);
    } catch (StartReader.TooDeep tooDeep) {
      throw new TraceException(
          "cannot follow the start command: it and the scripts of "
              + folder.resolve("package.json")
              + " run one another more than "
              + StartReader.MAX_DEPTH
              + " deep",
          tooDeep);
    }
  }

  private Launch readInEachMode(String command, Path folder) throws IOException {
    Launch launch = read(command, folder, "production");
    if (launch.asksForMode && !env.containsKey("NODE_ENV")) {
      Launch inAnyMode = read(command, folder, Scope.OUTSIDE);
      if (inAnyMode.isSound()) {
        for (StartStep step : inAnyMode.steps) {
          if (launch.steps.stream().noneMatch(other -> other.entry().equals(step.entry()))) {
            launch.probed.add(step.entry());
          }
        }
        launch.addAll(inAnyMode);
      }
    }
    return launch;
  }

  /**
   * What a line that a program runs may do. It may be only a piece of a line, or be meant for
   * another shell, so each word that is not understood is taken for a path.
   */
  public Launch readInCode(String line, Path folder, boolean followsScripts) throws IOException {
    boolean isFollowed =
        followsScripts || ShellLine.words(line).stream().noneMatch(SCRIPT_RUNNERS::contains);
    Launch launch = new Launch();
    try {
      launch = isFollowed ? readInEachMode(line, folder) : launch;
    } catch (StartReader.TooDeep tooDeep) {
      isFollowed = false;
    }
    if (!isFollowed || !launch.unknowns.isEmpty()) {
      launch.named.addAll(NodeCall.namedBy(ShellLine.words(line), folder.toString()));
    }
    return launch;
  }

  private Launch read(String command, Path folder, String mode) throws IOException {
    Map<String, String> outside = new HashMap<>(env);
    outside.putIfAbsent("NODE_ENV", mode);
    try {
      return new StartReader(new StartFiles(files, packages), outside).read(command, folder);
    } catch (UncheckedIOException fault) {
      throw fault.getCause();
    }
  }

  /** The project's other ways to start that are fit for production, each with where it stands. */
  public Map<String, String> alternativesIn(Path folder) throws IOException {
    Map<String, String> found;
    try {
      found = OtherStarts.in(new StartFiles(files, packages), folder);
    } catch (UncheckedIOException fault) {
      throw fault.getCause();
    }
    for (String command : List.copyOf(found.keySet())) {
      Launch launch = read(command, folder);
      // A Dockerfile may name a file by its path in the image.
      if (!launch.isSound()
          || launch.steps.isEmpty()
          || launch.steps.stream()
              .anyMatch(step -> step.tool() == null && !step.entry().startsWith(folder))) {
        found.remove(command);
      }
    }
    return found;
  }
}
