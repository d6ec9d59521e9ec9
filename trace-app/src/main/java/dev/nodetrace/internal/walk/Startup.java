package dev.nodetrace.internal.walk;

import dev.nodetrace.TraceException;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.shell.ShellLine;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.resolve.CachedPackages;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.internal.start.Launch;
import dev.nodetrace.internal.start.StartCommand;
import dev.nodetrace.internal.start.StartStep;
import dev.nodetrace.internal.start.Tool;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Settles how the program is started, before any file is traced: in which folders, and with the
 * flags, variables and arguments of its start command.
 */
public final class Startup {
  private final FileTree files;
  private final ProjectPaths paths;
  private final PackageJsonCache packages;
  private final ModuleLocator locator;
  private final Roots roots;
  private final StartRoots startRoots;
  private final Provider<StartChoice> choices;

  @Inject
  Startup(
      FileTree files,
      ProjectPaths paths,
      PackageJsonCache packages,
      ModuleLocator locator,
      Roots roots,
      StartRoots startRoots,
      Provider<StartChoice> choices) {
    this.files = files;
    this.paths = paths;
    this.packages = packages;
    this.locator = locator;
    this.roots = roots;
    this.startRoots = startRoots;
    this.choices = choices;
  }

  public Program settle(Program asked) {
    try {
      Path tsconfig = asked.settings().get(Setting.TSCONFIG).orElse(null);
      if (tsconfig != null && !files.stat(tsconfig).isFile()) {
        throw new TraceException("cannot find the tsconfig " + tsconfig);
      }
      boolean hasCommands = !asked.settings().get(Setting.START).isEmpty();
      Program program = hasCommands ? withGivenCommands(asked) : asked;
      Set<String> entries = roots.ofEntries(program).keySet();
      TraceSettings settings = withFurtherFolders(program.settings(), entries);
      Started started = hasCommands ? program.started() : ofStartScripts(settings, entries);
      settings =
          ProgramSettings.withEnvironment(settings, settings.get(Setting.ENV), paths.cwd(), paths);
      settings = withFoldersOfSteps(StepSettings.with(settings, started, paths), started);
      settings = settings.with(Setting.START_PATHS, startRoots.pathsOf(started.launch()));
      return new Program(
          settings.with(Setting.STARTED, startedAmong(entries, settings)),
          program.entries(),
          started);
    } catch (IOException fault) {
      throw new TraceException("cannot read " + IoMessages.describe(fault), fault);
    } catch (UncheckedIOException fault) {
      throw new TraceException(String.valueOf(fault.getMessage()), fault);
    }
  }

  /**
   * The variables of a command that the user gives count as those of {@code env} do. Those of the
   * start script rule out no branch, since the program may be started in another way too.
   */
  private Program withGivenCommands(Program asked) throws IOException {
    TraceSettings settings = asked.settings();
    List<String> commands = settings.get(Setting.START);
    boolean isScript = commands.equals(List.of(StartCommand.START_SCRIPT));
    String current = currentFolder(settings);
    boolean startsHere =
        settings.get(Setting.PROCESS_CWD).isEmpty()
            || (isScript && StartCommand.scriptIn(files, paths.path(paths.cwd())).isEmpty());
    Path folder = paths.path(startsHere && paths.isInBase(current) ? current : paths.cwd());
    StartChoice choice = choices.get();
    Started started = choice.of(commands, folder, reader(settings), !asked.entries().isEmpty());
    List<Path> entries = new ArrayList<>(asked.entries());
    if (settings.get(Setting.FUNCTION) && !entries.isEmpty()) {
      // A host calls a function, so the commands only tell with which flags and variables.
      Started ofFunction = Started.nothing();
      ofFunction.launch().steps.addAll(started.launch().steps);
      ofFunction.wrapperNames().addAll(started.wrapperNames());
      return new Program(
          StepSettings.withVariables(settings, started.launch().steps), entries, ofFunction);
    }
    for (StartStep step : started.launch().steps) {
      entries.addAll(step.code().isEmpty() ? List.of(step.entry()) : startRoots.loadedBy(step));
    }
    if (entries.isEmpty()) {
      String shown = isScript ? StartCommand.scriptIn(files, folder) : String.join("; ", commands);
      throw choice.noEntry(shown);
    }
    return new Program(
        isScript ? settings : StepSettings.withVariables(settings, started.launch().steps),
        entries,
        started);
  }

  private StartCommand reader(TraceSettings settings) {
    return new StartCommand(files, new CachedPackages(packages, paths), settings.get(Setting.ENV));
  }

  /**
   * Where only entries are named, a start script counts for the steps that start them, with what
   * leads there. It gets no warnings, since the user may never run it.
   */
  private Started ofStartScripts(TraceSettings settings, Set<String> entries) throws IOException {
    Started started = Started.nothing();
    List<String> folders = new ArrayList<>(List.of(paths.cwd()));
    folders.addAll(settings.get(Setting.FURTHER_CWDS));
    for (String folder : folders) {
      if (!paths.isInBase(folder) || !scriptsIn(folder).containsKey("start")) {
        continue;
      }
      Launch launch = reader(settings).read(StartCommand.START_SCRIPT, paths.path(folder));
      for (StartStep step : launch.steps) {
        if (locator.locatePath(paths.name(step.entry())).files().stream()
            .anyMatch(found -> entries.contains(found.file()))) {
          started.launch().steps.add(step);
          // A development tool is not packed, so it compiles nothing in the output.
          launch.wrappers.stream()
              .filter(Tool::isInstalledForProduction)
              .forEach(wrapper -> started.wrapperNames().add(wrapper.name()));
          if (!settings.get(Setting.FUNCTION) && !settings.get(Setting.NFT_COMPATIBLE)) {
            started.launch().named.addAll(launch.named);
            launch.wrappers.stream()
                .filter(Tool::isInstalledForProduction)
                .forEach(started.launch().wrappers::add);
          }
        }
      }
    }
    return started;
  }

  private TraceSettings withFoldersOfSteps(TraceSettings given, Started started) {
    TraceSettings settings = given;
    for (StartStep step : started.launch().steps) {
      String folder = paths.name(step.folder());
      if (paths.isInBase(folder) && !folder.equals(paths.cwd())) {
        settings = ProgramSettings.withNew(settings, Setting.FURTHER_CWDS, folder);
      }
    }
    return settings;
  }

  /**
   * The entries that the given command starts, or a script such as "start" or "start:prod". A word
   * of the script is enough, since any tool may stand before it, as in {@code supervisor app.js}.
   */
  private List<String> startedAmong(Set<String> entries, TraceSettings settings)
      throws IOException {
    if (!settings.get(Setting.START).isEmpty()) {
      return List.copyOf(entries);
    }
    List<String> folders = new ArrayList<>(List.of(paths.cwd()));
    folders.addAll(settings.get(Setting.FURTHER_CWDS));
    Set<String> started = new TreeSet<>();
    for (String folder : folders) {
      for (Path named :
          paths.isInBase(folder) ? namedByStartScripts(folder, settings) : List.<Path>of()) {
        locator.locatePath(paths.name(named)).files().forEach(found -> started.add(found.file()));
      }
    }
    started.retainAll(entries);
    return List.copyOf(started);
  }

  private List<Path> namedByStartScripts(String folder, TraceSettings settings) throws IOException {
    List<Path> named = new ArrayList<>();
    for (Map.Entry<String, Object> script : scriptsIn(folder).entrySet()) {
      String name = script.getKey();
      if ((name.startsWith("start") || name.startsWith("prod") || name.equals("serve"))
          && script.getValue() instanceof String command) {
        reader(settings)
            .read(command, paths.path(folder))
            .steps
            .forEach(step -> named.add(step.entry()));
        for (String word : ShellLine.words(command)) {
          if (IoMessages.encodingProblem(word, paths.basePath()) == null
              && word.matches("[^\\p{Cntrl}$*]{1,200}")) {
            named.add(paths.path(PosixPaths.resolve(folder, word)));
          }
        }
      }
    }
    return named;
  }

  private Map<String, Object> scriptsIn(String folder) {
    try {
      Map<String, Object> scripts = new TreeMap<>(Json.object(packages.in(folder).get("scripts")));
      if (!packages.in(folder).isEmpty()
          && files.stat(paths.path(PosixPaths.join(folder, "server.js"))).isFile()) {
        // This is what npm runs where there is no start script.
        scripts.putIfAbsent("start", "node server.js");
      }
      return scripts;
    } catch (IOException unreadable) {
      // The walk reads the same package.json, and reports it.
      return Map.of();
    }
  }

  private String currentFolder(TraceSettings settings) {
    Path current = settings.get(Setting.CURRENT_FOLDER);
    return current.getFileSystem().equals(paths.basePath().getFileSystem())
        ? paths.name(current)
        : paths.cwd();
  }

  /**
   * Unless the user says where a program starts, that may also be in an entry's package, or where
   * this process did.
   */
  private TraceSettings withFurtherFolders(TraceSettings settings, Set<String> entries) {
    if (settings.get(Setting.PROCESS_CWD).isPresent()) {
      return settings;
    }
    SortedSet<String> folders = new TreeSet<>(Set.of(currentFolder(settings)));
    for (String entry : entries) {
      try {
        folders.add(packages.packageRootOf(entry));
      } catch (IOException unreadable) {
        // The walk reads the same package.json, and reports it.
      }
    }
    folders.removeIf(
        folder ->
            !paths.isInBase(folder)
                || folder.equals(paths.cwd())
                || PackagePaths.isInstalled(PosixPaths.anyFileIn(folder), paths.base()));
    return settings.with(Setting.FURTHER_CWDS, List.copyOf(folders));
  }
}
