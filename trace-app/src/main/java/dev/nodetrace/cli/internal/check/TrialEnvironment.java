package dev.nodetrace.cli.internal.check;

import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.resolver.internal.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns our own environment into the one that a packed program is tried with. */
final class TrialEnvironment {
  private TrialEnvironment() {}

  /**
   * Under {@code npx nodetrace} the variables lead to the checkout, where the program would find
   * what the output lacks.
   */
  static void leadToOutput(Map<String, String> env, TrialFolder folder, Path workingFolder) {
    env.keySet()
        .removeIf(
            name ->
                name.toLowerCase(Locale.ROOT)
                    .matches(
                        "npm_(package|lifecycle)_.*|npm_config_local_prefix|project_cwd|oldpwd"));
    env.put("PWD", workingFolder.toString());
    env.computeIfPresent("INIT_CWD", (name, checkout) -> workingFolder.toString());
    env.computeIfPresent(
        "NODE_OPTIONS",
        (name, flags) ->
            flags.replace(folder.checkout() + File.separator, folder.output() + File.separator));
    String key = env.keySet().stream().filter("PATH"::equalsIgnoreCase).findFirst().orElse("PATH");
    List<String> path = new ArrayList<>();
    for (Path at = workingFolder;
        at != null && at.startsWith(folder.output());
        at = at.getParent()) {
      path.add(at.resolve("node_modules/.bin").toString());
    }
    for (String place : env.getOrDefault(key, "").split(File.pathSeparator, -1)) {
      if (!place.replace('\\', '/').endsWith("node_modules/.bin")) {
        path.add(place);
      }
    }
    env.put(key, String.join(File.pathSeparator, path));
  }

  /** A process manager would hand the program to the user's own daemon, which we cannot stop. */
  static void keepToItself(Map<String, String> env, Path scratch) {
    env.put("PM2_HOME", scratch.resolve("pm2").toString());
    env.put("FOREVER_ROOT", scratch.resolve("forever").toString());
    env.put("npm_config_update_notifier", "false");
  }

  /** Adds what every package manager tells a start script. */
  static void addForScript(Map<String, String> env, Path folder) throws IOException {
    Path file = folder.resolve("package.json");
    Map<String, Object> manifest = PackageJsonFile.read(new DiskFileTree(), file).fields();
    env.put("npm_lifecycle_event", "start");
    env.put("npm_package_json", file.toString());
    for (String field : List.of("name", "version")) {
      if (manifest.get(field) instanceof String value) {
        env.put("npm_package_" + field, value);
      }
    }
    Json.object(manifest.get("config"))
        .forEach(
            (name, value) ->
                env.put("npm_package_config_" + name, value.toString().replaceFirst("\\.0$", "")));
  }

  /** The launcher changes the locale for Java's sake. */
  static void restoreLocale(Map<String, String> env) {
    String userLocale = System.getProperty("nodetrace.locale");
    if (userLocale != null) {
      env.compute("LC_ALL", (name, launchers) -> userLocale.isEmpty() ? null : userLocale);
    }
  }
}
