package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.cli.Project.Outcome;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Functions by a glob, the manifest, and the sizes of functions. */
class DeployStepTest {
  private Project project;

  @BeforeEach
  void makeProject(@TempDir Path folder) throws IOException {
    project =
        new Project(folder)
            .file("nodetrace.json", "{\"functions\": {\"src/*.js\": {}}}")
            .file("src/orders.js", "require('zod')")
            .file("src/orders.test.js", "")
            .file("src/ping.js", "//" + "x".repeat(98))
            .file("node_modules/zod/index.js", "//" + "x".repeat(998))
            .file(
                "node_modules/zod/package.json",
                "{\"name\": \"zod\", \"version\": \"4.1.0\", \"license\": \"MIT\"}");
  }

  private List<Map<String, Object>> outputs(String flags) throws Json.MalformedException {
    Outcome build = project.run("build --json " + flags);
    assertThat(build.status()).as(build.err()).isZero();
    Map<String, Object> manifest = Json.object(Json.parse(build.out()));
    assertThat(manifest).containsEntry("version", 1.0);
    return ((List<?>) manifest.get("outputs")).stream().map(Json::object).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          src/*.js                 | src/users.v2.js            | users.v2
          src/*/index.js           | src/users/index.js         | users
          services/*/dist/main.js  | services/users/dist/main.js | users
          api/**/*.js              | api/v1/users/index.js      | users
          """)
  void aGlobNamesEachFunctionAfterItsFileOrFolder(String glob, String file, String name)
      throws Exception {
    project.file("nodetrace.json", "{\"functions\": {\"" + glob + "\": {}}}").file(file, "");

    assertThat(outputs("--out out --function " + name))
        .singleElement()
        .satisfies(output -> assertThat(output).containsEntry("entries", List.of(file)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "src/*.js": {}, "more/*.js": {}                         | src/ping.js and more/Ping.js would both be
          "src/*.js": {}, "ping": {"entries": ["more/Ping.js"]}   | the key "ping" and src/ping.js would both be
          "src/*.js": {"entries": ["more/Ping.js"]}               | takes no "entries"
          """)
  void aFaultOfTheKeysIsNamed(String functions, String message) throws IOException {
    project.file("nodetrace.json", "{\"functions\": {" + functions + "}}").file("more/Ping.js", "");

    assertThat(project.run("build").error(2)).contains(message);
  }

  @Test
  void theManifestDescribesEachOutput() throws Exception {
    List<Map<String, Object>> outputs = outputs("--zip zips");

    byte[] zip = Files.readAllBytes(project.path("zips/orders.zip"));
    assertThat(outputs)
        .extracting(output -> output.get("function"))
        .containsExactly("orders", "ping");
    assertThat(outputs.get(0))
        .isEqualTo(
            Map.of(
                "function",
                "orders",
                "path",
                "zips/orders.zip",
                "entries",
                List.of("src/orders.js"),
                "files",
                3.0,
                "bytes",
                1067.0,
                "ownBytes",
                14.0,
                "sha256",
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(zip)),
                "changed",
                true,
                "packages",
                List.of(
                    Map.of("name", "zod", "version", "4.1.0", "license", "MIT", "bytes", 1053.0))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--zip zips", "--out out", "--zip zips --cache .cache"})
  void onlyAnOutputThatIsReplacedCountsAsChanged(String flags) throws Exception {
    List<Map<String, Object>> before = outputs(flags);
    project.file("src/ping.js", "// Edited.");

    List<Map<String, Object>> after = outputs(flags);

    assertThat(after).extracting(output -> output.get("changed")).containsExactly(false, true);
    assertThat(after.get(0).get("sha256")).isEqualTo(before.get(0).get("sha256"));
  }

  @Test
  void theLimitHoldsForEachFunctionAlone() {
    assertThat(project.run("size --limit 1100").lines()).contains("1167 bytes total");
    assertThat(project.run("size --limit 500").error(1))
        .isEqualTo("in orders, 1067 bytes is 567 B over the limit of 500");
  }

  @Test
  void sizeShowsWhatGrewAndShrank() throws IOException {
    // PowerShell saves what a command prints in this way.
    String manifest = project.run("build --json --zip zips").out();
    project.file("before.json", manifest.getBytes(StandardCharsets.UTF_16));
    assertThat(project.run("size --against before.json").lines()).endsWith("No size has changed.");

    project
        .file("src/orders.js", "1")
        .file("src/ping.js", "require('zod')")
        .file("src/new.js", "1");

    assertThat(project.run("size --against before.json").lines())
        .map(String::strip)
        .endsWith(
            "+967 B  ping",
            "+1.1 kB    zod (new)",
            "-86 B    (own files)",
            "+1 B  new (new)",
            "-1.1 kB  orders",
            "-13 B    (own files)",
            "-1.1 kB    zod (gone)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Wrote 3 files                      | before.json is not valid JSON
          {"version": 1, "bytes": 3}         | before.json is no manifest
          {"version": 2, "outputs": []}      | before.json has version 2
          """)
  void aFileThatIsNoManifestIsRefused(String text, String message) throws IOException {
    project.file("before.json", text);

    assertThat(project.run("size --against before.json").error(1)).startsWith(message);
  }
}
