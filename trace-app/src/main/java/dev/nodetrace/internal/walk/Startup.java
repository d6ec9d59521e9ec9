package dev.nodetrace.internal.walk;

import dev.nodetrace.TraceException;
import dev.nodetrace.analyzer.internal.api.NodeFlag;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.internal.start.ShellLine;
import dev.nodetrace.internal.start.StartCommand;
import dev.nodetrace.internal.start.StartStep;
import dev.nodetrace.resolver.internal.Json;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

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

  @Inject
  Startup(
      FileTree files,
      ProjectPaths paths,
      PackageJsonCache packages,
      ModuleLocator locator,
      Roots roots) {
    this.files = files;
    this.paths = paths;
    this.packages = packages;
    this.locator = locator;
    this.roots = roots;
  }

  public Program settle(Program asked) {
    try {
      Path tsconfig = asked.settings().get(Setting.TSCONFIG).orElse(null);
      if (tsconfig != null && !files.stat(tsconfig).isFile()) {
        throw new TraceException("cannot find the tsconfig " + tsconfig);
      }
      Program program = withGivenCommand(asked);
      Set<String> entries = roots.ofEntries(program).keySet();
      TraceSettings settings = withFurtherFolders(program.settings(), entries);
      settings =
          ProgramSettings.withEnvironment(settings, settings.get(Setting.ENV), paths.cwd(), paths);
      settings = withDefaults(settings, entries);
      return new Program(
          settings.with(Setting.STARTED, startedAmong(entries, settings)), program.entries());
    } catch (IOException fault) {
      throw new TraceException("cannot read " + IoMessages.describe(fault), fault);
    } catch (UncheckedIOException fault) {
      throw new TraceException(String.valueOf(fault.getMessage()), fault);
    }
  }

  /** The variables of a command that the user gives count as those of {@code env} do. */
  private Program withGivenCommand(Program asked) throws IOException {
    TraceSettings settings = asked.settings();
    if (settings.get(Setting.START).isEmpty()) {
      return asked;
    }
    String current = currentFolder(settings);
    Path folder =
        paths.path(
            settings.get(Setting.PROCESS_CWD).isEmpty() && paths.isInBase(current)
                ? current
                : paths.cwd());
    List<StartStep> steps = new ArrayList<>();
    for (String command : settings.get(Setting.START)) {
      if (!steps.addAll(StartCommand.stepsOf(command, files, folder))
          && asked.entries().isEmpty()) {
        throw new TraceException(
            "cannot tell which script \"" + command + "\" starts; name the entry");
      }
    }
    for (StartStep step : steps) {
      settings = with(settings, step);
      for (Map.Entry<String, String> variable :
          steps.size() == 1 ? step.env().entrySet() : Map.<String, String>of().entrySet()) {
        if (!variable.getValue().contains("$")
            && !settings.get(Setting.ENV).containsKey(variable.getKey())) {
          settings = settings.withEntry(Setting.ENV, variable.getKey(), variable.getValue());
        }
      }
    }
    List<Path> entries = new ArrayList<>(asked.entries());
    steps.forEach(step -> entries.add(step.entry()));
    return new Program(settings, entries);
  }

  /**
   * Reads each start script that starts one of the entries. The program may be started in another
   * way too, so their variables rule out no branch.
   */
  private TraceSettings withDefaults(TraceSettings given, Set<String> entries) {
    TraceSettings settings = given;
    List<String> folders = new ArrayList<>(List.of(paths.cwd()));
    folders.addAll(given.get(Setting.FURTHER_CWDS));
    try {
      for (String folder : given.get(Setting.START).isEmpty() ? folders : List.<String>of()) {
        Object script = paths.isInBase(folder) ? scriptsIn(folder).get("start") : null;
        for (StartStep step :
            script instanceof String command
                ? StartCommand.stepsOf(command, files, paths.path(folder))
                : List.<StartStep>of()) {
          if (locator.locatePath(paths.name(step.entry())).files().stream()
              .anyMatch(found -> entries.contains(found.file()))) {
            settings = with(settings, step);
          }
        }
      }
    } catch (IOException | UncheckedIOException unreadable) {
      throw new TraceException(
          "cannot read what the start script names: " + unreadable.getMessage(), unreadable);
    }
    return settings;
  }

  /**
   * The entries that the given command starts, or a script such as "start" or "start:prod". A word
   * of the script is enough, since any tool may stand before it, as in {@code pm2 start app.js}.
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
      for (Path named : paths.isInBase(folder) ? namedByStartScripts(folder) : List.<Path>of()) {
        locator.locatePath(paths.name(named)).files().forEach(found -> started.add(found.file()));
      }
    }
    started.retainAll(entries);
    return List.copyOf(started);
  }

  private List<Path> namedByStartScripts(String folder) throws IOException {
    List<Path> named = new ArrayList<>();
    for (Map.Entry<String, Object> script : scriptsIn(folder).entrySet()) {
      String name = script.getKey();
      if ((name.startsWith("start") || name.startsWith("prod") || name.equals("serve"))
          && script.getValue() instanceof String command) {
        StartCommand.stepsOf(command, files, paths.path(folder))
            .forEach(step -> named.add(step.entry()));
        for (String word : ShellLine.commands(command).stream().flatMap(List::stream).toList()) {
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
      if (!packages.in(folder).isEmpty()) {
        // This is what npm runs where there is no start script.
        scripts.putIfAbsent("start", "node server.js");
      }
      return scripts;
    } catch (IOException unreadable) {
      // The walk reads the same package.json, and reports it.
      return Map.of();
    }
  }

  private TraceSettings with(TraceSettings given, StartStep step) throws IOException {
    String folder = paths.name(step.folder());
    List<String> flags = new ArrayList<>(step.flags());
    flags.addAll(NodeFlag.words(step.env().getOrDefault("NODE_OPTIONS", "")));
    flags.addAll(flagsInConfigFile(flags, step.folder()));
    TraceSettings settings =
        ProgramSettings.withFlags(
            ProgramSettings.withEnvironment(given, step.env(), folder, paths),
            flags,
            folder,
            paths);
    List<String> named = new ArrayList<>(step.paths());
    NodeFlag.among(flags).stream()
        .filter(flag -> flag.flag() == NodeFlag.FILE)
        .forEach(flag -> named.add(flag.value()));
    for (String word : named) {
      String path = pathIn(step.folder(), word);
      if (path != null) {
        settings = ProgramSettings.withNew(settings, Setting.START_PATHS, path);
      }
    }
    return settings;
  }

  /** What Node takes from node.config.json, as the words of flags. */
  private List<String> flagsInConfigFile(List<String> flags, Path folder) throws IOException {
    String name = flags.contains("--experimental-default-config-file") ? "node.config.json" : "";
    for (int i = 0; i < flags.size(); i++) {
      if (flags.get(i).startsWith("--experimental-config-file")) {
        name =
            NodeFlag.among(flags.subList(i, flags.size())).stream()
                .findFirst()
                .map(NodeFlag.Given::value)
                .orElse("");
      }
    }
    if (name.isEmpty()) {
      return List.of();
    }
    List<String> words = new ArrayList<>(List.of("--experimental-config-file=" + name));
    Json.object(PackageJsonFile.read(files, folder.resolve(name)).fields().get("nodeOptions"))
        .forEach(
            (key, value) -> {
              for (Object item : value instanceof List<?> items ? items : List.of(value)) {
                words.add("--" + key + "=" + item);
              }
            });
    return words;
  }

  /**
   * The file or folder of the project that a word names. Null if there is none, or it holds the
   * project.
   */
  private @Nullable String pathIn(Path folder, String word) throws IOException {
    try {
      Path path = folder.resolve(word).normalize();
      String name = paths.name(path);
      boolean isNamed =
          paths.isInBase(name)
              && !folder.startsWith(path)
              && !name.endsWith("/node_modules")
              && !(paths.isWholeMachine()
                  && word.startsWith("/")
                  && !word.contains("/node_modules/"));
      return isNamed && files.stat(path).exists() ? name : null;
    } catch (InvalidPathException noPath) {
      return null;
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
