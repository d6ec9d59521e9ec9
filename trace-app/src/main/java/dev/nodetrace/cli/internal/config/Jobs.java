package dev.nodetrace.cli.internal.config;

import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Spelling;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.internal.start.StartCommand;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Works out what to trace, from the command line, nodetrace.json and package.json in turn. */
public final class Jobs {
  public static final String NO_ENTRY =
      "name at least one entry file, here or under \"entries\" in nodetrace.json; no package.json here names one that exists";

  private static final Option ENTRIES = TraceOption.ENTRIES.flag();

  private final CommandLine given;
  private final Terminal terminal;
  private final Path file;
  private final CommandLine shared;
  private final Map<String, CommandLine> functionKeys;
  private Map<String, FunctionGlobs.Declared> functions = Map.of();

  private Jobs(CommandLine given, Terminal terminal) throws IOException {
    if (given.has(TraceOption.TSCONFIG.flag()) && given.has(TraceOption.NO_TSCONFIG.flag())) {
      throw Failure.usage("--tsconfig and --no-tsconfig exclude each other");
    }
    this.given = given;
    this.terminal = terminal;
    this.file = ConfigLocation.of(given, terminal);
    Config config =
        given.has(TraceOption.CONFIG.flag()) || file.toFile().exists()
            ? Config.read(file, terminal)
            : null;
    this.shared = config == null ? CommandLine.none() : config.options();
    this.functionKeys = config == null ? Map.of() : config.functions();
  }

  /** One job for each function if there are some and no entry is typed, and else a single job. */
  public static List<Job> each(List<String> typed, CommandLine given, Terminal terminal)
      throws IOException {
    return new Jobs(given, terminal).find(typed, true);
  }

  /** One job. Functions are traced together, with the options that they share. */
  public static Job one(List<String> typed, CommandLine given, Terminal terminal)
      throws IOException {
    Jobs jobs = new Jobs(given, terminal);
    List<Job> found = jobs.find(typed, false);
    return found.size() == 1
        ? found.get(0)
        : jobs.plain(found.stream().flatMap(job -> job.entries().stream()).toList());
  }

  private List<Job> find(List<String> typed, boolean prefersFunctions) throws IOException {
    if (typed.isEmpty()
        && (given.has(TraceOption.FUNCTION.flag()) || !given.has(TraceOption.START.flag()))) {
      Path folder = Objects.requireNonNull(file.getParent());
      functions = FunctionGlobs.expand(functionKeys, folder, terminal.show(file));
    }
    if (given.has(TraceOption.FUNCTION.flag())) {
      List<Job> chosen = new ArrayList<>();
      for (String name : new LinkedHashSet<>(given.values(TraceOption.FUNCTION.flag()))) {
        chosen.add(chosen(name, typed));
      }
      return chosen;
    }
    if (!typed.isEmpty()) {
      List<Path> entries = new ArrayList<>();
      for (String entry : typed) {
        entries.addAll(EntryGlobs.expand(entry, terminal.folder()));
      }
      return List.of(plain(entries));
    }
    Option start = TraceOption.START.flag();
    if (given.has(start) || (shared.has(start) && !shared.has(ENTRIES) && functions.isEmpty())) {
      // The tracer takes the entries from the command.
      return List.of(plain(List.of()));
    }
    List<Job> jobs = new ArrayList<>();
    if (shared.has(ENTRIES) && (functions.isEmpty() || !prefersFunctions)) {
      jobs.add(plain(entriesOf(shared)));
    } else {
      for (String name : functions.keySet()) {
        jobs.add(function(name));
      }
    }
    // A member of a workspace takes from the root's file only what lies in it.
    boolean isOfRoot =
        !given.has(TraceOption.CONFIG.flag()) && !terminal.folder().equals(file.getParent());
    List<Job> own = isOfRoot ? withinCurrentFolder(jobs) : jobs;
    if (!own.isEmpty()) {
      return own;
    }
    Job ofPackage = plain(PackageEntries.in(terminal));
    if (PackageEntries.canStart(terminal)) {
      ofPackage.options().remove(start);
      ofPackage.options().add(start, StartCommand.START_SCRIPT);
    } else if (ofPackage.entries().isEmpty()) {
      if (jobs.isEmpty()) {
        throw Failure.usage(NO_ENTRY);
      }
      return jobs;
    }
    return List.of(ofPackage);
  }

  private List<Job> withinCurrentFolder(List<Job> jobs) {
    List<Job> own = new ArrayList<>();
    for (Job job : jobs) {
      List<Path> here =
          job.entries().stream().filter(entry -> entry.startsWith(terminal.folder())).toList();
      if (!here.isEmpty()) {
        own.add(job.function().isEmpty() ? plain(here) : job);
      }
    }
    return own;
  }

  private Job chosen(String name, List<String> typed) throws IOException {
    if (!typed.isEmpty()) {
      throw Failure.usage("--function and an entry exclude each other");
    }
    if (!functions.containsKey(name)) {
      throw Failure.usage(
          terminal.show(file)
              + " has no function "
              + JsonText.quote(name)
              + Spelling.suggest(name, List.copyOf(functions.keySet()), ""));
    }
    return function(name);
  }

  private Job function(String name) throws IOException {
    FunctionGlobs.Declared own = Objects.requireNonNull(functions.get(name));
    List<Path> entries = own.matched().isEmpty() ? entriesOf(own.options()) : own.matched();
    return new Job(name, own.key(), entries, over(over(given, own.options()), shared));
  }

  private Job plain(List<Path> entries) {
    return new Job("", "", entries, over(given, shared));
  }

  /** The first options win. Lists hold both, but for that of the start commands. */
  private static CommandLine over(CommandLine first, CommandLine second) {
    CommandLine defaults = second.copy();
    if (first.has(TraceOption.TSCONFIG.flag()) || first.has(TraceOption.NO_TSCONFIG.flag())) {
      defaults.remove(TraceOption.TSCONFIG.flag());
      defaults.remove(TraceOption.NO_TSCONFIG.flag());
    }
    if (first.has(TraceOption.START.flag())) {
      defaults.remove(TraceOption.START.flag());
    }
    CommandLine both = first.copy();
    both.addDefaults(defaults);
    return both;
  }

  private List<Path> entriesOf(CommandLine options) throws IOException {
    List<Path> entries = new ArrayList<>();
    for (String entry : options.values(ENTRIES)) {
      entries.addAll(EntryGlobs.expand(entry, Objects.requireNonNull(file.getParent())));
    }
    return entries;
  }
}
