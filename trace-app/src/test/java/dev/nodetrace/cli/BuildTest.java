package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.cli.internal.console.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The build command, from finding what to pack to the summary. */
class BuildTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project =
        new Project(folder).file("a.js", "require('./lib')").file("b.js", "").file("lib.js", "");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"main": "a"}                                                          | a.js
      {"bin": "b.js"}                                                        | b.js
      {"main": "a.js", "bin": {"b": "./b.js"}}                               | a.js, b.js
      {"exports": {".": {"types": "./b.js", "import": "./a.js"}}}            | a.js
      {"exports": {"./*": "./l*.js"}}                                        | lib.js
      {"main": "gone.js", "scripts": {"start": "node b.js"}}                 | b.js
      """)
  void packageJsonNamesTheEntries(String manifest, String entries) throws IOException {
    project.file("package.json", manifest);

    assertThat(project.run("build").lines())
        .anyMatch(line -> line.matches(".* entr\\w+ " + entries));
  }

  @Test
  void entriesInTheConfigurationWinAndMayBeGlobs() throws IOException {
    project.file("package.json", "{\"main\": \"a.js\"}").file("api/x.js", "").file("api/y.js", "");
    project.file("nodetrace.json", "{\"entries\": [\"api/*.js\"]}");

    assertThat(project.run("print").lines())
        .containsExactly("api/x.js", "api/y.js", "package.json");
    assertThat(project.run("why api/x.js").out()).contains("an entry");
    assertThat(project.run("print b.js").lines()).containsExactly("b.js", "package.json");
  }

  @Test
  void aCompilersDistIsLeftAlone() throws IOException {
    project.file("package.json", "{\"main\": \"dist/index.js\"}").file("dist/index.js", "");

    assertThat(project.run("build").out()).contains("to deploy");
    assertThat(project.path("deploy/dist/index.js")).exists();
    assertThat(project.run("build dist/index.js").error(1)).endsWith("choose another output");
  }

  @Test
  void eachFunctionIsPackedWithItsOwnOptions() throws IOException {
    project.file("x.txt", "").file("all.txt", "");
    project.file(
        "nodetrace.json",
        """
        {"include": ["all.txt"], "functions": {
          "one": {"entries": ["a.js"], "include": ["x.txt"]}, "two": {"entries": ["b.js"]}}}""");

    project.run("build --out out --zip zips").lines();

    assertThat(project.path("out/one").toFile().list())
        .containsOnly(".nodetrace-build", "a.js", "all.txt", "lib.js", "x.txt");
    assertThat(project.path("out/two").toFile().list())
        .containsOnly(".nodetrace-build", "all.txt", "b.js");
    assertThat(project.path("zips").toFile().list()).containsOnly("one.zip", "two.zip");
    assertThat(project.run("print --function two").lines()).containsExactly("all.txt", "b.js");
    assertThat(project.run("print").lines()).containsExactly("a.js", "all.txt", "b.js", "lib.js");
    assertThat(project.run("build --function twoo").error(2))
        .contains("no function \"twoo\"", "two");
  }

  @Test
  void noFunctionIsWrittenIfOneFailsStrict() throws IOException {
    project.file("b.js", "require('gone')");
    project.file(
        "nodetrace.json",
        "{\"functions\": {\"one\": {\"entries\": [\"a.js\"]}, \"two\": {\"entries\": [\"b.js\"]}}}");

    Project.Outcome outcome = project.run("build --strict");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("In the function two:", "UNRESOLVED_MODULE");
    assertThat(project.path("dist")).doesNotExist();
  }

  @Test
  void aMemberFindsTheConfigurationOfItsWorkspace() throws IOException {
    project.file("package.json", "{\"workspaces\": [\"apps/*\"]}").file("shared.txt", "");
    project.file(
        "nodetrace.json",
        "{\"workspace\": true, \"include\": [\"shared.txt\"], \"entries\": [\"a.js\"]}");
    project
        .file("apps/api/package.json", "{\"main\": \"api.js\"}")
        .file("apps/api/api.js", "")
        .file("other/c.js", "");

    assertThat(new Project(project.path("apps/api")).run("print").lines())
        .containsExactly("apps/api/api.js", "apps/api/package.json", "shared.txt");
    assertThat(new Project(project.path("other")).run("print c.js").lines())
        .containsExactly("c.js");
  }

  @Test
  void theSummaryNamesSizeEntryLinksAndSecrets() throws IOException {
    project.file(
        "a.js",
        "require('m'); const fs = require('fs'); fs.readFileSync('.env'); fs.readdirSync('data')");
    project
        .file("m/index.js", "")
        .link("node_modules/m", "../m")
        .file(".env", "")
        .file("data/prod.env", "");

    String summary = project.run("build a.js --zip f.zip").out();

    assertThat(summary)
        .contains(
            Units.bytes(Files.size(project.path("f.zip"))) + " compressed",
            "with the entry a.js",
            "1 symbolic link,",
            "data/prod.env (withheld as private)",
            ".env is packed");
    assertThat(project.run("build a.js --zip f.zip --no-links").out()).doesNotContain("symbolic");
  }

  @Test
  void ownOutputIsNeverTraced() throws IOException {
    project
        .file("a.js", "require('fs').readdirSync(__dirname)")
        .file("mine.zip", "PK")
        .file("page.html", "<p>");
    String print = "print a.js --include **/*.{js,bin,html,zip}";
    List<String> before = project.run(print).lines();

    for (String command :
        List.of("build a.js --zip f.zip --out out --cache cache", "report a.js")) {
      project.run(command).lines();
      project.run(command).lines();
    }

    assertThat(project.run(print).lines()).isEqualTo(before).contains("mine.zip", "page.html");
  }

  @Test
  void aReportReplacesOnlyAReport() throws IOException {
    project.file("mine.txt", "precious");

    assertThat(project.run("report a.js --out mine.txt").error(1)).contains("no report", "--force");
    assertThat(project.read("mine.txt")).isEqualTo("precious");
    assertThat(project.run("report a.js --out mine.txt --force").status()).isZero();
  }

  @Test
  void anIgnoredEntryLeavesTheEarlierBuild() throws IOException {
    project.run("build a.js").lines();

    assertThat(project.run("build a.js --ignore *.js").error(1))
        .startsWith("the entry a.js is ignored by \"*.js\"");
    assertThat(project.path("dist/a.js")).exists();
  }

  @Test
  void aFolderAndAnArchiveAreNotMixedUp() {
    assertThat(project.run("build a.js --out f.zip").err()).contains("--zip writes an archive");
    assertThat(project.run("build a.js --zip f.zip").error(1))
        .contains("will not replace the folder");
  }
}
