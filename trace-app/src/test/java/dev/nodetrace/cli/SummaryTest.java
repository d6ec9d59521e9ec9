package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code build} says when it is done. */
class SummaryTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project =
        new Project(folder)
            .file("package.json", "{\"scripts\": {\"start\": \"node server.js\"}}")
            .file("server.js", "");
  }

  @Test
  void underYarn2TheScriptsThemselvesAreOffered() throws IOException {
    project
        .file("db.js", "")
        .file(
            "package.json",
            """
            {"packageManager": "yarn@4.0.0",
             "scripts": {"start": "node server.js", "migrate": "node db.js"}}""");

    assertThat(project.run("build").lines())
        .anyMatch(line -> line.endsWith("give --start 'node server.js' --start 'node db.js'"));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          package-lock.json | npm start  | npm run migrate
          pnpm-lock.yaml    | pnpm start | pnpm run migrate
          yarn.lock         | yarn start | yarn run migrate
          bun.lock          | bun start  | bun run migrate
          """)
  void adviceIsInTheWordsOfThePackageManager(String lockfile, String start, String migrate)
      throws IOException {
    project
        .file(lockfile, "")
        .file("db.js", "")
        .file(
            "package.json",
            "{\"scripts\": {\"start\": \"node server.js\", \"migrate\": \"node db.js\"}}");

    assertThat(project.run("build").lines())
        .hasSize(4)
        .containsSequence(
            "  Start it: cd dist && " + start,
            "  The script migrate would not run in the output; to pack it, give --start '%s' --start '%s'"
                .formatted(start, migrate),
            "  Not packed: db.js, " + lockfile + " (--include adds the program's input)");
  }

  @Test
  void theStartIsShownForWhatWasPacked() throws IOException {
    project.file("job one.js", "").file("handler.js", "");

    assertThat(project.run("build job*.js --out it's").out())
        .contains("Start it: cd 'it'\\''s' && node 'job one.js'\n");
    assertThat(project.run("build --zip app.zip").out())
        .contains("Start it, once unpacked: npm start\n");
    assertThat(project.run("build handler.js --zip f.zip").out()).doesNotContain("Start it");
  }

  @Test
  void aScriptThatIsOnlyCopiedRunsIfAllItLoadsIsThere() throws IOException {
    project
        .file(
            "package.json",
            """
            {"dependencies": {"queue": "1"}, "scripts": {
              "start": "node server.js", "db:seed": "node seed.js", "worker": "node worker.js",
              "worker:dev": "node worker.js", "migrate": "node server.js --migrate", "lint": "node worker.js"}}
            """)
        .file("server.js", "require('fs').readdirSync(__dirname + '/' + process.argv[2])")
        .file("seed.js", "require('./server')")
        .file("worker.js", "require('queue')")
        .file("node_modules/queue/index.js", "");

    String summary = project.run("build --asset {seed,worker}.js").out();

    assertThat(project.path("dist/worker.js")).exists();
    assertThat(project.path("dist/node_modules/queue")).doesNotExist();
    assertThat(summary).contains("The script worker would not run");
  }

  @Test
  void aDependencyThatOnlyABoundBringsIsNamed() throws IOException {
    project
        .file(
            "package.json",
            """
            {"main": "server.js", "packageManager": "pnpm@10.0.0",
             "dependencies": {"logger": "1", "driver": "1", "idle": "1"}}
            """)
        .file("server.js", "require('logger')({ client: 'driver' })")
        .file(
            "node_modules/logger/index.js",
            "require('idle');\nmodule.exports = () => require(process.env.X)")
        .file("node_modules/logger/node_modules/idle/index.js", "// Another version.")
        .file("node_modules/driver/index.js", "")
        .file("node_modules/.pnpm/idle@1/node_modules/idle/index.js", "")
        .link("node_modules/idle", ".pnpm/idle@1/node_modules/idle");
    for (String name : new String[] {"logger", "driver", "idle"}) {
      project.file("node_modules/" + name + "/package.json", "{\"name\": \"" + name + "\"}");
    }

    assertThat(project.run("build").lines())
        .contains(
            "  Nothing imports idle, but node_modules/logger/index.js:2 could load it, so it is"
                + " packed; if it is unused, run pnpm remove idle");
  }

  @Test
  void aFileThatAWarningNamesIsNotNamedAgain() throws IOException {
    project
        .file(".gitignore", ".env")
        .file(".env", "")
        .file("server.js", "require('fs').readFileSync('.env')");

    Project.Outcome build = project.run("build");

    assertThat(build.err()).contains(".env is withheld");
    assertThat(build.out()).doesNotContain(".env");
    assertThat(project.run("build --quiet").out()).contains(".env (withheld as private)");
  }

  @Test
  void whatFunctionsShareIsSaidOnce() throws IOException {
    project
        .file("m/index.js", "require('gone'); require('fs').readFileSync('.env')")
        .file(".env", "")
        .link("node_modules/m", "../m")
        .file("a.js", "require('m')")
        .file("b.js", "require('m'); require('absent')")
        .file(
            "nodetrace.json",
            "{\"functions\": {\"a\": {\"entries\": [\"a.js\"]}, \"b\": {\"entries\": [\"b.js\"]}}}");

    Project.Outcome build = project.run("build");

    assertThat(build.out())
        .containsOnlyOnce("The outputs hold 2 symbolic links")
        .containsOnlyOnce(".env is packed");
    assertThat(build.err())
        .containsOnlyOnce("module \"gone\"")
        .containsOnlyOnce("module \"absent\"");
  }

  @Test
  void whyShowsTheStringOfSettingsAndNotItsLine() throws IOException {
    project
        .file("server.js", "require('fs').readFileSync('app.json'); require(process.env.PLUGIN)")
        .file("app.json", "\uFEFF{\r\n\"pass\": \"hunter2\", \"pages\": \"./site/pages\"}")
        .file("site/pages/home.html", "");

    assertThat(project.run("why site/pages/home.html").out())
        .contains("app.json:2:29  the string \"./site/pages\"\nsite/pages/home.html")
        .doesNotContain("hunter2");
  }

  @Test
  void whyQuotesNoLineOfAnEntryForAnUnknownElsewhere() throws IOException {
    project
        .file("server.js", "require('./load');\nconsole.log('innocent');")
        .file("load.js", "\nrequire(process.env.PLUGIN)")
        .file("notes.txt", "");

    assertThat(project.run("why notes.txt").out())
        .contains("load.js:2:1")
        .doesNotContain("innocent");
  }
}
