package dev.nodetrace.cli;

import dev.nodetrace.NodeTrace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The options of every command that traces, and what each means to the tracer. */
final class TraceOptions {
  static final Option BASE =
      Option.valued("--base", "DIR", "List files relative to DIR, none above it (default: .)");
  static final Option PROCESS_CWD =
      Option.valued("--process-cwd", "DIR", "process.cwd() at run time (default: the base)");
  static final Option CONDITIONS =
      Option.valued("--conditions", "A,B", "Export conditions (default: node)");
  static final Option EXPORTS_ONLY =
      Option.toggle("--exports-only", "Do not also trace main where a package has exports");
  static final Option NODE_VERSION =
      Option.valued("--node-version", "N", "Trace for exactly Node 20, 22, 24 or 26");
  static final Option MODULE_SYNC_CATCHALL =
      Option.toggle("--module-sync-catchall", "Keep both a module-sync target and its fallback");
  static final Option PLATFORM =
      Option.valued("--platform", "OS-ARCH[-LIBC]", "The target, such as linux-arm64-musl");
  static final Option ENV =
      Option.valued("--env", "NAME=VALUE", "A known process.env value; repeatable");
  static final Option PATHS =
      Option.valued("--paths", "FROM=TO", "Map a specifier, or a folder/ to a folder/; repeatable");
  static final Option TSCONFIG =
      Option.valued("--tsconfig", "FILE", "Take aliases from FILE (default: the nearest)");
  static final Option NO_TSCONFIG =
      Option.flag("--no-tsconfig", "Take no aliases from tsconfig or jsconfig");
  static final Option IGNORE =
      Option.valued("--ignore", "GLOB", "Leave out, with all that lies only behind; repeatable");
  static final Option INCLUDE = Option.valued("--include", "GLOB", "Add and trace; repeatable");
  static final Option DEPTH =
      Option.valued("--depth", "N", "Levels to follow; 0 lists the entries only");
  static final Option NO_ANALYSIS = Option.toggle("--no-analysis", "Follow plain imports only");
  static final Option NO_EMIT_GLOBS =
      Option.toggle("--no-emit-globs", "Do not expand folders and patterns");
  static final Option NO_FILE_REFERENCES =
      Option.toggle("--no-file-references", "Do not list files that are read or run");
  static final Option NO_PURE_EXPRESSIONS =
      Option.toggle("--no-pure-expressions", "Do not list paths that no file operation uses");
  static final Option NO_MIXED_MODULES =
      Option.toggle("--no-mixed-modules", "Ignore a bare require in ES modules");
  static final Option CONCURRENCY =
      Option.valued("--concurrency", "N", "Threads to trace with (default: one a core)");
  static final Option CACHE = Option.valued("--cache", "DIR", "Keep analyses in DIR between runs");
  static final Option HOOKS =
      Option.valued("--hooks", "FILE", "JavaScript that wraps resolution and file access");
  static final Option CONFIG =
      Option.valued("--config", "FILE", "Read options from FILE (default: nodetrace.json)");
  static final Option STRICT = Option.toggle("--strict", "Fail on any warning");
  static final Option VERBOSE =
      Option.flag("--verbose", "Show every warning, and what is missing as expected");
  static final Option QUIET = Option.flag("--quiet", "Show no warnings and no progress");

  /** Has no flag: only the configuration holds package rules. */
  static final Option RULES = Option.valued("rules", "JSON", "Package rules");

  static final List<Option> ALL =
      List.of(
          BASE,
          PROCESS_CWD,
          CONDITIONS,
          EXPORTS_ONLY,
          NODE_VERSION,
          MODULE_SYNC_CATCHALL,
          PLATFORM,
          ENV,
          PATHS,
          TSCONFIG,
          NO_TSCONFIG,
          IGNORE,
          INCLUDE,
          DEPTH,
          NO_ANALYSIS,
          NO_EMIT_GLOBS,
          NO_FILE_REFERENCES,
          NO_PURE_EXPRESSIONS,
          NO_MIXED_MODULES,
          CONCURRENCY,
          CACHE,
          HOOKS,
          CONFIG,
          STRICT,
          VERBOSE,
          QUIET);

  private TraceOptions() {}

  /** A command's own options, followed by these. */
  static List<Option> with(Option... own) {
    List<Option> options = new ArrayList<>(List.of(own));
    options.addAll(ALL);
    return options;
  }

  /** Tells the builder each option that was given. It checks their values. */
  static void apply(Arguments given, Terminal terminal, NodeTrace.Builder builder) {
    for (Option option : ALL) {
      if (given.has(option)) {
        apply(option, given, terminal, builder);
      }
    }
    if (given.has(RULES)) {
      builder.rules(given.value(RULES).orElseThrow());
    }
  }

  private static void apply(
      Option option, Arguments given, Terminal terminal, NodeTrace.Builder builder) {
    String value = given.value(option).orElseThrow();
    boolean on = given.isOn(option);
    switch (option.name()) {
      case "--base" -> builder.base(terminal.path(value));
      case "--process-cwd" -> builder.processCwd(terminal.path(value));
      case "--conditions" -> builder.conditions(commaSeparated(value));
      case "--exports-only" -> builder.exportsOnly(on);
      case "--node-version" -> builder.nodeVersion(given.number(option).orElseThrow());
      case "--module-sync-catchall" -> builder.moduleSyncCatchall(on);
      case "--platform" -> builder.platform(value);
      case "--env" -> pairs(option, given).forEach(builder::env);
      case "--paths" -> pairs(option, given).forEach(builder::path);
      case "--tsconfig" -> builder.tsconfig(terminal.path(value));
      case "--no-tsconfig" -> builder.noTsconfig();
      case "--ignore" -> given.values(option).forEach(builder::ignore);
      case "--include" -> given.values(option).forEach(builder::include);
      case "--depth" -> builder.depth(given.number(option).orElseThrow());
      case "--no-analysis" -> builder.analysis(!on);
      case "--no-emit-globs" -> builder.emitGlobs(!on);
      case "--no-file-references" -> builder.fileReferences(!on);
      case "--no-pure-expressions" -> builder.pureExpressions(!on);
      case "--no-mixed-modules" -> builder.mixedModules(!on);
      case "--concurrency" -> builder.concurrency(given.number(option).orElseThrow());
      case "--cache" -> builder.cacheDir(terminal.path(value));
      case "--hooks" -> ScriptHooks.load(terminal.path(value), terminal).addTo(builder);
      default -> {
        // The rest concern the command, not the tracer.
      }
    }
  }

  private static List<String> commaSeparated(String text) {
    List<String> items = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      if (!item.isBlank()) {
        items.add(item.strip());
      }
    }
    return items;
  }

  private static Map<String, String> pairs(Option option, Arguments given) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : given.values(option)) {
      int equals = pair.indexOf('=');
      if (equals <= 0) {
        throw Failure.usage(option.name() + " must be " + option.value() + ", not '" + pair + "'");
      }
      pairs.put(pair.substring(0, equals), pair.substring(equals + 1));
    }
    return pairs;
  }
}
