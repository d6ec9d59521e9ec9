package dev.nodetrace.conformance.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.resolver.internal.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * An application of the corpus, as its app.json describes it. The commands are for a shell in its
 * folder.
 *
 * @param routes what is fetched from it
 * @param absent files that must not be listed
 */
record Application(
    String name,
    String install,
    String build,
    List<String> entries,
    String start,
    List<String> routes,
    List<String> absent) {
  static final Path SOURCES = Path.of("applications").toAbsolutePath();

  private static final Path BUILDS = Path.of("target", "applications").toAbsolutePath();
  private static final int PATIENCE_MINUTES = 10;
  private static final Map<String, String> QUIET =
      Map.of(
          "DO_NOT_TRACK",
          "1",
          "NEXT_TELEMETRY_DISABLED",
          "1",
          "NUXT_TELEMETRY_DISABLED",
          "1",
          "CHECKPOINT_DISABLE",
          "1",
          "ASTRO_TELEMETRY_DISABLED",
          "1",
          "ASTRO_DISABLE_UPDATE_CHECK",
          "true",
          "YARN_ENABLE_TELEMETRY",
          "0",
          "npm_config_update_notifier",
          "false",
          "npm_config_audit",
          "false",
          "npm_config_fund",
          "false");

  static Application named(String name) throws IOException, Json.MalformedException {
    Map<String, Object> json =
        Json.object(Json.parse(Files.readString(SOURCES.resolve(name).resolve("app.json"))));
    return new Application(
        name,
        String.valueOf(json.get("install")),
        json.getOrDefault("build", "").toString(),
        Json.strings(json.get("entry")),
        String.valueOf(json.get("start")),
        Json.strings(json.get("routes")),
        Json.strings(json.get("absent")));
  }

  /** A command on Node 24, with telemetry off. */
  static ProcessBuilder shell(String command, Path folder, Path log) {
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    shell.environment().keySet().removeAll(List.of("NODE_PATH", "NODE_OPTIONS"));
    shell.environment().putAll(QUIET);
    shell
        .environment()
        .put(
            "PATH",
            NodeBinary.version(24).getParent() + File.pathSeparator + System.getenv("PATH"));
    return shell;
  }

  /** Installs and builds a copy, unless one of the same sources is there. Gives its folder. */
  Path prepare(Path log) throws IOException, InterruptedException {
    List<Path> sources;
    try (Stream<Path> all = Files.walk(SOURCES.resolve(name))) {
      sources = all.filter(Files::isRegularFile).sorted().toList();
    }
    CRC32 sum = new CRC32();
    for (Path source : sources) {
      sum.update(source.toString().getBytes(UTF_8));
      sum.update(Files.readAllBytes(source));
    }
    Path folder = BUILDS.resolve(name + "-" + Long.toHexString(sum.getValue()));
    Path done = Path.of(folder + ".done");
    if (Files.exists(done) && Files.exists(folder)) {
      return folder;
    }
    for (Path source : sources) {
      Path copy = folder.resolve(SOURCES.resolve(name).relativize(source));
      Files.createDirectories(copy.getParent());
      Files.copy(source, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    for (String command : List.of(install, build)) {
      Process process = shell(command, folder, log).start();
      boolean ended = process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES);
      process.destroyForcibly();
      assertThat(ended && process.exitValue() == 0)
          .as("%s:%n%s", command, new String(Files.readAllBytes(log), UTF_8))
          .isTrue();
    }
    Files.writeString(done, "");
    return folder;
  }
}
