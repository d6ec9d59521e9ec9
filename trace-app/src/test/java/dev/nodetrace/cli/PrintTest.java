package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrintTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new Project(folder).file("a.js", "require('./lib/b');").file("lib/b.js", "");
  }

  @Test
  void listsFilesRelativeToTheBase() {
    assertThat(project.run("print ./a.js").lines()).containsExactly("a.js", "lib/b.js");
    assertThat(project.run("print lib/b.js --base lib").lines()).containsExactly("b.js");
    assertThat(project.run("print a.js --depth 0").lines()).containsExactly("a.js");
  }

  @Test
  void jsonHasTheFieldsOfNft() {
    assertThat(project.run("print --json a.js").out())
        .isEqualToIgnoringWhitespace(
            """
            {"version": 1, "fileList": ["a.js", "lib/b.js"], "esmFileList": [], "emptyFolders": [],
             "reasons": {"a.js": {"type": ["initial"], "ignored": false, "parents": []},
                         "lib/b.js": {"type": ["dependency"], "ignored": false, "parents": ["a.js"]}},
             "warnings": [], "notices": []}
            """);
  }

  @Test
  void jsonEscapesWhatItMust() {
    assertThat(JsonText.quote("a\"b\\c\n\ud800é")).isEqualTo("\"a\\\"b\\\\c\\u000a\\ud800é\"");
  }

  @Test
  void nftLayout() {
    assertThat(project.run("print --format nft a.js").out())
        .isEqualTo("FILELIST:\na.js\nlib/b.js\n\n\n");
  }

  @Test
  void graphsKeepNamesAsText() throws IOException {
    project.file("a.js", "require('./\"<b>].js');").file("\"<b>].js", "");

    assertThat(project.run("print --format dot a.js").lines())
        .contains("  \"a.js\" -> \"\\\"<b>].js\";");
    assertThat(project.run("print --format mermaid a.js").lines())
        .containsExactly(
            "flowchart LR", "  n0[\"#34;#60;b#62;#93;.js\"]", "  n1[\"a.js\"]", "  n1 --> n0");
  }

  @Test
  void eachEntryGetsItsOwnNftJson() throws IOException {
    project.file("api/c.js", "require('../lib/d');").file("lib/d.js", "");

    assertThat(project.run("print --nft-json a.js api/c.js").lines()).hasSize(4);
    assertThat(project.read("a.js.nft.json")).isEqualTo("{\"version\":1,\"files\":[\"lib/b.js\"]}");
    assertThat(project.read("api/c.js.nft.json"))
        .isEqualTo("{\"version\":1,\"files\":[\"../lib/d.js\"]}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", "\u2028"})
  void aWarningShowsItsLine(String lineEnd) throws IOException {
    Project.Outcome outcome =
        project
            .file("a.js", "// one" + lineEnd + "\tx = require('absent'); // \033[2J")
            .run("print a.js");

    assertThat(outcome.lines()).containsExactly("a.js");
    assertThat(outcome.err())
        .startsWith("a.js:2:")
        .contains("warning UNRESOLVED_MODULE", "  2 | x = require('absent'); // ?[2J\n", " ^\n");
  }

  @Test
  void warningsOfPackagesDoNotBuryTheUsersOwn() throws IOException {
    StringBuilder noisy = new StringBuilder();
    for (int i = 0; i < 100; i++) {
      noisy.append("require('./absent").append(i).append("');\n");
    }
    project.file("node_modules/noisy/index.js", noisy.toString());
    project.file("a.js", "require('noisy'); require('mine');");

    assertThat(project.run("print a.js").err())
        .hasLineCount(5)
        .contains("(+99 in noisy)", "require('mine')", "101 warnings: 1 in your own files");
    assertThat(project.run("print a.js --verbose").err()).hasLineCount(303);
    assertThat(project.run("print a.js --quiet").err()).isEmpty();
    assertThat(project.run("print a.js", Terminal.Kind.COLOUR).err()).contains("\033[33m");
  }

  @Test
  void aWarningAboutTheOptionsNamesNoPlace() {
    assertThat(project.run("print a.js --include absent/**").err()).startsWith("warning NO_MATCH");
  }

  @Test
  void strictFailsOnWarningsButNotOnNotices() throws IOException {
    project
        .file("a.js", "try { require('optional'); } catch {}")
        .file("c.js", "require('absent');");

    assertThat(project.run("print --strict a.js")).isEqualTo(new Project.Outcome(0, "a.js\n", ""));
    assertThat(project.run("print --verbose a.js").err()).contains("notice", "optional");
    assertThat(project.run("print --strict c.js").status()).isEqualTo(1);
    assertThat(project.run("print --strict c.js").out()).isEqualTo("c.js\n");
    assertThat(project.run("build --strict c.js").status()).isEqualTo(1);
    assertThat(project.path("dist")).doesNotExist();
  }
}
