package dev.nodetrace.maven;

import dev.nodetrace.TraceException;
import dev.nodetrace.cli.EmbeddedCommand;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * A goal that runs a command, with the parameters of every command that traces. Those have no
 * defaults here, because a default would overrule nodetrace.json.
 */
abstract class TraceMojo extends AbstractMojo {
  private static final String CONFIG = "nodetrace.json";

  @Parameter(defaultValue = "${project.basedir}", readonly = true, required = true)
  @SuppressWarnings("NullAway.Init") // Maven sets it.
  private File basedir;

  @Parameter(defaultValue = "${project.artifactId}", readonly = true)
  private String module = "";

  @Parameter(defaultValue = "${project.packaging}", readonly = true)
  private String packaging = "";

  /** Whether to do nothing. */
  @Parameter(property = "nodetrace.skip")
  private boolean skip;

  /**
   * The files, folders or globs to trace, from the folder of the module. By default nodetrace.json
   * or package.json names them, in that folder or else in the base.
   */
  @Parameter(property = "nodetrace.entries")
  private @Nullable List<@Nullable String> entries;

  /**
   * The output is laid out from this folder, and nothing above it is traced. The default is the
   * folder of the module.
   */
  @Parameter(property = "nodetrace.base")
  private @Nullable String base;

  /** Whether the base is the root of the enclosing npm, pnpm, Yarn or Bun workspace. */
  @Parameter(property = "nodetrace.workspace")
  private @Nullable Boolean workspace;

  /** What process.cwd() is at run time. */
  @Parameter(property = "nodetrace.processCwd")
  private @Nullable String processCwd;

  /** The export conditions, by default node. */
  @Parameter(property = "nodetrace.conditions")
  private @Nullable List<@Nullable String> conditions;

  /** Whether to leave out main of a package that has exports. On by default. */
  @Parameter(property = "nodetrace.exportsOnly")
  private @Nullable Boolean exportsOnly;

  /** The one version of Node to trace for, such as 22 or nodejs22.x. */
  @Parameter(property = "nodetrace.nodeVersion")
  private @Nullable String nodeVersion;

  /** Whether to keep both a module-sync target and its fallback. */
  @Parameter(property = "nodetrace.moduleSyncCatchall")
  private @Nullable Boolean moduleSyncCatchall;

  /** The deployment target, such as linux-arm64-musl. The default is this machine. */
  @Parameter(property = "nodetrace.platform")
  private @Nullable String platform;

  /** Known values of process.env, each in an element with the name of the variable. */
  @Parameter private @Nullable Map<String, @Nullable String> env;

  /** Mappings of specifiers, each as FROM=TO. */
  @Parameter(property = "nodetrace.paths")
  private @Nullable List<@Nullable String> paths;

  /** The file to take aliases from, or false for none. The default is the nearest one. */
  @Parameter(property = "nodetrace.tsconfig")
  private @Nullable String tsconfig;

  /** Globs, from the base, of what to leave out with all that lies only behind it. */
  @Parameter(property = "nodetrace.ignore")
  private @Nullable List<@Nullable String> ignore;

  /** Globs, from the base, of what to add and trace. */
  @Parameter(property = "nodetrace.include")
  private @Nullable List<@Nullable String> include;

  /** The globs of files to add without tracing them. */
  @Parameter(property = "nodetrace.asset")
  private @Nullable List<@Nullable String> asset;

  /** How much to list where a load is unknown: safe, lean or production. */
  @Parameter(property = "nodetrace.keep")
  private @Nullable String keep;

  /** The command that starts the program, as in a start script. It is read, and never run. */
  @Parameter(property = "nodetrace.start")
  private @Nullable String start;

  /** Further commands that start from the same output, such as a worker or a migration. */
  @Parameter(property = "nodetrace.starts")
  private @Nullable List<@Nullable String> starts;

  /** The modules that Node's --import or --require loads. */
  @Parameter(property = "nodetrace.preload")
  private @Nullable List<@Nullable String> preload;

  /** The modules that the host supplies. */
  @Parameter(property = "nodetrace.external")
  private @Nullable List<@Nullable String> external;

  /** Whether to add the source maps that traced scripts name. */
  @Parameter(property = "nodetrace.sourceMaps")
  private @Nullable Boolean sourceMaps;

  /** Whether to add the licence and notice files of each listed package. */
  @Parameter(property = "nodetrace.licenses")
  private @Nullable Boolean licenses;

  /** Whether to compile and bundle what is safe, with the project's own esbuild. */
  @Parameter(property = "nodetrace.bundle")
  private @Nullable Boolean bundle;

  /** The packages and files to keep out of the bundle. */
  @Parameter(property = "nodetrace.pin")
  private @Nullable List<@Nullable String> pin;

  /** The warnings that become notices, each as CODE:GLOB. */
  @Parameter(property = "nodetrace.accept")
  private @Nullable List<@Nullable String> accept;

  /** How many levels to follow. With 0, only the entries count. */
  @Parameter(property = "nodetrace.depth")
  private @Nullable Integer depth;

  /** Whether to follow more than plain imports. On by default. */
  @Parameter(property = "nodetrace.analysis")
  private @Nullable Boolean analysis;

  /** Whether to expand folders and patterns. On by default. */
  @Parameter(property = "nodetrace.emitGlobs")
  private @Nullable Boolean emitGlobs;

  /** Whether to add files that are read or run rather than imported. On by default. */
  @Parameter(property = "nodetrace.fileReferences")
  private @Nullable Boolean fileReferences;

  /** Whether to add paths that no known file operation uses. On by default. */
  @Parameter(property = "nodetrace.pureExpressions")
  private @Nullable Boolean pureExpressions;

  /** Whether to follow a bare require in an ES module. On by default. */
  @Parameter(property = "nodetrace.mixedModules")
  private @Nullable Boolean mixedModules;

  /** How many threads trace this module. The default is one for each core. */
  @Parameter(property = "nodetrace.concurrency")
  private @Nullable Integer concurrency;

  /** The folder that keeps analyses between runs. Modules may share one. */
  @Parameter(property = "nodetrace.cache")
  private @Nullable String cache;

  /** A JavaScript file that wraps resolution and file access. */
  @Parameter(property = "nodetrace.hooks")
  private @Nullable String hooks;

  /** The file to read options from, in place of nodetrace.json. */
  @Parameter(property = "nodetrace.config")
  private @Nullable String config;

  /** The functions of nodetrace.json to take. */
  @Parameter(property = "nodetrace.function")
  private @Nullable List<@Nullable String> function;

  /** Whether any warning fails the build. */
  @Parameter(property = "nodetrace.strict")
  private @Nullable Boolean strict;

  /** Whether to log every warning and notice. */
  @Parameter(property = "nodetrace.verbose")
  private boolean verbose;

  /** Whether to log no warning of the trace. */
  @Parameter(property = "nodetrace.quiet")
  private boolean quiet;

  private final String command;

  TraceMojo(String command) {
    this.command = command;
  }

  /** Adds the flags that only this goal's command has. */
  abstract void addOwn(Flags flags);

  final Path moduleFolder() {
    return basedir.toPath();
  }

  /** Is told of the folders and archives that the command has made. */
  void passOn(List<Path> outputs) {}

  @Override
  public final void execute() throws MojoFailureException {
    MavenLog log = new MavenLog(getLog(), module);
    try {
      if (skip) {
        log.info("Skipping nodetrace:" + command);
      } else if (isParentWithoutProgram() || !(runInModule(log) || runInBase(log))) {
        log.info("Skipping nodetrace:" + command + ", since the module has no Node program");
      }
    } catch (TraceException | IllegalArgumentException problem) {
      throw new MojoFailureException(problem.getMessage(), problem);
    }
  }

  private boolean runInModule(MavenLog log) {
    return runIfItHasAnEntry(moduleFolder(), words(), log);
  }

  /** The package.json or nodetrace.json that names the program may lie in the base. */
  private boolean runInBase(MavenLog log) {
    if (base == null || isMissing(base)) {
      return false;
    }
    Path folder = moduleFolder().resolve(base);
    Flags flags = new Flags(moduleFolder());
    if (config == null
        && Files.exists(moduleFolder().resolve(CONFIG))
        && !Files.exists(folder.resolve(CONFIG))) {
      flags.path("config", CONFIG);
    }
    return runIfItHasAnEntry(folder, words(flags), log);
  }

  private boolean runIfItHasAnEntry(Path folder, List<String> words, MavenLog log) {
    boolean hasEntry = EmbeddedCommand.hasEntry(folder, words);
    if (hasEntry) {
      passOn(EmbeddedCommand.run(folder, words, log));
    }
    return hasEntry;
  }

  /**
   * A parent's parameters are meant for its modules. In any other module, a missing base or entry
   * is a mistake.
   */
  private boolean isParentWithoutProgram() {
    return packaging.equals("pom")
        && (isMissing(base)
            || (entries != null
                && !entries.isEmpty()
                && entries.stream().allMatch(this::isMissing)));
  }

  /**
   * Of a glob, only the folder before its first wildcard must be there. A script may be named
   * without its extension.
   */
  private boolean isMissing(@Nullable String path) {
    if (path == null) {
      return false;
    }
    File file = basedir.toPath().resolve(path.replaceFirst("[^/\\\\]*\\*.*", "")).toFile();
    return !file.exists() && !new File(file + ".js").exists();
  }

  final List<String> words() {
    return words(new Flags(null));
  }

  private List<String> words(Flags flags) {
    flags.operands("entries", entries);
    flags.path("base", base);
    flags.toggle("workspace", workspace);
    flags.path("process-cwd", processCwd);
    flags.joined("conditions", conditions);
    flags.toggle("exports-only", exportsOnly);
    flags.value("node-version", nodeVersion);
    flags.toggle("module-sync-catchall", moduleSyncCatchall);
    flags.value("platform", platform);
    flags.value("keep", keep);
    flags.value("start", start);
    flags.repeated("start", starts);
    flags.pairs("env", env);
    flags.repeated("paths", paths);
    flags.repeated("ignore", ignore);
    flags.repeated("include", include);
    flags.repeated("asset", asset);
    flags.repeated("preload", preload);
    flags.repeated("external", external);
    flags.toggle("source-maps", sourceMaps);
    flags.toggle("licenses", licenses);
    flags.toggle("bundle", bundle);
    flags.repeated("pin", pin);
    flags.repeated("accept", accept);
    flags.value("depth", depth);
    flags.toggle("analysis", analysis);
    flags.toggle("emit-globs", emitGlobs);
    flags.toggle("file-references", fileReferences);
    flags.toggle("pure-expressions", pureExpressions);
    flags.toggle("mixed-modules", mixedModules);
    flags.value("concurrency", concurrency);
    flags.path("cache", cache);
    flags.path("hooks", hooks);
    flags.path("config", config);
    flags.repeated("function", function);
    flags.toggle("strict", strict);
    flags.flag("verbose", verbose);
    flags.flag("quiet", quiet);
    if ("false".equals(tsconfig)) {
      flags.toggle("tsconfig", false);
    } else {
      flags.path("tsconfig", tsconfig);
    }
    addOwn(flags);
    return flags.words(command);
  }
}
