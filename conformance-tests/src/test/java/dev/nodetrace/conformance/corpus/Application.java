package dev.nodetrace.conformance.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.internal.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * An application of the corpus, as its app.json describes it. The commands are for a shell in its
 * folder.
 *
 * @param routes what is fetched from it. Without any, what it prints is compared
 * @param absent files that must not be listed
 * @param canBeProject whether the package that holds its entry also works as the project itself
 */
record Application(
    Path sources,
    String install,
    String build,
    List<String> entries,
    String start,
    List<String> routes,
    List<String> absent,
    boolean canBeProject) {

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

  /** The folders of the applications in a folder. {@code -Dapplications=GLOB} picks some. */
  static List<Path> allIn(String folder) throws IOException {
    Path here = Path.of("").toAbsolutePath();
    return Glob.of(folder + "/" + System.getProperty("applications", "*") + "/app.json")
        .expand(new DiskFileTree(), here)
        .stream()
        .map(file -> here.relativize(file.getParent()))
        .toList();
  }

  static Application in(Path sources) throws IOException, Json.MalformedException {
    Map<String, Object> json =
        Json.object(Json.parse(Files.readString(sources.resolve("app.json"))));
    return new Application(
        sources.toAbsolutePath(),
        String.valueOf(json.get("install")),
        json.getOrDefault("build", "").toString(),
        Json.strings(json.get("entry")),
        String.valueOf(json.get("start")),
        Json.strings(json.get("routes")),
        Json.strings(json.get("absent")),
        !Objects.equals(json.get("asProject"), false)
            && Json.strings(json.get("entry")).get(0).startsWith("node_modules/"));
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

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(sources)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  /** Where the copy of these sources is built. */
  Path home() throws IOException {
    CRC32 sum = new CRC32();
    for (Path source : files()) {
      sum.update(source.toString().getBytes(UTF_8));
      sum.update(Files.readAllBytes(source));
    }
    return BUILDS.resolve(sources.getFileName() + "-" + Long.toHexString(sum.getValue()));
  }

  boolean isPrepared() throws IOException {
    Path folder = home();
    return Files.exists(Path.of(folder + ".done")) && Files.exists(folder);
  }

  /** Installs and builds a copy, unless one of the same sources is there. Gives its folder. */
  Path prepare(Path log) throws IOException, InterruptedException {
    Path folder = home();
    if (isPrepared()) {
      return folder;
    }
    for (Path source : files()) {
      Path copy = folder.resolve(sources.relativize(source));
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
    // It spells the start command, which would be a hint to the tracer.
    Files.delete(folder.resolve("app.json"));
    Files.writeString(Path.of(folder + ".done"), "");
    return folder;
  }

  Application startedBy(String command) {
    return new Application(sources, install, build, entries, command, routes, absent, canBeProject);
  }

  /** The same application, where the package that holds its entry is the project. */
  Application asProject() {
    String own = PackagePaths.folderOf(entries.get(0)) + "/";
    return new Application(
        sources,
        install,
        build,
        entries.stream().map(entry -> entry.replace(own, "")).toList(),
        start.replace(own, "./"),
        routes,
        absent,
        false);
  }

  /**
   * Makes a folder as if that package had been cloned and installed, and given the same settings
   * and plugins.
   */
  Path copyAsProject(Path home, Path log) throws IOException, InterruptedException {
    Path copy = Path.of(home + "-project");
    ProcessBuilder script = shell("node \"$SCRIPT\" \"$PACKAGE\" \"$COPY\"", home, log);
    script
        .environment()
        .putAll(
            Map.of(
                "SCRIPT",
                Path.of("as-project.mjs").toAbsolutePath().toString(),
                "PACKAGE",
                PackagePaths.folderOf(entries.get(0)),
                "COPY",
                copy.toString()));
    assertThat(script.start().waitFor()).as("%s", log).isZero();
    return copy;
  }
}
