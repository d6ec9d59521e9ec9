package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A build loses nothing that someone has put into its output. */
class RebuildTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project =
        new Project(Files.createDirectory(folder.resolve("app")))
            .file("a.js", "require('fs').readFileSync(__dirname + '/data/db.json')")
            .file("b.js", "")
            .file("data/db.json", "[1]");
  }

  @Test
  void untouchedOutputIsReplacedAndSoIsOutputThatLacksAFile() throws IOException {
    project.run("build a.js --out dist --zip f.zip").lines();
    project.file("data/db.json", "[2]");
    Files.delete(project.path("dist/a.js"));

    assertThat(project.run("build a.js --out dist --zip f.zip").err()).isEmpty();
    assertThat(project.read("dist/data/db.json")).isEqualTo("[2]");
  }

  @Test
  void addedAndChangedFilesAreNamedAndKeptUnlessForced() throws IOException {
    project.run("build a.js").lines();
    FileTime written = Files.getLastModifiedTime(project.path("dist/data/db.json"));
    project.file("dist/data/db.json", "[2]").file("dist/.env", "KEY=1").link("dist/logs", "data");
    Files.setLastModifiedTime(project.path("dist/data/db.json"), written);

    assertThat(project.run("build a.js").error(1))
        .contains("dist", ": .env, data/db.json, logs;", "--force");
    assertThat(project.read("dist/data/db.json")).isEqualTo("[2]");

    assertThat(project.run("build a.js --force").err())
        .contains("discarded dist/.env", "discarded dist/data/db.json");
    assertThat(project.read("dist/data/db.json")).isEqualTo("[1]");
    assertThat(project.path("dist/.env")).doesNotExist();
  }

  @Test
  void aLinkThatLeadsElsewhereIsAChange() throws IOException {
    project.file("b.js", "require('m')").file("m/index.js", "").link("node_modules/m", "../m");
    project.run("build b.js").lines();
    Files.delete(project.path("dist/node_modules/m"));
    project.link("dist/node_modules/m", "../../m");

    assertThat(project.run("build b.js").error(1)).contains(": node_modules/m;");
  }

  @ParameterizedTest
  @CsvSource({".env, .env", "data/db.json, *"})
  void anEditedArchiveIsKeptUnlessForced(String entry, String named) throws IOException {
    project.run("build a.js --zip f.zip").lines();
    Archives.put(project.path("f.zip"), entry, "[2]");
    byte[] edited = Files.readAllBytes(project.path("f.zip"));

    assertThat(project.run("build a.js --zip f.zip").error(1))
        .contains("f.zip", ": " + named + ";", "--force");
    assertThat(project.path("f.zip")).hasBinaryContent(edited);
    assertThat(project.run("build a.js --zip f.zip --force").status()).isZero();
  }

  @Test
  void noFunctionIsWrittenAndAllAreNamedIfSomeWereEdited() throws IOException {
    project.file(
        "nodetrace.json",
        """
        {"functions": {"one": {"entries": ["b.js"]}, "two": {"entries": ["a.js"]},
          "three": {"entries": ["a.js"]}}}""");
    project.run("build").lines();
    project.file("b.js", "1").file("dist/two/.env", "").file("dist/three/notes.txt", "");

    assertThat(project.run("build").error(1)).contains("two", ".env", "three", "notes.txt");
    assertThat(project.read("dist/one/b.js")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--out .git",
        "--zip .git",
        "--out .git/refs",
        "--zip .git/HEAD",
        "--out dist",
        "--zip dist",
        "--out site",
        "--out worktree"
      })
  void forceReplacesNothingOfGit(String output) throws IOException {
    project.run("build b.js").lines();
    String[] files = {
      ".git/HEAD", ".git/refs/main", "dist/.git/HEAD", "site/inner/.git/HEAD", "worktree/.git"
    };
    for (String file : files) {
      project.file(file, "mine");
    }

    assertThat(project.run("build a.js --force " + output).error(1))
        .contains(".git", "choose another output")
        .doesNotContain("--force");
    for (String file : files) {
      assertThat(project.read(file)).isEqualTo("mine");
    }
  }

  @Test
  void aPackedFileOfGitDoesNotStopTheNextBuild() throws IOException {
    project.file(".git/HEAD", "one").run("build b.js --include .git/HEAD").lines();
    project.file(".git/HEAD", "two").run("build b.js --include .git/HEAD").lines();

    assertThat(project.read("dist/.git/HEAD")).isEqualTo("two");
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "..", "../alias"})
  void forceReplacesNeitherTheBaseNorAFolderAboveIt(String output) throws IOException {
    project.link("../alias", "app");

    assertThat(project.run("build a.js --force --out " + output).error(1)).contains("the base");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rwx------", "r-xr-xr-x"})
  void foldersKeepTheirModes(String mode) throws IOException {
    setMode("data", mode);
    project.run("build a.js").lines();
    assertThat(modeOf("dist/data")).isEqualTo(mode);

    setMode("dist", "rwxr-x---");
    project.run("build a.js b.js").lines();
    assertThat(modeOf("dist/data")).isEqualTo(mode);
    assertThat(modeOf("dist")).isEqualTo("rwxr-x---");
  }

  @Test
  void aFolderThatMovesWithItsPackageKeepsItsMode() throws IOException {
    project
        .file("b.js", "require('m')")
        .file("node_modules/.store/m/index.js", "require('./keys/a')")
        .file("node_modules/.store/m/keys/a.js", "")
        .link("node_modules/m", ".store/m");
    setMode("node_modules/.store/m/keys", "rwx------");

    project.run("build b.js --no-links").lines();

    assertThat(modeOf("dist/node_modules/m/keys")).isEqualTo("rwx------");
  }

  @Test
  void anArchiveKeepsTheModeOfAFolderAndWarnsIfOthersCannotReadIt() throws IOException {
    setMode("data", "rwx------");

    assertThat(project.run("build a.js --zip f.zip").err()).contains("data/", "AWS Lambda");

    try (ZipFile zip = ZipFile.builder().setPath(project.path("f.zip")).get()) {
      assertThat(Collections.list(zip.getEntries()))
          .extracting(entry -> entry.getName() + " " + Integer.toOctalString(entry.getUnixMode()))
          .containsExactly("data/ 40700", "a.js 100644", "data/db.json 100644");
    }
  }

  private void setMode(String name, String mode) throws IOException {
    Files.setPosixFilePermissions(project.path(name), PosixFilePermissions.fromString(mode));
  }

  private String modeOf(String name) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(project.path(name)));
  }
}
