package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.cli.Project.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A build with a cache folder passes over functions, and still equals a build without one. */
class UnchangedFunctionsTest {
  private static final List<String> FUNCTIONS = List.of("a", "b", "c", "d");

  private static final List<String> SCRIPTS =
      List.of(
          "fn/a.js",
          "fn/b.js",
          "fn/c.js",
          "fn/d.js",
          "lib/one.js",
          "lib/two.js",
          "lib/load.js",
          "lib/names.js",
          "lib/maybe.js",
          "tools/unused.js",
          "plugins/x.js",
          "plugins/y.js",
          "node_modules/p/index.js",
          "node_modules/q/index.js",
          "store/r1/index.js");

  private static final List<String> DATA =
      List.of("data/a.txt", "data/b.txt", "data/c.txt", "conf.json", "lib/two.json");

  /** Each names files from a folder below the root, as most of the scripts are. */
  private static final List<String> LINES =
      List.of(
          "require('../lib/one');",
          "require('../lib/two');",
          "require('p');",
          "require('q');",
          "require('r');",
          "require('../conf.json');",
          "try { require('../lib/maybe') } catch {}",
          "require('../plugins/' + process.argv[2]);",
          "require(process.env.PLUGIN);",
          "require('../lib/load')('../plugins/x');",
          "require('../lib/load')('../plugins/y');",
          "require('fs').readFileSync(__dirname + '/../data/' + require('../lib/names').file);",
          "require('fs').readdirSync(__dirname + '/../data').map(use);",
          "exports.file = 'a.txt';",
          "exports.file = 'b.txt';",
          "// Nothing.");

  private static final List<String> TEXTS =
      List.of(
          "[1]", "[2]", "[\"./data\"]", "[\"q\"]", "[\"-----BEGIN PRIVATE KEY-----\\nxxxx\\n\"]");

  private static final List<String> OPTIONS =
      List.of("", " --keep lean", " --no-links", " --sbom", " --ignore data/b.txt");

  private Project project;
  private Path outside;
  private String options = "";

  @BeforeEach
  void makeProject(@TempDir Path folder) throws IOException {
    outside = folder;
    project = new Project(Files.createDirectory(folder.resolve("app")));
    for (String file : SCRIPTS) {
      project.file(file, "");
    }
    for (String file : DATA) {
      project.file(file, "[1]");
    }
    project
        .file("nodetrace.json", "{\"functions\": {\"fn/*.js\": {}}}")
        .file("package.json", "{\"dependencies\": {\"p\": \"1\", \"q\": \"1\", \"r\": \"1\"}}")
        .file("fn/a.js", "require('../lib/one'); require('p'); require('r');")
        .file("fn/b.js", LINES.get(11) + LINES.get(9))
        .file("fn/c.js", LINES.get(8) + LINES.get(10))
        .file("fn/d.js", LINES.get(11) + LINES.get(6) + LINES.get(1))
        .file("lib/load.js", "module.exports = (name) => require(name)")
        .file("lib/names.js", "exports.file = 'a.txt';")
        .file("store/r2/index.js", "// Another version.")
        .link("node_modules/r", "../store/r1");
  }

  private Outcome buildWithCache() {
    return project.run("build --zip ../cached --cache ../cache" + options);
  }

  private static List<String> written(Outcome build) {
    return FUNCTIONS.stream().filter(name -> build.out().contains("/" + name + ".zip")).toList();
  }

  @Test
  void anEditCostsOnlyTheFunctionsThatDependOnIt() throws IOException {
    assertThat(written(buildWithCache())).isEqualTo(FUNCTIONS);
    assertThat(buildWithCache().lines()).containsExactly("Unchanged: a, b, c, d");

    project.file("lib/one.js", "console.log('edited')");
    assertThat(written(buildWithCache())).containsExactly("a");

    project.file("lib/names.js", "exports.file = 'b.txt';");
    assertThat(written(buildWithCache())).containsExactly("b", "d");

    project.file("tools/unused.js", "console.log('edited')");
    assertThat(written(buildWithCache())).isEmpty();
  }

  @Test
  void aScriptThatNoFunctionPacksCanExplainADependency() throws IOException {
    buildWithCache();
    project.file("tools/unused.js", "require('q')");

    assertThat(written(buildWithCache())).contains("c");
    assertEqualsFreshBuild("after the edit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--zip build/zips --cache .cache", "--cache node_modules/.cache/n"})
  void outputsAndTheCacheMayLieInTheProject(String flags) throws IOException {
    project.run("build " + flags).lines();
    assertThat(project.run("build " + flags).lines()).containsExactly("Unchanged: a, b, c, d");

    project.file("lib/one.js", "console.log('edited')");
    assertThat(project.run("build " + flags).lines()).contains("Unchanged: b, c, d");
    assertThat(project.run("build " + flags).lines()).containsExactly("Unchanged: a, b, c, d");
  }

  @Test
  void anEditedOutputIsStillRefused() throws IOException {
    project.run("build --out ../out --cache ../cache").lines();
    Files.writeString(outside.resolve("out/a/.env"), "KEY=1");

    assertThat(project.run("build --quiet --out ../out --cache ../cache").error(1))
        .contains(".env");
  }

  @Test
  void aWarningOfAnUnchangedFunctionIsShownAgain() throws IOException {
    project.file("lib/one.js", "require('./absent')");
    String first = buildWithCache().err();

    Outcome second = buildWithCache();

    assertThat(written(second)).isEmpty();
    assertThat(second.err()).contains("./absent").isEqualTo(first);
  }

  @Test
  void aDamagedRecordIsComputedAgain() throws IOException {
    buildWithCache();
    Path record;
    try (Stream<Path> files = Files.list(outside.resolve("cache"))) {
      record = files.sorted().findFirst().orElseThrow();
    }
    byte[] bytes = Files.readAllBytes(record);
    byte[] flipped = bytes.clone();
    flipped[bytes.length / 2] ^= 1;

    for (byte[] damaged : List.of(flipped, Arrays.copyOf(bytes, 9), new byte[0])) {
      Files.write(record, damaged);
      assertThat(written(buildWithCache())).isEqualTo(FUNCTIONS);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void afterAnyEditACachedBuildEqualsAFreshOne(int seed) throws IOException {
    Random random = new Random(seed);
    int passedOver = 0;
    for (int step = 0; step < 60; step++) {
      String edit = edit(random);

      Outcome cached = assertEqualsFreshBuild("step " + step + ": " + edit);

      passedOver += cached.out().contains("Unchanged") ? 1 : 0;
    }
    assertThat(passedOver).isGreaterThan(10);
  }

  private Outcome assertEqualsFreshBuild(String when) {
    Outcome cached = buildWithCache();
    Outcome fresh = project.run("build --zip ../fresh" + options);
    assertThat(cached.status()).as(when).isEqualTo(fresh.status());
    assertThat(cached.err()).as(when).isEqualTo(fresh.err());
    for (String name : fresh.status() == 0 ? FUNCTIONS : List.<String>of()) {
      assertThat(outside.resolve("cached/" + name + ".zip"))
          .as(when)
          .hasSameBinaryContentAs(outside.resolve("fresh/" + name + ".zip"));
    }
    return cached;
  }

  /** Changes something, and says what. */
  private String edit(Random random) throws IOException {
    String script = oneOf(SCRIPTS, random);
    String data = oneOf(DATA, random);
    Path other = project.path(random.nextBoolean() && !script.startsWith("fn/") ? script : data);
    int kind = random.nextInt(16);
    switch (kind) {
      case 0 -> project.file(data, oneOf(TEXTS, random));
      case 1 -> Files.deleteIfExists(other);
      case 2 -> rename(other, project.path(oneOf(DATA, random)));
      case 3 -> {
        Files.delete(project.path("node_modules/r"));
        project.link("node_modules/r", "../store/r" + (1 + random.nextInt(2)));
      }
      case 4, 5 -> changeKeepingSizeAndTime(other);
      case 6 -> project.file(".gitignore", oneOf(List.of("", "data/", "plugins/", data), random));
      case 7 -> options = oneOf(OPTIONS, random);
      case 8 -> changeMode(random.nextBoolean() ? other : other.getParent(), random);
      case 9 ->
          Files.deleteIfExists(outside.resolve("cached/" + oneOf(FUNCTIONS, random) + ".zip"));
      default -> project.file(script, oneOf(LINES, random) + oneOf(LINES, random));
    }
    return "kind " + kind + " on " + List.of(script, data, other);
  }

  private static void rename(Path from, Path to) throws IOException {
    if (Files.exists(from) && !Files.exists(to)) {
      Files.move(from, to);
    }
  }

  private static void changeKeepingSizeAndTime(Path file) throws IOException {
    if (Files.exists(file)) {
      FileTime time = Files.getLastModifiedTime(file);
      String text = Files.readString(file);
      Files.writeString(
          file, text.replace("a.txt", "c.txt").replace("'p'", "'q'").replace('1', '3'));
      Files.setLastModifiedTime(file, time);
    }
  }

  private static void changeMode(Path path, Random random) throws IOException {
    if (Files.exists(path)
        && path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      String mode = random.nextBoolean() ? "rwxr-xr-x" : "rwxrwxr-x";
      Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
    }
  }

  private static String oneOf(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
