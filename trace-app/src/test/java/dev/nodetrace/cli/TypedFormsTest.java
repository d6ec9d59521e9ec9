package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.cli.internal.commands.Commands;
import dev.nodetrace.cli.internal.console.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Options are taken in the forms that people type, and names come out safely. */
class TypedFormsTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new Project(folder).file("a.js", "require('fs').readdirSync('config')");
    project.file("config/app.json", "").file("config/private/key.json", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "config/private",
        "config/private/",
        "./config/private",
        "**/private",
        "config/p*",
        "BASE/config/private/**",
        "BASE/config/private"
      })
  void ignoringAFolderIgnoresWhatIsInIt(String glob) {
    Project.Outcome outcome =
        project.run(
            "print a.js --verbose --ignore " + glob.replace("BASE", project.path("").toString()));

    assertThat(outcome.lines()).containsExactly("a.js", "config/app.json");
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void anIgnoreThatMatchesNothingIsANotice() {
    Project.Outcome outcome = project.run("print a.js --verbose --strict --ignore private");

    assertThat(outcome.status()).isZero();
    assertThat(outcome.err()).contains("notice NO_MATCH: ignore \"private\"", "**/");
  }

  @Test
  void anIncludeMayBeAbsolute() throws IOException {
    project.file("plugins/p.js", "");

    assertThat(
            project
                .run("print a.js --strict --include " + project.path("plugins") + "/*.js")
                .lines())
        .contains("plugins/p.js");
  }

  @ParameterizedTest
  @CsvSource({
    "linux/arm64, arm64",
    "linux/arm64/v8, arm64",
    "linux/amd64, x64",
    "linux-x86_64, x64",
    "x86_64, x64",
    "arm64, arm64",
    "Linux-AArch64-musl, arm64",
    "linux/arm/v7, arm"
  })
  void aPlatformIsReadAsDockerAndAwsWriteIt(String typed, String arch) throws IOException {
    project
        .file("p.js", "require('./' + process.platform + '-' + process.arch)")
        .file("linux-" + arch + ".js", "");

    assertThat(project.run("print p.js --strict --platform " + typed).lines())
        .contains("linux-" + arch + ".js");
  }

  @ParameterizedTest
  @ValueSource(strings = {"22", "22.x", "v22", "nodejs22.x", "22.11.0", "node22"})
  void aNodeVersionIsReadInAnyCommonForm(String typed) throws IOException {
    project.file("s.js", "require('node:sqlite')");

    assertThat(project.run("print s.js --strict --node-version " + typed).status()).isZero();
    assertThat(project.run("resolve node:sqlite --node-version " + typed).status()).isZero();
    assertThat(
            project.run("resolve node:sqlite --node-version " + typed.replace("22", "20")).status())
        .isEqualTo(1);
  }

  @Test
  void aNameWithAControlCharacterIsQuotedUnlessNamesEndInNul() throws IOException {
    project.file("config/red\033[31m\n.json", "");

    assertThat(project.run("print a.js").lines()).contains("\"config/red\\u001b[31m\\u000a.json\"");
    assertThat(project.run("print a.js -0").out().split("\0"))
        .hasSize(4)
        .contains("config/red\033[31m\n.json");
  }

  @Test
  void aClosedPipeIsNoFault() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            project.path(""), InputStream.nullInputStream(), closed, err, Terminal.Kind.PLAIN);

    assertThat(Commands.run(List.of("print", "a.js"), terminal)).isZero();
    assertThat(err.size()).isZero();
  }

  @Test
  void aMistakeGetsAWayOut() {
    assertThat(project.run("a.js").error(2)).endsWith("run nodetrace print a.js");
    assertThat(project.run("print .").error(1))
        .isEqualTo("cannot find the entry " + project.path("") + "; the folder has no main file");
    assertThat(project.run("print a.js --cache a.js/cache").err())
        .contains("CACHE_NOT_WRITTEN")
        .doesNotContain("java.");
  }
}
