package dev.nodetrace.cli.internal.config;

import dev.nodetrace.Keep;
import dev.nodetrace.NodeTrace;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.internal.options.TargetNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The options of every command that traces. Parsing, help, completion and the keys of
 * nodetrace.json all follow from this table. A new row also needs a case in {@link #applyTo}, which
 * the compiler asks for.
 */
public enum TraceOption {
  BASE(
      ConfigType.PATH,
      Option.valued("--base", "DIR", "List files relative to DIR, none above it (default: .)")),
  WORKSPACE(
      ConfigType.BOOLEAN,
      Option.toggle("--workspace", "Use the root of the enclosing workspace as the base")),
  PROCESS_CWD(
      ConfigType.PATH,
      Option.valued(
          "--process-cwd", "DIR", "process.cwd() at run time (default: each likely folder)")),
  CONDITIONS(
      ConfigType.JOINED_STRINGS,
      Option.valued("--conditions", "A,B", "Export conditions (default: node)")),
  EXPORTS_ONLY(
      ConfigType.BOOLEAN,
      Option.toggle("--exports-only", "Leave out main where a package has exports (default)")),
  NODE_VERSION(
      ConfigType.NUMBER_OR_STRING,
      Option.valued("--node-version", "N", "Node 20, 22, 24 or 26, or AWS Lambda's nodejs22.x")),
  MODULE_SYNC_CATCHALL(
      ConfigType.BOOLEAN,
      Option.toggle("--module-sync-catchall", "Keep both a module-sync target and its fallback")),
  PLATFORM(
      ConfigType.STRING,
      Option.valued("--platform", "OS-ARCH[-LIBC]", "The target, such as linux-arm64-musl")),
  ENV(
      ConfigType.PAIRS,
      Option.valued("--env", "NAME=VALUE", "A known process.env value; repeatable")),
  PATHS(
      ConfigType.PAIRS,
      Option.valued(
          "--paths", "FROM=TO", "Map a specifier, or a folder/ to a folder/; repeatable")),
  TSCONFIG(
      ConfigType.PATH_OR_FALSE,
      Option.valued("--tsconfig", "FILE", "Take aliases from FILE (default: the nearest)")),
  NO_TSCONFIG(
      ConfigType.NONE, Option.flag("--no-tsconfig", "Take no aliases from tsconfig or jsconfig")),
  IGNORE(
      ConfigType.STRINGS,
      Option.valued("--ignore", "GLOB", "Leave out, with all that lies only behind; repeatable")),
  KEEP(
      ConfigType.STRING,
      Option.valued(
          "--keep",
          "safe|lean|production",
          "How much to list where a load is unknown (default: safe)")),
  START(
      ConfigType.STRING_OR_STRINGS,
      Option.valued(
          "--start", "COMMAND", "What starts the program (default: npm start); repeatable")),
  INCLUDE(ConfigType.STRINGS, Option.valued("--include", "GLOB", "Add and trace; repeatable")),
  ASSET(ConfigType.STRINGS, Option.valued("--asset", "GLOB", "Add without tracing; repeatable")),
  PRELOAD(
      ConfigType.STRINGS,
      Option.valued(
          "--preload", "SPECIFIER", "Trace as Node's --import or --require would; repeatable")),
  EXTERNAL(
      ConfigType.STRINGS,
      Option.valued("--external", "NAME", "A module that the host supplies; repeatable")),
  SOURCE_MAPS(
      ConfigType.BOOLEAN,
      Option.toggle("--source-maps", "Also list the maps that listed scripts name")),
  LICENSES(
      ConfigType.BOOLEAN,
      Option.toggle("--licenses", "Also list the licence files of listed packages")),
  BUNDLE(
      ConfigType.BOOLEAN,
      Option.toggle("--bundle", "Compile and bundle what is safe, with the project's esbuild")),
  PIN(
      ConfigType.STRINGS,
      Option.valued("--pin", "GLOB", "Keep a package or a file out of the bundle; repeatable")),
  ACCEPT(
      ConfigType.ACCEPTANCES,
      Option.valued(
          "--accept", "CODE:GLOB", "Make a notice of this warning in these files; repeatable")),
  DEPTH(
      ConfigType.NUMBER,
      Option.valued("--depth", "N", "Levels to follow; 0 lists the entries only")),
  NO_ANALYSIS(ConfigType.BOOLEAN, Option.toggle("--no-analysis", "Follow plain imports only")),
  NO_EMIT_GLOBS(
      ConfigType.BOOLEAN, Option.toggle("--no-emit-globs", "Do not expand folders and patterns")),
  NO_FILE_REFERENCES(
      ConfigType.BOOLEAN,
      Option.toggle("--no-file-references", "Do not list files that are read or run")),
  NO_PURE_EXPRESSIONS(
      ConfigType.BOOLEAN,
      Option.toggle("--no-pure-expressions", "Do not list paths that no file operation uses")),
  NO_MIXED_MODULES(
      ConfigType.BOOLEAN,
      Option.toggle("--no-mixed-modules", "Ignore a bare require in ES modules")),
  CONCURRENCY(
      ConfigType.NUMBER,
      Option.valued("--concurrency", "N", "Threads to trace with (default: one a core)")),
  CACHE(ConfigType.PATH, Option.valued("--cache", "DIR", "Keep analyses in DIR between runs")),
  HOOKS(
      ConfigType.PATH,
      Option.valued("--hooks", "FILE", "JavaScript that wraps resolution and file access")),
  CONFIG(
      ConfigType.NONE,
      Option.valued("--config", "FILE", "Read options from FILE (default: nodetrace.json)")),
  FUNCTION(
      ConfigType.NONE,
      Option.valued("--function", "NAME", "Take only this function of nodetrace.json; repeatable")),
  STRICT(ConfigType.BOOLEAN, Option.toggle("--strict", "Fail on any warning")),
  VERBOSE(
      ConfigType.NONE,
      Option.flag("--verbose", "Show every warning, and what is missing as expected")),
  QUIET(ConfigType.NONE, Option.flag("--quiet", "Show no warnings and no progress")),
  // Only the command build has these flags.
  NO_LINKS(
      ConfigType.BOOLEAN,
      Option.toggle("--no-links", "Write a plain node_modules, without symbolic links")),
  SBOM(
      ConfigType.BOOLEAN,
      Option.toggle("--sbom", "Add sbom.cdx.json, which lists the packages as CycloneDX")),
  // Only nodetrace.json can give these two.
  ENTRIES(ConfigType.STRINGS, Option.valued("entries", "FILE", "The entries")),
  RULES(ConfigType.JSON_ARRAY, Option.valued("rules", "JSON", "Package rules"));

  private final ConfigType configType;

  @SuppressWarnings("ImmutableEnumChecker") // An Option is a record of strings.
  private final Option flag;

  TraceOption(ConfigType configType, Option flag) {
    this.configType = configType;
    this.flag = flag;
  }

  public Option flag() {
    return flag;
  }

  ConfigType configType() {
    return configType;
  }

  /** The options that can be given as flags. */
  public static List<Option> flags() {
    return flagsAfter();
  }

  /** A command's own flags, followed by these. */
  public static List<Option> flagsAfter(Option... own) {
    List<Option> flags = new ArrayList<>(List.of(own));
    for (TraceOption option : values()) {
      if (option != NO_LINKS && option != SBOM && option != ENTRIES && option != RULES) {
        flags.add(option.flag);
      }
    }
    return flags;
  }

  /** Tells the builder each option that was given, but the hooks. The builder checks the values. */
  public static void apply(CommandLine given, Terminal terminal, NodeTrace.Builder builder) {
    for (TraceOption option : values()) {
      if (given.has(option.flag)) {
        option.applyTo(builder, given, terminal);
      }
    }
  }

  private NodeTrace.Builder applyTo(
      NodeTrace.Builder builder, CommandLine given, Terminal terminal) {
    String value = given.value(flag).orElseThrow();
    boolean on = given.isOn(flag);
    return switch (this) {
      case BASE -> builder.base(terminal.path(value));
      case WORKSPACE -> builder.workspace(on);
      case PROCESS_CWD -> builder.processCwd(terminal.path(value));
      case CONDITIONS -> builder.conditions(commaSeparated(value));
      case EXPORTS_ONLY -> builder.exportsOnly(on);
      case NODE_VERSION ->
          builder
              .nodeVersion(majorVersion(value), minorVersion(value))
              .lambda(value.toLowerCase(Locale.ROOT).matches("nodejs\\d+\\.x"));
      case MODULE_SYNC_CATCHALL -> builder.moduleSyncCatchall(on);
      case PLATFORM -> builder.platform(value);
      case ENV -> {
        pairs(flag, given).forEach(builder::env);
        yield builder;
      }
      case PATHS -> {
        pairs(flag, given).forEach(builder::path);
        yield builder;
      }
      case TSCONFIG -> builder.tsconfig(terminal.path(value));
      case NO_TSCONFIG -> builder.noTsconfig();
      case IGNORE -> each(given, builder::ignore, builder);
      case KEEP -> builder.keep(keep(value));
      case START -> each(given, builder::start, builder);
      case INCLUDE -> each(given, builder::include, builder);
      case ASSET -> each(given, builder::asset, builder);
      case PRELOAD -> each(given, builder::preload, builder);
      case EXTERNAL -> each(given, builder::external, builder);
      case SOURCE_MAPS -> builder.sourceMaps(on);
      case LICENSES -> builder.licenses(on);
      case BUNDLE -> builder.bundle(on);
      case PIN -> each(given, builder::pin, builder);
      case ACCEPT -> each(given, pair -> accept(pair, builder), builder);
      case DEPTH -> builder.depth(given.number(flag).orElseThrow());
      case NO_ANALYSIS -> builder.analysis(!on);
      case NO_EMIT_GLOBS -> builder.emitGlobs(!on);
      case NO_FILE_REFERENCES -> builder.fileReferences(!on);
      case NO_PURE_EXPRESSIONS -> builder.pureExpressions(!on);
      case NO_MIXED_MODULES -> builder.mixedModules(!on);
      case CONCURRENCY -> builder.concurrency(given.number(flag).orElseThrow());
      case CACHE -> builder.cacheDir(terminal.path(value));

      case RULES -> builder.rules(value);
      // These concern the command, not the tracer.
      case HOOKS, CONFIG, FUNCTION, STRICT, VERBOSE, QUIET, NO_LINKS, SBOM, ENTRIES -> builder;
    };
  }

  /** Reads 22 out of 22, v22, 22.x, 22.11.0, node22 and nodejs22.x. */
  public static int majorVersion(String typed) {
    Matcher version =
        Pattern.compile("(?i)(?:v|node(?:js)?)?(\\d{1,3})(?:\\.(?:\\d+|x)){0,2}").matcher(typed);
    if (!version.matches()) {
      throw Failure.usage(
          "--node-version must be a version such as 22, 22.x or nodejs22.x, not '" + typed + "'");
    }
    return Integer.parseInt(version.group(1));
  }

  private static int minorVersion(String typed) {
    Matcher minor = Pattern.compile("[^.]*\\.(\\d{1,3})(\\..*)?").matcher(typed);
    return minor.matches() ? Integer.parseInt(minor.group(1)) : TargetNode.NEWEST;
  }

  /** Reads safe, lean or production. */
  public static Keep keep(String typed) {
    for (Keep keep : Keep.values()) {
      if (keep.name().equalsIgnoreCase(typed.strip())) {
        return keep;
      }
    }
    throw Failure.usage("--keep must be safe, lean or production, not '" + typed + "'");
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

  private static Map<String, String> pairs(Option option, CommandLine given) {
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

  private NodeTrace.Builder each(
      CommandLine given, Consumer<String> use, NodeTrace.Builder builder) {
    given.values(flag).forEach(use);
    return builder;
  }

  private static void accept(String pair, NodeTrace.Builder builder) {
    int colon = pair.indexOf(':');
    if (colon <= 0 || colon == pair.length() - 1) {
      throw Failure.usage(
          "--accept must be CODE:GLOB, such as 'BLIND_SPOT:lib/**', not '" + pair + "'");
    }
    builder.accept(pair.substring(0, colon), pair.substring(colon + 1));
  }
}
