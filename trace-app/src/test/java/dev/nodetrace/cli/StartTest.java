package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands take from a start script, and from {@code --start}. */
class StartTest {
  private Project project;

  @BeforeEach
  void writeTheProject(@TempDir Path folder) throws IOException {
    project = new Project(folder);
    for (String name :
        List.of(
            "index.js",
            "bin/www",
            "server.js",
            "otel.mjs",
            "data/a.json",
            "settings.txt",
            "node_modules/serve/cli.js",
            "node_modules/compiler/cli.js")) {
      project.file(name, "");
    }
    project
        .file("node_modules/serve/package.json", "{\"name\": \"serve\", \"bin\": \"cli.js\"}")
        .link("node_modules/.bin/serve", "../serve/cli.js")
        .file("node_modules/compiler/package.json", "{\"name\": \"compiler\", \"bin\": \"cli.js\"}")
        .file("node.config.json", "{\"nodeOptions\": {\"import\": [\"./otel.mjs\"]}}");
  }

  private void startWith(String script) throws IOException {
    project.file(
        "package.json",
        "{\"dependencies\": {\"serve\": \"1\"}, \"devDependencies\": {\"compiler\": \"1\"}, \"scripts\": {\"up\": \"node server.js\", \"start\": "
            + JsonText.quote(script)
            + "}}");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      node ./bin/www                                            | bin/www
      NODE_ENV=production node --title shop server              | server.js
      node --import ./otel.mjs server.js                        | otel.mjs server.js
      env NODE_OPTIONS='--import ./otel.mjs' node server.js     | otel.mjs server.js
      node --env-file=settings.txt server.js 2>&1 > log.txt     | server.js settings.txt
      node --experimental-default-config-file server.js         | node.config.json otel.mjs server.js
      node server.js --data=./data --port 80 "settings.txt"     | data/a.json server.js settings.txt
      npm run up                                                | server.js
      cd bin; exec node www                                     | bin/www
      """)
  void theScriptGivesTheEntryAndWhatItsWordsName(String script, String files) throws IOException {
    startWith(script);

    assertThat(project.run("print --strict").lines())
        .filteredOn(file -> !file.equals("package.json"))
        .containsExactly(files.split(" ", -1));
  }

  @Test
  void aCommandOfADependencyIsPackedWithItsLink() throws IOException {
    startWith("serve data");

    assertThat(project.run("print").lines())
        .contains("node_modules/.bin/serve", "node_modules/serve/cli.js", "data/a.json");
  }

  @Test
  void aScriptThatCannotBeToldIsAnErrorAndNotIndexJs() throws IOException {
    startWith("sh ./run.sh");

    assertThat(project.run("build").error(1)).contains("sh ./run.sh", "--start");
  }

  @Test
  void withoutAScriptNpmStartsServerJs() throws IOException {
    project.file("package.json", "{\"main\": \"otel.mjs\"}");

    assertThat(project.run("print --strict").lines())
        .containsExactly("otel.mjs", "package.json", "server.js");
  }

  @Test
  void besideAMainFileAWordThatIsNotUnderstoodIsAWarningToAccept() throws IOException {
    project.file("package.json", "{\"main\": \"index.js\", \"scripts\": {\"start\": \"make up\"}}");

    assertThat(project.run("print").err())
        .contains("\"make\"", "--accept 'START_COMMAND:package.json'");
    assertThat(project.run("print --strict --accept START_COMMAND:package.json").lines())
        .containsExactly("index.js", "package.json");
  }

  @Test
  void theScriptCountsOnlyForTheEntryThatItStarts() throws IOException {
    startWith("node --import ./otel.mjs server.js");

    assertThat(project.run("print server.js").lines()).contains("otel.mjs");
    assertThat(project.run("build index.js").out())
        .contains(
            "The start script runs server.js, which is not packed",
            "Not packed: bin/, data/, node.config.json, otel.mjs, server.js, settings.txt (");
  }

  @Test
  void aGivenCommandWinsAndItsVariablesAreKnown() throws IOException {
    startWith("node index.js");
    project
        .file("server.js", "require(process.env.PART)")
        .file("nodetrace.json", "{\"version\": 1, \"start\": \"PART=./bin/www node server.js\"}");

    assertThat(project.run("print --strict").lines())
        .containsExactly("bin/www", "package.json", "server.js");
  }

  @Test
  void severalCommandsAllCountAndTheFlagsReplaceTheKey() throws IOException {
    project.file("nodetrace.json", "{\"start\": [\"node server.js\", \"node otel.mjs\"]}");

    assertThat(project.run("print").lines()).containsExactly("otel.mjs", "server.js");
    assertThat(project.run("print --start ./index.js --start ./server.js otel.mjs").lines())
        .containsExactly("index.js", "otel.mjs", "server.js");
  }

  @Test
  void severalFunctionsAllCount() throws IOException {
    project.file(
        "nodetrace.json",
        """
        {"functions": {"a": {"entries": ["index.js"]}, "b": {"entries": ["server.js"]}, "c": {"entries": ["otel.mjs"]}}}
        """);

    assertThat(project.run("print --function a --function c").lines())
        .containsExactly("index.js", "otel.mjs");
  }

  @ParameterizedTest
  @CsvSource({"--keep safe --keep lean, safe, lean", "--env A=1 --env B=2 --env A=3, A=1, A=3"})
  void noOtherFlagDropsAValueInSilence(String flags, String first, String second) {
    assertThat(project.run("print index.js " + flags).error(2)).contains(first, second, "keep one");
  }

  @Test
  void repeatedConditionsAllCount() throws IOException {
    project
        .file("package.json", "{\"imports\": {\"#x\": {\"a\": {\"b\": \"./server.js\"}}}}")
        .file("index.js", "require('#x')");

    assertThat(project.run("print index.js --conditions a --conditions b").lines())
        .contains("server.js");
  }

  @Test
  void theFirstLineOfAScriptMayGiveFlags() throws IOException {
    project.file("server.js", "#!/usr/bin/env -S node --import ./otel.mjs\n");

    assertThat(project.run("print server.js").lines()).contains("otel.mjs");
  }

  @Test
  void whyAndSizeNameThePlaceWhoseBoundBringsAFile() throws IOException {
    startWith("node server.js");
    project.file("server.js", "\nrequire(process.env.PLUGIN)");

    assertThat(project.run("why serve").out())
        .contains("Only the bound", "server.js:2:1  require(process.env.PLUGIN)");
    assertThat(project.run("size").out())
        .contains("serve  in the bound of server.js:2")
        .containsPattern("Brought only by.*\\n.* 8 files +server.js:2");
    assertThat(project.run("size --json").out())
        .contains("\"bounds\":[{\"file\":\"server.js\",\"line\":2,");
  }
}
