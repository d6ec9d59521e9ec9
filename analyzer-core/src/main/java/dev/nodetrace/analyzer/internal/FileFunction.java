package dev.nodetrace.analyzer.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a function of Node does with the path that it is given. */
enum FileFunction {
  READS,
  /** Asks whether it exists. A file then has to; a folder's contents do not. */
  PROBES,
  LISTS,
  /** Copies a file or a whole folder. */
  COPIES,
  /** Runs an executable. */
  RUNS,
  /** Runs a shell command. */
  RUNS_COMMAND,
  /** Loads a script or an addon by its path. */
  LOADS,
  /** Loads a module by its specifier. */
  REGISTERS,
  /** Writes, removes or prints. */
  NEEDS_NOTHING;

  /** The names under which those that need something are exported, and {@code path.resolve}. */
  static final List<String> NAMES =
      List.of(
          "readFile",
          "readFileSync",
          "createReadStream",
          "open",
          "openSync",
          "openAsBlob",
          "readJson",
          "readJsonSync",
          "readJSON",
          "readJSONSync",
          "stat",
          "statSync",
          "lstat",
          "lstatSync",
          "access",
          "accessSync",
          "exists",
          "existsSync",
          "pathExists",
          "pathExistsSync",
          "realpath",
          "realpathSync",
          "readdir",
          "readdirSync",
          "opendir",
          "opendirSync",
          "cp",
          "cpSync",
          "copy",
          "copySync",
          "copyFile",
          "copyFileSync",
          "spawn",
          "spawnSync",
          "execFile",
          "execFileSync",
          "exec",
          "execSync",
          "fork",
          "Worker",
          "register",
          "resolve",
          "pathToFileURL");

  static boolean isModule(@Nullable String builtin) {
    return builtin != null && !builtin.equals("util") && !builtin.equals("os");
  }

  /** Null for a function that is not known to take a path. */
  static @Nullable FileFunction of(String builtin) {
    String name = builtin.endsWith("Sync") ? builtin.substring(0, builtin.length() - 4) : builtin;
    return switch (name) {
      case "fs.readFile",
          "fs.createReadStream",
          "fs.open",
          "fs.openAsBlob",
          "fs.readJson",
          "fs.readJSON",
          "fs.copyFile",
          "process.loadEnvFile" ->
          READS;
      case "fs.stat",
          "fs.lstat",
          "fs.access",
          "fs.exists",
          "fs.pathExists",
          "fs.realpath",
          "fs.readlink",
          "fs.chmod" ->
          PROBES;
      case "fs.readdir", "fs.opendir" -> LISTS;
      case "fs.cp", "fs.copy", "fs.glob", "fs.symlink", "fs.link" -> COPIES;
      case "child_process.spawn", "child_process.execFile" -> RUNS;
      case "child_process.exec" -> RUNS_COMMAND;
      case "child_process.fork", "worker_threads.Worker", "process.dlopen" -> LOADS;
      case "module.register" -> REGISTERS;
      default ->
          name.startsWith("fs.") || name.startsWith("console.") || name.endsWith("Error")
              ? NEEDS_NOTHING
              : null;
    };
  }
}
