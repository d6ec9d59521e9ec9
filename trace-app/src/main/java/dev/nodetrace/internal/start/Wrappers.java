package dev.nodetrace.internal.start;

import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import java.nio.file.Path;

/**
 * The packages whose commands only start other programs, or prepare for them. Such a command is
 * packed, and what it starts is the application.
 */
final class Wrappers {
  private final StartReader reader;
  private final Call call;

  Wrappers(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
  }

  /** False if the program is none of these. */
  boolean run() {
    EnvLoaders env = new EnvLoaders(reader, call);
    TaskRunners tasks = new TaskRunners(reader, call);
    Watchers watchers = new Watchers(reader, call);
    Compilers compilers = new Compilers(reader, call);
    String name = call.program();
    return switch (name) {
      case "cross-env" -> by("cross-env", env::crossEnv);
      case "cross-env-shell" -> by("cross-env", env::crossEnvShell);
      case "dotenv", "dotenv-cli" -> by("dotenv-cli", env::dotenv);
      case "dotenvx" -> by("@dotenvx/dotenvx", env::dotenvx);
      case "env-cmd" -> by(name, env::envCmd);
      case "npm-run-all", "npm-run-all2", "run-s", "run-p" -> by("npm-run-all", tasks::runAll);
      case "concurrently", "conc" -> by("concurrently", tasks::concurrently);
      case "nodemon" -> by(name, watchers::nodemon);
      case "forever" -> by(name, watchers::forever);
      case "pm2", "pm2-runtime", "pm2-docker", "pm2-dev" -> by("pm2", new Pm2(reader, call)::run);
      case "tsx" -> by(name, compilers::tsx);
      case "ts-node", "ts-node-esm", "ts-node-script", "ts-node-transpile-only" ->
          by("ts-node", compilers::tsNode);
      case "ts-node-dev", "tsnd" -> by("ts-node-dev", compilers::tsNode);
      case "wait-on", "wait-port", "kill-port" ->
          by(name, () -> reader.reads(call, call.arguments()));
      case "rimraf", "mkdirp" ->
          by(name, () -> call.arguments().forEach(word -> reader.name(call, word, Use.PLACE)));
      default -> false;
    };
  }

  private boolean by(String packageName, Runnable rule) {
    Path folder = reader.folderOf(call);
    reader.launch.wrappers.add(
        reader.tools.find(call.program(), packageName, folder, reader.origin()));
    rule.run();
    return true;
  }
}
