package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.deploy.internal.FolderRemoval;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What build writes is safe to ship, runs without links, and loses nothing. */
class ShippingTest {
  @TempDir Path folder;

  private void write(String name, String text) throws IOException {
    Run.write(folder, name, text);
  }

  private void link(String name, String target) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.createSymbolicLink(
        folder.resolve(name), folder.resolve(name).getParent().relativize(folder.resolve(target)));
  }

  private Run nodetrace(String words) throws IOException, InterruptedException {
    return Run.nodetrace(folder.resolve("app"), (Object[]) words.split(" ", -1));
  }

  private List<String> filesIn(String name) throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve(name))) {
      return all.filter(Files::isRegularFile)
          .map(file -> folder.resolve(name).relativize(file).toString())
          .toList();
    }
  }

  @Test
  void theSummaryNamesPackedSecretsAndWhatStaysHome() throws Exception {
    write(
        "app/main.js",
        "const fs = require('fs'); fs.readFileSync(process.env.KEY || './account.json'); require('./build/a'); fs.readdirSync('data'); fs.readdirSync('build')");
    write("app/account.json", "-----BEGIN PRIVATE KEY-----\nxxxx\n");
    write("app/.gitignore", "/build\n*.db\n*.gz\nuploads\nlocal.*\n!local.md\n");
    for (String name :
        List.of(
            "build/a.js",
            "build/a.css",
            "data/app.db",
            "data/backup.sql.gz",
            "data/local.json",
            "data/local.md",
            "data/secrets.json",
            "data/uploads/a.jpg")) {
      write("app/" + name, "");
    }

    assertThat(nodetrace("build main.js --strict --out ../out").succeeded())
        .contains(
            "account.json is packed",
            "data/app.db, data/backup.sql.gz, data/local.json, data/secrets.json, data/uploads/"
                + " (withheld as private)")
        .containsOnlyOnce("account.json");
  }

  @Test
  void checkWritesNoDatabaseAndNoUpload() throws Exception {
    write("app/main.js", "process.argv.slice(2).map((file) => require('fs').readFileSync(file))");
    write("app/dev.sqlite", "");
    write("app/uploads/passport.jpg", "");

    Run run =
        nodetrace(
            "check main.js --write -- "
                + NodeBinary.any()
                + " main.js dev.sqlite uploads/passport.jpg");

    assertThat(run.err()).contains("dev.sqlite may hold users' data");
    assertThat(folder.resolve("app/nodetrace.json"))
        .content()
        .contains("\"uploads/\"")
        .doesNotContain("sqlite", "passport");
  }

  @ParameterizedTest
  @CsvSource({
    "app/node_modules/tool, t.js",
    "app/packages/cli, t.js",
    "app/node_modules/tool, t.mjs"
  })
  void aCommandRunsWithoutLinksHoweverItIsStarted(String home, String script) throws Exception {
    write(
        "app/main.js",
        """
        const { execFileSync } = require('child_process');
        const command = __dirname + '/node_modules/.bin/t';
        require('tool');
        process.stdout.write(execFileSync(process.execPath, [command, 'a']) + execFileSync(command, ['b']));
        """);
    write(home + "/index.js", "");
    write(
        home + "/" + script,
        "#!/usr/bin/env node\nimport('./index.js').then(() => console.log(process.argv[2], typeof require === 'undefined' || require.main === module))");
    assertThat(folder.resolve(home + "/" + script).toFile().setExecutable(true)).isTrue();
    link("app/node_modules/.bin/t", home + "/" + script);
    if (!home.endsWith("tool")) {
      link("app/node_modules/tool", home);
    }

    nodetrace("build main.js --no-links --strict --out ../out").succeeded();

    FolderRemoval.remove(folder.resolve("app"));
    assertThat(Run.of(folder.resolve("out"), NodeBinary.any(), "main.js").succeeded())
        .isEqualTo("a true\nb true\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"home/.local/share/pnpm/store/links/@", "node_modules/.pnpm", "app/.pnpm"})
  void eachPackageOfAStoreIsPackedOnce(String store) throws Exception {
    write(
        "app/main.js",
        "console.log(require('a') === require('b'), require('child_process').execFileSync(require.resolve('b/run')) + '')");
    write(store + "/a1/node_modules/a/index.js", "module.exports = require('b')");
    write(store + "/b1/node_modules/b/index.js", "module.exports = {}");
    write(store + "/b1/node_modules/b/run", "#!/bin/sh\nprintf ran");
    assertThat(folder.resolve(store + "/b1/node_modules/b/run").toFile().setExecutable(true))
        .isTrue();
    link(store + "/a1/node_modules/b", store + "/b1/node_modules/b");
    link("app/node_modules/a", store + "/a1/node_modules/a");
    link("app/node_modules/b", store + "/b1/node_modules/b");

    nodetrace("build main.js --no-links --strict --out ../out").succeeded();

    assertThat(filesIn("out"))
        .containsExactlyInAnyOrder(
            ".nodetrace-build",
            "main.js",
            "node_modules/a/index.js",
            "node_modules/b/index.js",
            "node_modules/b/run");
    assertThat(Run.of(folder.resolve("out"), NodeBinary.any(), "main.js").succeeded())
        .isEqualTo("true ran\n");
    assertThat(nodetrace("print main.js").err().contains("enableGlobalVirtualStore"))
        .isEqualTo(!store.startsWith("app"));
  }

  @Test
  void aLinkedNodeModulesIsPackedWithoutLinks() throws Exception {
    write("app/main.js", "require('a')");
    write("shared/node_modules/a/index.js", "");
    link("app/node_modules", "shared/node_modules");

    nodetrace("build main.js --no-links --strict --out ../out").succeeded();

    assertThat(filesIn("out"))
        .containsExactlyInAnyOrder(".nodetrace-build", "main.js", "node_modules/a/index.js");
  }

  @Test
  void withSeveralFunctionsEachOutputIsAccountedFor() throws Exception {
    write("app/main.js", "");
    String function = "{\"entries\": [\"main.js\"]}";
    write(
        "app/nodetrace.json",
        "{\"version\": 1, \"functions\": {\"a\": F, \"b\": F, \"c\": F}}".replace("F", function));
    nodetrace("build --zip zips").succeeded();

    write("app/zips/b.zip", "not ours");
    assertThat(nodetrace("build --zip zips").err())
        // Another thread may have begun with c by then.
        .containsAnyOf(
            "new: zips/a.zip; as before: zips/b.zip, zips/c.zip",
            "new: zips/a.zip, zips/c.zip; as before: zips/b.zip");

    write(
        "app/nodetrace.json", "{\"version\": 1, \"functions\": {\"a\": F}}".replace("F", function));
    assertThat(nodetrace("build --zip zips").succeeded())
        .contains("zips/c.zip is from an earlier build")
        .doesNotContain("b.zip");
  }

  @Test
  void onlyALockTellsALiveStagingFolderFromADeadOne() throws Exception {
    write("app/main.js", "");
    write(".out.nodetrace-1-1/new/half.js", "");
    write(".out.nodetrace-999999999-1/new/half.js", "");

    try (FileChannel live =
        FileChannel.open(
            folder.resolve(".out.nodetrace-999999999-1/lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      assertThat(live.tryLock()).isNotNull();
      nodetrace("build main.js --out ../out").succeeded();
    }

    assertThat(folder.resolve(".out.nodetrace-1-1")).doesNotExist();
    assertThat(folder.resolve(".out.nodetrace-999999999-1/new/half.js")).exists();
  }
}
